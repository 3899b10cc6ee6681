package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.GeoCircle;
import io.enball.Status;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/**
 * What a circle on the Earth says about some places. The check runs in doubles, whose error is about 0.01 micrometres.
 *
 * @param center latitude and longitude
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GeoClaim(
        Status status,
        double tolerance,
        long count,
        double[] center,
        double radius,
        double lowerBound,
        long[] support,
        double[] weights)
        implements Checkable {
    /** In metres. */
    public static final double EARTH = 6_371_008.8;

    private static final double NEGLIGIBLE_GAP = 1e-3;

    public static GeoClaim of(GeoCircle circle, double tolerance) {
        return new GeoClaim(
                circle.status(),
                tolerance,
                circle.statistics().count(),
                new double[] {circle.latitude(), circle.longitude()},
                circle.radius(),
                circle.lowerBound(),
                circle.support(),
                circle.weights());
    }

    @Override
    public GeoClaim renumbered(LongUnaryOperator rows) {
        return new GeoClaim(
                status,
                tolerance,
                count,
                center,
                radius,
                lowerBound,
                Arrays.stream(support).map(rows).toArray(),
                weights);
    }

    @Override
    public String conclusion() {
        return status + ". The circle of radius " + radius + " m holds every place, and none under " + lowerBound
                + " m can.";
    }

    @Override
    public Optional<String> fault(BallSet places) {
        if (places.hasRadii() || center.length != 2 || !(Math.abs(center[0]) <= 90)) {
            return Optional.of("a circle on the Earth needs a latitude and a longitude, and no radii");
        }
        return Proofs.shapeFault(count, 2, places)
                .or(() -> Proofs.weightFault(support, weights, count))
                .or(() -> enclosureFault(places))
                .or(() -> boundFault(places))
                .or(() -> Proofs.gapFault(status, radius, lowerBound, tolerance, NEGLIGIBLE_GAP));
    }

    /** A place's unit vector as seen from a centre: east, north and up. */
    public static double[] seenFrom(double[] center, double[] place) {
        double from = Math.toRadians(center[0]),
                to = Math.toRadians(place[0]),
                across = Math.toRadians(Math.IEEEremainder(place[1] - center[1], 360));
        double ring = Math.cos(to);
        return new double[] {
            ring * Math.sin(across),
            Math.cos(from) * Math.sin(to) - Math.sin(from) * ring * Math.cos(across),
            Math.sin(from) * Math.sin(to) + Math.cos(from) * ring * Math.cos(across)
        };
    }

    /** The great-circle distance, in metres, of what {@link #seenFrom} gives. */
    public static double metres(double[] seen) {
        return EARTH * Math.atan2(Math.hypot(seen[0], seen[1]), seen[2]);
    }

    private Optional<String> enclosureFault(BallSet places) {
        for (long row = 0; row < count; row++) {
            double[] place = places.center(row);
            if (!(Math.abs(place[0]) <= 90 && metres(seenFrom(center, place)) <= radius)) {
                return Optional.of("row " + row + ", counting from 0, is not inside the circle");
            }
        }
        return Optional.empty();
    }

    /** The angle whose cosine is the length of the mean, and whose sine is the root of the variance. */
    private Optional<String> boundFault(BallSet places) {
        double total = Proofs.total(weights).doubleValue(), variance = 0;
        double[] mean = new double[3];
        for (int pass = 0; pass < 2; pass++) {
            for (int p = 0; p < support.length; p++) {
                double[] seen = seenFrom(center, places.center(support[p]));
                for (int j = 0; j < 3; j++) {
                    if (pass == 0) {
                        mean[j] += weights[p] / total * seen[j];
                    } else {
                        variance += weights[p] / total * (seen[j] - mean[j]) * (seen[j] - mean[j]);
                    }
                }
            }
        }
        double proved = EARTH * Math.atan2(Math.sqrt(variance), Math.hypot(Math.hypot(mean[0], mean[1]), mean[2]));
        return lowerBound <= proved
                ? Optional.empty()
                : Optional.of("the weights prove a lower bound of " + proved + " m, not " + lowerBound);
    }
}
