package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.cover.CoverMethod;
import io.enball.internal.cover.FarthestFirst;
import io.enball.internal.cover.Goal;
import io.enball.internal.geo.Cap;
import io.enball.internal.geo.Circles;
import io.enball.internal.geo.Globe;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Gap;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Promise;
import io.enball.internal.rows.Frame;
import io.enball.internal.rows.Rows;
import io.enball.internal.rows.Validation;
import io.enball.internal.run.Monitor;
import io.enball.internal.scan.Distances;
import io.enball.internal.scan.RemoteSource;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds covers and farthest-first picks: here, on the Earth, or on other machines. */
public final class CoverDispatch {
    private CoverDispatch() {}

    /** The picks, and how their search ended. */
    public record Picked(FarthestFirst.Result picks, Status status, Effort effort) {}

    /** On the Earth, chords order as arcs do. */
    public static Picked pick(Settings settings, Rows given, int k, double radius, boolean onEarth) {
        int most = Goal.ofCount(k).count();
        double limit = Goal.ofRadius(radius).radius();
        Rows rows = onEarth ? GeoDispatch.pointsOf(GeoDispatch.unitVectors(given)) : given;
        return Ranked.run(settings, rows, settings.newMonitor(), job -> {
            Context context = job.context();
            double[] first = new double[rows.dimension()];
            Validation.readChecked(rows, 0, first);
            context.best().open(job.source(), first, 1);
            double unit = context.best().unit();
            // A power of two changes no order. A shift would, so there is one only where the values themselves would
            // overflow.
            boolean shifts = Arrays.stream(first).anyMatch(value -> Math.abs(value) / unit > 0x1p1000);
            FarthestFirst.Result picks = FarthestFirst.pick(
                    unit == 1 ? rows : new Frame(shifts ? first : new double[first.length], unit).view(rows),
                    unit,
                    most,
                    onEarth ? 2 * StrictMath.sin(Math.min(limit / Globe.RADIUS, Math.PI) / 2) : limit,
                    context,
                    context.monitor()::isStopped);
            if (onEarth) {
                picks = new FarthestFirst.Result(
                        picks.rows(),
                        Arrays.stream(picks.distances())
                                .map(CoverDispatch::metres)
                                .toArray(),
                        metres(picks.radius()));
            }
            return new Picked(
                    picks,
                    Double.isNaN(picks.radius())
                            ? Objects.requireNonNull(context.monitor().stop())
                            : Status.OPTIMAL,
                    job.effort());
        });
    }

    private static double metres(double chord) {
        return Double.isInfinite(chord) ? chord : 2 * StrictMath.asin(Math.min(1, chord / 2)) * Globe.RADIUS;
    }

    public static CoverOutcome cover(Settings settings, Rows rows, Goal goal) {
        settings.requireAuto("for a cover", "finds only one ball");
        return goal.count() == 1
                ? single(Dispatch.solve(settings, rows, null), new int[Math.toIntExact(rows.count())])
                : cover(settings, rows, goal, settings.newMonitor());
    }

    private static CoverOutcome cover(Settings settings, Rows rows, Goal goal, Monitor monitor) {
        return Ranked.run(settings, rows, monitor, job -> {
            CoverMethod.Result found = search(job, goal);
            return outcome(found, ((Distances) job.source()).owners(found.anchors()), goal, job);
        });
    }

    public static CoverOutcome cover(Settings settings, RemoteSource source, Goal goal) {
        if (goal.count() == 1) {
            return single(Dispatch.solve(settings, source), new int[0]);
        }
        Ranked job = Ranked.remote(settings, source, settings.newMonitor());
        CoverMethod.Result found = search(job, goal);
        return outcome(
                new CoverMethod.Result(
                        found.anchors(),
                        found.centers(),
                        found.radii(),
                        found.counts(),
                        source.reportedIds(found.witness()),
                        found.lowerBound(),
                        found.leastCount()),
                new int[0],
                goal,
                job);
    }

    private static CoverMethod.Result search(Ranked job, Goal goal) {
        return new CoverMethod(job.source(), goal, job.settings().effort(), job.parts(), job.context()).solve();
    }

    private static CoverOutcome single(Outcome outcome, int[] assignment) {
        Incumbent ball = outcome.best();
        return new CoverOutcome(
                new double[][] {ball.center()},
                new double[] {ball.radius()},
                new long[] {outcome.effort().count()},
                assignment,
                ball.support(),
                ball.weights(),
                ball.lowerBound(),
                1,
                outcome.status(),
                outcome.effort());
    }

