package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Gap;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.rows.Work;
import io.enball.internal.engine.run.Workers;
import org.jspecify.annotations.Nullable;

/** Places as unit vectors. The arithmetic is strict, so that answers repeat on every machine. */
public final class Globe {
    /** The Earth's mean radius, in metres. */
    public static final double RADIUS = 6_371_008.8;

    /** The gap, in radians, that is optimal whatever the tolerance: a millimetre. */
    static final double NEGLIGIBLE = 1e-3 / RADIUS;

    /** A little less, which leaves room for the change to metres. */
    static final double PROMISED = 0.99 * NEGLIGIBLE;

    private static final int MAX_PLACES = (Integer.MAX_VALUE - 8) / 3;

    /** The values that could be read in the time of one place's sines. */
    public static final int READS = 100;

    /** The places in a thread's share. */
    private static final int CHUNK = 1 << 12;

    private Globe() {}

    /** Checks rows of latitude and longitude in degrees, and converts their centres. */
    public static double[] unitVectors(Rows places) {
        return unitVectors(places, null);
    }

    /** The same, with the sines shared among any workers. */
    static double[] unitVectors(Rows places, @Nullable Workers workers) {

        checkColumns(places);
        if (places.count() > MAX_PLACES) {
            throw new IllegalArgumentException(places.count() + " places are more than the limit of " + MAX_PLACES);
        }
        double[] vectors = new double[3 * (int) places.count()], place = new double[2];
        for (int row = 0; row < places.count(); row++) {
            readChecked(places, row, place);
            vectors[3 * row] = place[0];
            vectors[3 * row + 1] = place[1];
        }
        places.checkReadable();
        // The sines come in a loop of their own, so that the reads of scattered rows overlap.

        int count = vectors.length / 3;
        if (workers == null) {
            convert(vectors, 0, count);
        } else {
            workers.run(
                    Math.ceilDiv(count, CHUNK),
                    (long) READS * count,
                    (worker, chunk) -> convert(vectors, chunk * CHUNK, Math.min(count, (chunk + 1) * CHUNK)));
        }
        return vectors;
    }

    /** Each row's first two places hold its latitude and longitude. */
    private static void convert(double[] vectors, int from, int to) {
        for (int at = 3 * from; at < 3 * to; at += 3) {
            write(vectors[at], vectors[at + 1], vectors, at);
        }
    }

    static void checkColumns(Rows places) {
        if (places.dimension() != 2) {
            throw new IllegalArgumentException(
                    "a place is a latitude and a longitude, but the rows have " + places.dimension() + " columns");
        }
    }

    static void readChecked(Rows places, long row, double[] into) {
        Validation.readChecked(places, row, into);
        String fault = faultOf(into[0], into[1]);
        if (fault != null) {
            throw new BadInput(row, fault);
        }
    }

    private static @Nullable String faultOf(double latitude, double longitude) {
        if (Math.abs(latitude) > 360) {
            return "the latitude " + latitude
                    + " is no angle; the coordinates may be projected, and then lie in a plane";
        }
        if (Math.abs(latitude) > 90) {
            return "the latitude " + latitude + " is beyond 90 degrees; are the columns swapped?";
        }
        return Math.abs(longitude) > 360 ? "the longitude " + longitude + " is beyond 360 degrees" : null;
    }

    /** For one place that a caller gives. */
    public static void checkPlace(double[] place) {
        String fault = place.length != 2
                ? "a place is a latitude and a longitude, but this has " + place.length + " values"
                : !Double.isFinite(place[0] + place[1])
                        ? "the latitude and the longitude must be finite"
                        : faultOf(place[0], place[1]);
        if (fault != null) {
            throw new IllegalArgumentException(fault);
        }
    }

    public static void write(double latitude, double longitude, double[] into, int at) {
        double north = Math.toRadians(latitude),
                east =
                        Math.toRadians(
                                Math.abs(longitude) <= 180 ? longitude : StrictMath.IEEEremainder(longitude, 360));
        double ring = Math.abs(latitude) == 90 ? 0 : StrictMath.cos(north);
        into[at] = ring * StrictMath.cos(east);
        into[at + 1] = ring * StrictMath.sin(east);
        into[at + 2] = StrictMath.sin(north);
    }

    /** Latitude and longitude, in degrees, of any vector's direction. */
    public static double[] placeOf(double[] v) {
        return new double[] {
            Math.toDegrees(StrictMath.atan2(v[2], StrictMath.hypot(v[0], v[1]))),
            Math.toDegrees(StrictMath.atan2(v[1], v[0]))
        };
    }

    /** The unit vector of a direction, as degrees can store it. */
    static double[] stored(double[] direction) {
        double[] place = placeOf(direction), vector = new double[3];
        write(place[0], place[1], vector, 0);
        return vector;
    }

    /** The angle between a unit vector and the one at an index. It is accurate at every size, unlike an arc cosine. */
    public static double angle(double[] from, double[] vectors, int at) {
        assert Work.count(3);
        double apart = 0, together = 0;
        for (int j = 0; j < 3; j++) {
            apart += (vectors[at + j] - from[j]) * (vectors[at + j] - from[j]);
            together += (vectors[at + j] + from[j]) * (vectors[at + j] + from[j]);
        }
        return 2 * StrictMath.atan2(Math.sqrt(apart), Math.sqrt(together));
    }

    public static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    public static double[] vectorOf(double[] place) {
        double[] vector = new double[3];
        write(place[0], place[1], vector, 0);
        return vector;
    }

    /** The great-circle distance between two latitudes and longitudes, in metres, rounded down. */
    public static double metresAtLeast(double[] one, double[] other) {
        return (angle(vectorOf(one), vectorOf(other), 0) - Margins.ANGLE) * RADIUS;
    }

    /** The same, rounded up. */
    public static double metresAtMost(double[] one, double[] other) {
        return (angle(vectorOf(one), vectorOf(other), 0) + 2 * Margins.ANGLE) * RADIUS;
    }

    static double metresBelow(double angle) {
        return Math.max(0, Math.nextDown(angle * RADIUS));
    }

    public static double chordOf(double metres) {
        return 2 * StrictMath.sin(Math.min(metres / RADIUS, Math.PI) / 2);
    }

    public static double metresOf(double chord) {
        return Double.isInfinite(chord) ? chord : 2 * StrictMath.asin(Math.min(1, chord / 2)) * RADIUS;
    }

    /** Only such a circle is known to be the smallest. */
    public static boolean isUnderAHemisphere(double metres) {
        return metres < Math.PI / 2 * RADIUS;
    }

    public static boolean isProved(double angle, double lowerBound, double tolerance) {
        return angle < Math.PI / 2 && Gap.closes(angle, lowerBound, tolerance, PROMISED);
    }
}
