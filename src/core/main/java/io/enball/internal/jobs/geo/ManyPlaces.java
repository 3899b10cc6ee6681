package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.jobs.rank.HeldRows;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The circle around many places, with no memory for each. It solves a working set, which starts as a sample, and takes in the farthest place of
 * the strips that stick out. A strip keeps a bound, so later passes skip those that lie well inside.
 */
final class ManyPlaces {
    /** Fewer are converted whole. */
    static final int MIN_ROWS = 2048;

    private static final int SAMPLE = 256, ARRIVALS = 256, CHUNK_STRIPS = 64;

    /** Only a guard: ordinary input takes two or three. */
    private static final int MAX_ROUNDS = 200;

    /** A place costs about as much as reading this many values. */
    private static final int COST = 16;

    private final Rows places;
    private final CircleMethod method;
    private final Workers workers;
    private final @Nullable StripScreen[] screens;

    /** By strip: a bound on its reach from the last centre, and its farthest row if the last pass looked for that. */
    private final double[] bounds;

    private final long[] farthest;

    private volatile boolean gaveUp;

    ManyPlaces(Rows places, CircleMethod method, Workers workers) {
        this.places = places;
        this.method = method;
        this.workers = workers;
        screens = new StripScreen[workers.limit()];
        bounds = new double[(int) Math.ceilDiv(places.count(), StripScreen.ROWS)];
        farthest = new long[bounds.length];
        Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    }

    SphericalCap solve() {
        Monitor monitor = method.monitor();
        long[] working = LongStream.range(0, SAMPLE)
                .map(s -> s * places.count() / SAMPLE)
                .toArray();
        SphericalCap best = null;
        double[] before = null;
        for (int round = 0; round < MAX_ROUNDS && (best == null || !monitor.isStopped()); round++) {
            SphericalCap cap = method.solve(gather(working));
            double[] pole = Globe.vectorOf(cap.center());
            double reach = pass(
                    cap, pole, before == null ? 0 : Globe.angle(before, pole, 0) + 4 * Margins.ANGLE, best != null);
            if (gaveUp) {
                break;
            }
            before = pole;
            long[] rows = working;
            double angle = Math.max(cap.angle(), reach + 2 * Margins.ANGLE);
            boolean keeps = best != null && best.angle() < angle;
            best = new SphericalCap(
                    keeps ? Objects.requireNonNull(best).center() : cap.center(),
                    keeps ? Objects.requireNonNull(best).angle() : angle,
                    cap.lowerBound(),
                    Arrays.stream(cap.support()).map(p -> rows[(int) p]).toArray(),
                    cap.weights());
            monitor.setBounds(best.angle() * Globe.RADIUS, Globe.metresBelow(best.lowerBound()));
            monitor.scanned(working.length);
            working = LongStream.concat(Arrays.stream(rows), outside(cap.angle()))
                    .sorted()
                    .distinct()
                    .toArray();
            // If a part fits in no hemisphere, neither does the whole.
            if (working.length == rows.length || cap.angle() >= Math.PI / 2) {
                break;
            }
        }
        return Objects.requireNonNull(best);
    }

    private Places gather(long[] rows) {
        try {
            return Places.of(HeldRows.of(new Batch(rows, places, rows)).rows());
        } catch (BadInput inTheSample) {
            // The first bad row is the one to name.
            double[] place = new double[2];
            for (long row = 0; row < places.count(); row++) {
                Globe.readChecked(places, row, place);
            }
            throw inTheSample;
        }
    }

    /** Returns a bound on every reach. */
    private double pass(SphericalCap cap, double[] pole, double moved, boolean mayStop) {
        int due = 0;
        for (int strip = 0; strip < bounds.length; strip++) {
            bounds[strip] += moved;
            farthest[strip] = -1;
            due += bounds[strip] < cap.angle() ? 0 : 1;
        }
        workers.run(
                Math.ceilDiv(bounds.length, CHUNK_STRIPS), (long) COST * StripScreen.ROWS * due, (worker, chunk) -> {
                    if (mayStop && method.monitor().isStopped()) {
                        gaveUp = true;
                        return;
                    }
                    StripScreen screen = screens[worker] == null ? new StripScreen(places) : screens[worker];
                    screens[worker] = screen;
                    for (int strip = chunk * CHUNK_STRIPS;
                            strip < Math.min(bounds.length, (chunk + 1L) * CHUNK_STRIPS);
                            strip++) {
                        if (!(bounds[strip] < cap.angle())) {
                            screen.measure((long) strip * StripScreen.ROWS, cap.center(), pole, cap.angle());
                            bounds[strip] = screen.bound;
                            farthest[strip] = screen.farthest;
                        }
                    }
                    places.checkReadable();
                });
        method.monitor().countPass((double) due / bounds.length);
        return Arrays.stream(bounds).max().orElseThrow();
    }

    /** The farthest rows of the strips that reach farthest past an angle. */
    private LongStream outside(double angle) {
        double[] reaches = Arrays.stream(bounds).filter(bound -> bound > angle).toArray();
        double cut =
                reaches.length <= ARRIVALS ? angle : Order.select(reaches, reaches.length, reaches.length - ARRIVALS);
        IntPredicate arrives = strip -> bounds[strip] > angle && bounds[strip] >= cut;
        // The very farthest goes first, however many tie at the cut.
        return IntStream.concat(
                        IntStream.range(0, bounds.length).filter(arrives.and(strip -> bounds[strip] > cut)),
                        IntStream.range(0, bounds.length).filter(arrives))
                .limit(2L * ARRIVALS)
                .mapToLong(strip -> farthest[strip]);
    }
}