    private static CoverOutcome outcome(CoverMethod.Result found, int[] assignment, Goal goal, Ranked job) {
        int n = job.source().dimension();
        double[][] centers = IntStream.range(0, found.radii().length)
                .mapToObj(ball -> Arrays.copyOfRange(found.centers(), ball * n, (ball + 1) * n))
                .toArray(double[][]::new);
        int[] order = largestFirst(found.radii(), found.counts(), assignment);
        double radius = found.radii()[order[0]], tolerance = job.settings().tolerance();
        Status stop = job.context().monitor().stop(),
                ofRadius = Promise.statusOfSearch(centers[order[0]], radius, found.lowerBound(), tolerance, stop);
        Status status = stop != null
                ? stop
                : goal.isCount() ? ofRadius : order.length <= found.leastCount() ? Status.OPTIMAL : Status.APPROXIMATE;
        return new CoverOutcome(
                Arrays.stream(order).mapToObj(ball -> centers[ball]).toArray(double[][]::new),
                Arrays.stream(order).mapToDouble(ball -> found.radii()[ball]).toArray(),
                Arrays.stream(order).mapToLong(ball -> found.counts()[ball]).toArray(),
                assignment,
                found.witness(),
                new double[0],
                found.lowerBound(),
                found.leastCount(),
                status,
                job.effort());
    }

    /** The balls that have rows, in their new order. It renumbers the assignment to match. */
    private static int[] largestFirst(double[] radii, long[] counts, int[] assignment) {
        int[]
                order =
                        IntStream.range(0, radii.length)
                                .filter(ball -> counts[ball] > 0)
                                .boxed()
                                .sorted(Comparator.comparingDouble(ball -> -radii[ball]))
                                .mapToInt(ball -> ball)
                                .toArray(),
                numbers = new int[radii.length];
        for (int place = 0; place < order.length; place++) {
            numbers[order[place]] = place;
        }
        Arrays.setAll(assignment, row -> numbers[assignment[row]]);
        return order;
    }

    /** Shares out the rows by their unit vectors, and gives each share its own circle. A circle lies in the ball whose radius is its angle. */
    public static CoverOutcome coverOnEarth(Settings settings, Rows places, Goal goal) {
        settings.requireAuto("for a cover", "finds only one ball");
        double[] vectors = GeoDispatch.unitVectors(places), angles = Circles.anglesOf(places);
        if (goal.count() == 1) {
            GeoOutcome all = GeoDispatch.solve(settings, places);
            Cap cap = all.cap();
            return new CoverOutcome(
                    new double[][] {cap.center()},
                    new double[] {cap.radius()},
                    new long[] {angles.length},
                    new int[angles.length],
                    cap.support(),
                    cap.weights(),
                    cap.boundInMetres(),
                    1,
                    all.status(),
                    all.effort());
        }
        double angle = goal.radius() / Globe.RADIUS, flatRadius = StrictMath.sin(angle);
        if (angle >= Math.PI / 2) {
            throw new IllegalArgumentException(
                    "the radius must be under a quarter of the way round the Earth, but is " + goal.radius() + " m");
        }
        double[] radii = Arrays.stream(angles)
                .map(own -> goal.isCount() || own > angle ? own : Math.min(own, flatRadius))
                .toArray();
        Monitor monitor = settings.newMonitor();
        CoverOutcome flat = cover(
                settings,
                Rows.of(vectors, places.hasRadii() ? radii : null, angles.length, 3),
                goal.isCount() ? goal : Goal.ofRadius(flatRadius),
                monitor);
        Cap[] caps = capsOf(settings, places, flat);
        double[] metres = Arrays.stream(caps).mapToDouble(Cap::radius).toArray();
        int[] order = largestFirst(metres, flat.counts(), flat.assignment());
        long[] witness = goal.isCount()
                ? flat.witness()
                : Circles.apart(
                        vectors,
                        angles,
                        flat.witness(),
                        angle * (1 + 2 * settings.tolerance()) + GeoDispatch.NEGLIGIBLE);
        double bound = goal.isCount() ? Circles.neededByTwo(vectors, angles, witness) : 0;
        boolean closed = goal.isCount()
                ? Gap.closes(caps[order[0]].angle(), bound, settings.tolerance(), 0.99 * GeoDispatch.NEGLIGIBLE)
                : order.length <= witness.length;
        return new CoverOutcome(
                Arrays.stream(order).mapToObj(ball -> caps[ball].center()).toArray(double[][]::new),
                Arrays.stream(order).mapToDouble(ball -> metres[ball]).toArray(),
                Arrays.stream(order).mapToLong(ball -> flat.counts()[ball]).toArray(),
                flat.assignment(),
                witness,
                new double[0],
                Math.max(0, Math.nextDown(bound * Globe.RADIUS)),
                goal.isCount() ? 1 : witness.length,
                monitor.stop() != null ? flat.status() : closed ? Status.OPTIMAL : Status.APPROXIMATE,
                flat.effort());
    }

    private static Cap[] capsOf(Settings settings, Rows places, CoverOutcome flat) {
        long[] starts = new long[flat.counts().length + 1];
        for (int ball = 0; ball < flat.counts().length; ball++) {
            starts[ball + 1] = starts[ball] + flat.counts()[ball];
        }
        long[] next = starts.clone();
        int[] sorted = new int[flat.assignment().length];
        for (int row = 0; row < sorted.length; row++) {
            sorted[(int) next[flat.assignment()[row]]++] = row;
        }
        return GeoDispatch.solveEach(settings, places.select(MemorySegment.ofArray(sorted)), starts)
                .caps();
    }
}
