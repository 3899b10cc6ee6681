package io.enball.internal.cover;

import io.enball.internal.proof.Context;
import io.enball.internal.rows.Rows;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Picks row 0, and then always the row farthest from the picks. Squared distances are those of the plain loop, which adds the
 * columns' squares in order. Each way of finding the farthest skips only work that could not change it.
 */
public final class FarthestFirst {
    /** In more dimensions, boxes rule out too little. */
    private static final int MOST_BOXED_DIMENSIONS = 6;

    /** For fewer picks, sorting the rows into boxes costs more than it saves. */
    private static final int LEAST_BOXED_PICKS = 32;

    /**
     * The picks.
     *
     * @param distances from each pick to those before it; infinite for the first
     * @param radius from the picks to the farthest row, or NaN if it was cut short
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Result(long[] rows, double[] distances, double radius) {}

    private FarthestFirst() {}

    /** At most k picks, until every row is within a radius of one. The rows' squares must be in range, in units of {@code unit}. */
    public static Result pick(Rows rows, double unit, int k, double radius, Context context, BooleanSupplier giveUp) {
        Rows centers = new Rows(rows.centers(), null);
        Frontier frontier = rows.dimension() <= MOST_BOXED_DIMENSIONS
                        && k >= LEAST_BOXED_PICKS
                        && rows.count() * rows.dimension() < Integer.MAX_VALUE - 8
                ? new BoxFrontier(centers, context.workers())
                : new LazyFrontier(centers, context, giveUp);
        LongStream.Builder picks = LongStream.builder();
        DoubleStream.Builder distances = DoubleStream.builder();
        double distance = Double.POSITIVE_INFINITY;
        for (int count = 0, pick = 0; count < k && (count == 0 || distance > radius); count++) {
            picks.add(pick);
            distances.add(distance);
            frontier.add(pick);
            pick = giveUp.getAsBoolean() ? -1 : frontier.farthest();
            distance = pick < 0 ? Double.NaN : Math.sqrt(frontier.squaredDistance()) * unit;
            if (pick >= 0 && count % 256 == 0 && context.monitor().isObserved()) {
                context.monitor().setBounds(distance, 0);
                context.monitor().scanned(count + 1);
            }
        }
        return new Result(picks.build().toArray(), distances.build().toArray(), distance);
    }
}
