package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Found;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Gonzalez's farthest-first traversal (1985). It picks row 0, or goes on from given rows, and then always takes the row farthest from the picks. Squared distances are those of the plain loop, which adds the
 * columns' squares in order. Each way of finding the farthest skips only work that could not change it.
 */
public final class FarthestFirst {
    /** In more dimensions, boxes rule out too little. */
    private static final int MAX_BOXED_DIMENSIONS = 6;

    /** For fewer picks, sorting the rows into boxes costs more than it saves. */
    private static final int MIN_BOXED_PICKS = 32;

    /**
     * The picks.
     *
     * @param distances from each pick to those before it; infinite for the first
     * @param radius from the picks to the farthest row, or NaN if it was cut short
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Result(long[] rows, double[] distances, double radius) implements Found {
        @Override
        public boolean proved() {
            return !Double.isNaN(radius);
        }
    }

    /**
     * Makes new picks up to the given count, and stops early once every row is within the radius of a pick.
     *
     * @param start rows that count as picked already
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Request(int most, double radius, long[] start) {
        public Request {
            most = new Goal.Count(most).k();
            radius = new Goal.Within(radius).radius();
        }

        public Request(int most, double radius) {
            this(most, radius, new long[0]);
        }
    }

    private FarthestFirst() {}

    /** The values must be finite, and may be of any scale. */
    public static Result pick(Rows rows, Request request, Context context) {
        Monitor monitor = context.monitor();
        Rows centers = new Rows(rows.centers(), null);
        Frontier frontier = new AnyScaleFrontier(
                centers,
                rows.dimension() <= MAX_BOXED_DIMENSIONS
                                && (long) request.most() + request.start().length >= MIN_BOXED_PICKS
                                && rows.count() * rows.dimension() < Integer.MAX_VALUE - 8
                        ? new BoxFrontier(centers, context.workers())
                        : new LazyFrontier(centers, context, monitor::isStopped),
                monitor);
        int[] start = checked(request.start(), rows.count());
        for (int p = 0; p < start.length && !monitor.isStopped(); p++) {
            frontier.add(start[p]);
        }
        LongStream.Builder picks = LongStream.builder();
        DoubleStream.Builder distances = DoubleStream.builder();
        int pick = start.length == 0 ? 0 : monitor.isStopped() ? -1 : frontier.farthest();
        double distance = start.length == 0 ? Double.POSITIVE_INFINITY : pick < 0 ? Double.NaN : frontier.distance();
        for (int count = 0; count < request.most() && distance > request.radius(); count++) {
            picks.add(pick);
            distances.add(distance);
            frontier.add(pick);
            pick = monitor.isStopped() ? -1 : frontier.farthest();
            distance = pick < 0 ? Double.NaN : frontier.distance();
            if (pick >= 0 && count % 256 == 0 && monitor.isObserved()) {
                monitor.setBounds(distance, 0);
                monitor.scanned(count + 1);
            }
        }
        return new Result(picks.build().toArray(), distances.build().toArray(), distance);
    }

    /** The order changes no distance. A scattered one is quicker, since rows in sorted order would each update half the data. */
    private static int[] checked(long[] start, long count) {
        int[] rows = new int[start.length];
        SplittableRandom random = new SplittableRandom(1);
        for (int p = 0; p < start.length; p++) {
            if (start[p] < 0 || start[p] >= count) {
                throw new IllegalArgumentException(
                        "entry " + p + " of the start is row " + start[p] + ", which is not from 0 to " + (count - 1));
            }
            int other = random.nextInt(p + 1);
            rows[p] = rows[other];
            rows[other] = (int) start[p];
        }
        return rows;
    }
}
