package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Work;

/**
 * Finds the farthest place of a strip, with the exact arithmetic on hardly any. The haversine h = sin^2(angle / 2) comes from a polynomial, in loops
 * that C2 vectorises. Not thread-safe.
 */
final class StripScreen {
    static final int ROWS = 256;

    /** The series errs by under 1e-7 of itself, and h has three factors of it. */
    private static final double ERROR = 1e-6;

    /** Covers the rounding of degrees, and the other error of an exact angle. It is a tenth of a micrometre. */
    private static final double ROUNDING = 5 * Margins.ANGLE;

    private static final double HALF_RADIAN = Math.PI / 360;

    private final Rows places;
    private final double[] values = new double[2 * ROWS],
            latitudes = new double[ROWS],
            longitudes = new double[ROWS],
            radii = new double[ROWS],
            haversines = new double[ROWS],
            vector = new double[3];

    /** Of the last strip: its farthest row, or -1 if all lie under the floor, and a bound on every row's reach. */
    long farthest;

    double bound;

    StripScreen(Rows places) {
        this.places = places;
    }

    /** It checks the rows. {@code pole} is the centre's unit vector. */
    void measure(long first, double[] center, double[] pole, double floor) {
        int count = (int) Math.min(ROWS, places.count() - first);
        assert Work.count(2L * count);
        double largestRadius = load(first, count);
        double ring = sine((90 - Math.abs(center[0])) * (2 * HALF_RADIAN));
        northward(latitudes, center[0], haversines, count);
        rings(latitudes, ring, count);
        eastward(longitudes, center[1], count);
        double most = addUp(haversines, latitudes, longitudes, count);
        farthest = -1;
        bound = angleOf(most * (1 + ERROR)) + largestRadius + ROUNDING;
        if (bound < floor) {
            return;
        }
        // No row under this is the farthest.
        double least = StrictMath.sin(Math.max(0, angleOf(most * (1 - ERROR)) - largestRadius - 2 * ROUNDING) / 2),
                cut = least * least * (1 - ERROR);
        bound = -1;
        for (int i = 0; i < count; i++) {
            // Copies are common, and cost nothing this way.
            if (haversines[i] >= cut && !(farthest >= 0 && isCopy(i, (int) (farthest - first)))) {
                Globe.write(values[2 * i], values[2 * i + 1], vector, 0);
                double reach = Globe.angle(pole, vector, 0) + radii[i] / Globe.RADIUS;
                farthest = reach > bound ? first + i : farthest;
                bound = Math.max(bound, reach);
            }
        }
    }

    private boolean isCopy(int i, int other) {
        return values[2 * i] == values[2 * other]
                && values[2 * i + 1] == values[2 * other + 1]
                && radii[i] == radii[other];
    }

    /** Returns the largest radius, as an angle. */
    private double load(long first, int count) {
        places.copyValues(2 * first, 2 * count, values, 0);
        boolean valid = true;
        for (int i = 0; i < count; i++) {
            double latitude = values[2 * i], longitude = values[2 * i + 1];
            latitudes[i] = latitude;
            longitudes[i] = longitude;
            if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360)) {
                valid = false;
            }
        }
        double largest = 0;
        if (places.hasRadii()) {
            places.copyRadii(first, count, radii, 0);
            for (int i = 0; i < count; i++) {
                valid &= radii[i] >= 0 && radii[i] < Double.POSITIVE_INFINITY;
                largest = radii[i] > largest ? radii[i] : largest;
            }
        }
        for (int i = 0; i < count && !valid; i++) {
            Globe.readChecked(places, first + i, new double[2]);
        }
        return largest / Globe.RADIUS;
    }

    private static void northward(double[] latitudes, double from, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            double sine = sine((latitudes[i] - from) * HALF_RADIAN);
            into[i] = sine * sine;
        }
    }

    private static void rings(double[] latitudes, double factor, int count) {
        for (int i = 0; i < count; i++) {
            latitudes[i] = factor * sine((90 - Math.abs(latitudes[i])) * (2 * HALF_RADIAN));
        }
    }

    private static void eastward(double[] longitudes, double from, int count) {
        for (int i = 0; i < count; i++) {
            double apart = longitudes[i] - from,
                    sine = sine((apart - 360 * Math.rint(apart * (1.0 / 360))) * HALF_RADIAN);
            longitudes[i] = sine * sine;
        }
    }

    /** Returns the largest. */
    private static double addUp(double[] haversines, double[] rings, double[] eastward, int count) {
        double most = 0;
        for (int i = 0; i < count; i++) {
            double h = haversines[i] + rings[i] * eastward[i];
            haversines[i] = h;
            if (h > most) {
                most = h;
            }
        }
        return most;
    }

    /** For up to a right angle. */
    private static double sine(double x) {
        double s = x * x;
        return x
                * (1
                        + s
                                * (-1.0 / 6
                                        + s
                                                * (1.0 / 120
                                                        + s
                                                                * (-1.0 / 5040
                                                                        + s
                                                                                * (1.0 / 362_880
                                                                                        + s * (-1.0 / 39_916_800))))));
    }

    private static double angleOf(double haversine) {
        return 2 * StrictMath.asin(Math.min(1, Math.sqrt(haversine)));
    }
}
