package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.internal.engine.rows.BadInput;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Envelope;

/** The surface of a sphere, with rows of latitude and longitude. It is checked in doubles, whose error is about 0.01 micrometres. */
public enum Earth implements Space {
    SURFACE;

    /** In metres. */
    public static final double RADIUS = 6_371_008.8;

    @Override
    public String unit() {
        return " m";
    }

    @Override
    public boolean holds(Ball ball, BallSet rows, long row) {
        return Math.abs(ball.center()[0]) <= 90 && reach(ball, rows, row) <= ball.radius();
    }

    /** NaN for a row that is no place. */
    private static double reach(Ball ball, BallSet rows, long row) {
        double[] place = rows.center(row);
        return place.length == 2 && Math.abs(place[0]) <= 90
                ? metres(seenFrom(ball.center(), place)) + rows.radius(row)
                : Double.NaN;
    }

    /** The angle whose cosine is the length of the mean, and whose sine is the root of the variance. */
    @Override
    public Optional<String> boundFault(Proof proof, BallSet rows, double[] center, double lowerBound) {
        double total = proof.total().doubleValue(), variance = 0;
        double[] mean = new double[3];
        for (int pass = 0; pass < 2; pass++) {
            for (int p = 0; p < proof.support().length; p++) {
                double[] seen = farthestPoint(center, rows, proof.support()[p]);
                double share = proof.weights()[p] / total;
                for (int j = 0; j < 3; j++) {
                    if (pass == 0) {
                        mean[j] += share * seen[j];
                    } else {
                        variance += share * (seen[j] - mean[j]) * (seen[j] - mean[j]);
                    }
                }
            }
        }
        double proved = RADIUS * Math.atan2(Math.sqrt(variance), Math.hypot(Math.hypot(mean[0], mean[1]), mean[2]));
        proved = Math.max(
                Math.max(proved, provedByCenters(proof, rows)),
                Arrays.stream(proof.support()).mapToDouble(rows::radius).max().orElseThrow());
        return lowerBound <= proved
                ? Optional.empty()
                : Optional.of("the weights prove a lower bound of " + proved + " m, not " + lowerBound);
    }

    /**
     * What weights on the circles' own centres prove, wherever the claim's centre is. A circle (c, a) lies in (p, R) only if p . c is at least
     * cos(R - a). So R is at least the angle of the mean of (cos a, sin a), plus one whose squared sine is in proportion to the variance of the c less that of those.
     */
    private static double provedByCenters(Proof proof, BallSet rows) {
        double total = proof.total().doubleValue(), spread = 0;
        double[] origin = rows.center(proof.support()[0]), mean = new double[5];
        for (int pass = 0; pass < 2; pass++) {
            for (int p = 0; p < proof.support().length; p++) {
                double angle = rows.radius(proof.support()[p]) / RADIUS, share = proof.weights()[p] / total;
                if (angle >= Math.PI / 2) {
                    return 0;
                }
                double[] both = Arrays.copyOf(seenFrom(origin, rows.center(proof.support()[p])), 5);
                both[3] = Math.cos(angle);
                both[4] = Math.sin(angle);
                for (int j = 0; j < 5; j++) {
                    if (pass == 0) {
                        mean[j] += share * both[j];
                    } else {
                        spread += (j < 3 ? share : -share) * (both[j] - mean[j]) * (both[j] - mean[j]);
                    }
                }
            }
        }
        return RADIUS
                * (Math.atan2(mean[4], mean[3])
                        + Math.atan2(
                                Math.sqrt(Math.max(0, spread)), Math.hypot(Math.hypot(mean[0], mean[1]), mean[2])));
    }

    /** A row's point that is farthest from a centre, as seen from there. It lies in the row's circle, whatever the centre is. */
    private static double[] farthestPoint(double[] center, BallSet rows, long row) {
        double[] seen = seenFrom(center, rows.center(row));
        double bearing = Math.atan2(seen[1], seen[0]), angle = (metres(seen) + rows.radius(row)) / RADIUS;
        return rows.radius(row) == 0
                ? seen
                : new double[] {
                    Math.sin(angle) * Math.cos(bearing), Math.sin(angle) * Math.sin(bearing), Math.cos(angle)
                };
    }

    @Override
    public double negligibleGap(Ball ball) {
        return 1e-3;
    }

    @Override
    public double[] scores(Ball ball, BallSet rows, long first, int count) {
        return LongStream.range(first, first + count)
                .mapToDouble(row -> {
                    double score = reach(ball, rows, row) - ball.radius();
                    if (!Double.isFinite(score)) {
                        throw new BadInput(row, "this is no latitude and longitude");
                    }
                    return score;
                })
                .toArray();
    }

    /** A place's unit vector as seen from a centre: east, north and up. */
    public static double[] seenFrom(double[] center, double[] place) {
        double from = Math.toRadians(center[0]),
                to = Math.toRadians(place[0]),
                across = Math.toRadians(Math.IEEEremainder(place[1] - Math.IEEEremainder(center[1], 360), 360));
        double ring = Math.cos(to);
        return new double[] {
            ring * Math.sin(across),
            Math.cos(from) * Math.sin(to) - Math.sin(from) * ring * Math.cos(across),
            Math.sin(from) * Math.sin(to) + Math.cos(from) * ring * Math.cos(across)
        };
    }

    /** The great-circle distance, in metres, of what {@link #seenFrom} gives. */
    public static double metres(double[] seen) {
        return RADIUS * Math.atan2(Math.hypot(seen[0], seen[1]), seen[2]);
    }

    /** The place that a great circle reaches after an angle. */
    public static double[] travel(double[] from, double bearing, double angle) {
        double start = Math.toRadians(from[0]),
                north = Math.sin(angle) * Math.cos(bearing),
                east = Math.sin(angle) * Math.sin(bearing);
        double outward = Math.cos(start) * Math.cos(angle) - Math.sin(start) * north,
                up = Math.sin(start) * Math.cos(angle) + Math.cos(start) * north;
        return new double[] {
            Math.toDegrees(Math.atan2(up, Math.hypot(outward, east))),
            from[1] + Math.toDegrees(Math.atan2(east, outward))
        };
    }

    @Override
    public double neededByTwo(BallSet rows, long one, long other) {
        return (metres(seenFrom(rows.center(one), rows.center(other))) + rows.radius(one) + rows.radius(other)) / 2;
    }

    /** In a slanted view of the unit vectors, in which no meridian or parallel is a straight line. An arc is no shorter than its chord. */
    @Override
    public Envelope shadow(double[] center, double radius) {
        double[] seen = seenFrom(new double[] {37, 41}, center);
        double reach = radius / RADIUS + 1e-12;
        return new Envelope(seen[0] - reach, seen[0] + reach, seen[1] - reach, seen[1] + reach);
    }

    @Override
    public double distance(double[] one, double[] other) {
        return metres(seenFrom(one, other));
    }
}
