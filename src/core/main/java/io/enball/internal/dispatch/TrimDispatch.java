package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.geo.Cap;
import io.enball.internal.geo.Circles;
import io.enball.internal.geo.Globe;
import io.enball.internal.proof.Gap;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Margins;
import io.enball.internal.proof.Promise;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.scan.RemoteSource;
import io.enball.internal.trim.TrimMethod;
import io.enball.internal.trim.Witnesses;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds a trimmed ball: here, on the Earth, or on other machines. */
public final class TrimDispatch {
    /** Circles on the Earth are projected about the centre so far, this many times. */
    private static final int PROJECTIONS = 2;

    private TrimDispatch() {}

    public static TrimOutcome solve(Settings settings, Rows rows, long k) {
        check(settings, k, rows.count());
        return solve(settings, rows, k, settings.newMonitor());
    }

    private static TrimOutcome solve(Settings settings, Rows rows, long k, Monitor monitor) {
        return k == 0
                ? ordinary(new Dispatch(settings, monitor).solve(rows, null, true))
                : Ranked.run(settings, rows, monitor, job -> solve(job, k));
    }

    public static TrimOutcome solve(Settings settings, RemoteSource source, long k) {
        Monitor monitor = settings.newMonitor();

        check(settings, k, source.count());
        return k == 0
                ? ordinary(new Dispatch(settings, monitor).solveRemote(source))
                : solve(Ranked.remote(settings, source, monitor), k);
    }

    private static void check(Settings settings, long k, long count) {
        if (k < 0 || k >= count) {
            throw new IllegalArgumentException(
                    k < 0
                            ? "the number of rows to leave out must not be negative, but is " + k
                            : "leaving out " + k + " of " + count + " rows leaves none");
        }
        settings.requireAuto("for a trimmed ball", "finds only enclosing balls");
    }

    private static TrimOutcome ordinary(Outcome outcome) {
        Incumbent ball = outcome.best();
        return new TrimOutcome(
                new TrimMethod.Result(
                        ball.center(),
                        ball.radius(),
                        new long[0],
                        Witnesses.of(List.of(new Witnesses.One(ball.lowerBound(), ball.support(), ball.weights())))),
                outcome.status(),
                outcome.effort());
    }

    private static TrimOutcome solve(Ranked job, long k) {
        TrimMethod.Result ball = new TrimMethod(job.source(), k, job.parts(), job.context()).solve();
        return new TrimOutcome(
                ball,
                Promise.statusOfSearch(
                        ball.center(),
                        ball.radius(),
                        ball.witnesses().bound(),
                        job.settings().tolerance(),
                        job.context().monitor().stop()),
                job.effort());
    }

    /** Chords order as arcs do, so the rows to leave out are those of the unit vectors. */
    public static TrimOutcome solveOnEarth(Settings settings, Rows places, long k) {
        check(settings, k, places.count());
        if (k == 0) {
            GeoOutcome all = GeoDispatch.solvePart(settings, places, settings.newMonitor());
            return new TrimOutcome(
                    new TrimMethod.Result(
                            all.cap().center(),
                            all.cap().radius(),
                            new long[0],
                            Witnesses.of(List.of(witnessOf(all.cap())))),
                    all.status(),
                    all.effort());
        }
        Monitor monitor = settings.newMonitor();
        double[] vectors = GeoDispatch.unitVectors(places), angles = Circles.anglesOf(places);
        TrimOutcome found = solve(settings, GeoDispatch.pointsOf(vectors), k, monitor);
        Circles seen = new Circles(vectors, angles, found.ball().center());
        for (int round = 0; round < PROJECTIONS && places.hasRadii(); round++) {
            found = solve(settings, seen.discs(), k, monitor);
            seen = seen.movedTo(found.ball().center(), found.ball().radius());
        }
        // The circle of the rows kept is exact where the vectors' ball is not: near a hemisphere, and for circles.
        Cap kept = GeoDispatch.solvePart(
                        settings, places.select(MemorySegment.ofArray(seen.nearest((int) k))), monitor.forPart())
                .cap();
        Circles there = seen.from(kept.center());
        seen = there.trimmedReach((int) k) < seen.trimmedReach((int) k) ? there : seen;
        double angle = seen.trimmedReach((int) k);
        Witnesses witnesses = found.ball().witnesses();
        witnesses = places.hasRadii()
                ? ofCircles(witnesses, seen, settings)
                : witnesses.withBound(Math.max(0, Math.nextDown(Margins.angleBelow(witnesses.bound()) * Globe.RADIUS)));
        boolean closed = angle < Math.PI / 2
                && Gap.closes(
                        angle, witnesses.bound() / Globe.RADIUS, settings.tolerance(), 0.99 * GeoDispatch.NEGLIGIBLE);
        return new TrimOutcome(
                new TrimMethod.Result(seen.center(), Math.nextUp(angle * Globe.RADIUS), seen.beyond(angle), witnesses),
                closed ? Status.OPTIMAL : Objects.requireNonNullElse(monitor.stop(), Status.APPROXIMATE),
                found.effort());
    }

    /** The same rows, or some of each, with weights on their points that are farthest from the centre. */
    private static Witnesses ofCircles(Witnesses ofDiscs, Circles seen, Settings settings) {
        return Witnesses.of(IntStream.range(0, ofDiscs.count())
                .mapToObj(w -> witnessOf(GeoDispatch.proved(settings, seen, ofDiscs.support(w))))
                .toList());
    }

    private static Witnesses.One witnessOf(Cap cap) {
        return new Witnesses.One(cap.boundInMetres(), cap.support(), cap.weights());
    }
}
