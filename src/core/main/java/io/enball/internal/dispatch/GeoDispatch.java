package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.geo.Cap;
import io.enball.internal.geo.Circles;
import io.enball.internal.geo.Globe;
import io.enball.internal.kernel.gate.Usage;
import io.enball.internal.proof.Gap;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.rows.BadInput;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Workers;
import java.util.Arrays;
import java.util.Objects;

/** Finds circles on the Earth, by solving balls. */
public final class GeoDispatch {
    /** The gap, in radians, that is optimal whatever the tolerance: a millimetre. */
    static final double NEGLIGIBLE = 1e-3 / Globe.RADIUS;

    /** Near a hemisphere the ball hardly grows with the circle, so it is solved as far as rounding lets it be. */
    private static final double FINEST_TOLERANCE = 1e-15;

    /** Circles as input take two or three. */
    private static final int MOST_PROJECTIONS = 100;

    /** A chunk is the groups that begin within this many rows. A row's sines cost about as much as reading so many values. */
    private static final int CHUNK_ROWS = 1 << 12, ROW_COST = 200;

    private final Settings settings;
    private final Monitor monitor;
    private final boolean mayShare;

    private GeoDispatch(Settings settings, Monitor monitor, boolean mayShare) {
        settings.requireAuto("on the Earth", "is too coarse there");
        this.settings = settings;
        this.monitor = monitor;
        this.mayShare = mayShare;
    }

    /** Refuses places that fit in no open hemisphere. */
    public static GeoOutcome solve(Settings settings, Rows places) {
        GeoOutcome outcome = new GeoDispatch(settings, settings.newMonitor(), true).solve(places);
        if (outcome.status() == Status.APPROXIMATE && !outcome.cap().isUnderAHemisphere()) {
            throw noHemisphere();
        }
        return outcome;
    }

    static IllegalArgumentException noHemisphere() {
        return new IllegalArgumentException(
                "the places fit in no open hemisphere, so they have no smallest circle of this kind");
    }

    /** The circles of many groups, with supports that count in their groups. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Each(Cap[] caps, Status[] statuses, Effort effort) {}

    /** The groups are as in {@link Groups}. */
    public static Each solveEach(Settings settings, Rows places, long[] starts) {
        Groups.check(starts, places.count());
        int count = starts.length - 1;
        long rows = starts[count] - starts[0];
        Monitor monitor = settings.newMonitor();
        Workers workers = settings.newWorkers(places.isShared());
        Cap[] caps = new Cap[count];
        Status[] statuses = new Status[count];
        Usage[] usages = new Usage[workers.limit()];
        Arrays.fill(usages, new Usage(settings.loopChoice(), 0, 0));
        workers.run((int) Math.ceilDiv(rows, CHUNK_ROWS), ROW_COST * rows, (worker, chunk) -> {
            for (int g = Groups.firstFrom(starts, (long) chunk * CHUNK_ROWS),
                            end = Groups.firstFrom(starts, (chunk + 1L) * CHUNK_ROWS);
                    g < end;
                    g++) {
                Monitor part = monitor.forPart();
                try {
                    GeoOutcome outcome = new GeoDispatch(settings, part, false)
                            .solve(places.slice(starts[g], starts[g + 1] - starts[g]));
                    caps[g] = outcome.cap();
                    statuses[g] = outcome.status();
                    usages[worker] = usages[worker].plus(outcome.effort().usage());
                } catch (IllegalArgumentException bad) {
                    throw BadInput.inGroup(g, starts[g], bad);
                }
                monitor.addPart(part, (double) (starts[g + 1] - starts[g]) / rows);
            }
        });
        return new Each(
                caps,
                statuses,
                new Effort(
                        settings.method(),
                        Arrays.stream(usages).reduce(Usage::plus).orElseThrow(),
                        workers.mostUsed(),
                        rows,
                        monitor));
    }

    static double[] unitVectors(Rows places) {
        try {
            return Globe.unitVectors(places);
        } catch (InternalError fault) {
            throw places.explain(fault);
        }
    }

    /** Part of a larger solve. */
    static GeoOutcome solvePart(Settings settings, Rows places, Monitor monitor) {
        return new GeoDispatch(settings, monitor, true).solve(places);
    }

    private GeoOutcome solve(Rows places) {
        double[] vectors = unitVectors(places);
        Outcome ball = ballAround(pointsOf(vectors), settings.tolerance(), monitor);
        Cap cap = Cap.of(vectors, ball.best());
        if (monitor.stop() == null && !isWithin(cap, NEGLIGIBLE / 1000)) {
            ball = ballAround(pointsOf(vectors), FINEST_TOLERANCE, monitor);
            cap = Cap.of(vectors, ball.best());
        }
        cap = places.hasRadii() ? aroundCircles(vectors, Circles.anglesOf(places), cap) : cap;
        Status status = isWithin(cap, NEGLIGIBLE * 0.99)
                ? Status.OPTIMAL
                : Objects.requireNonNullElse(monitor.stop(), Status.APPROXIMATE);
        return new GeoOutcome(cap, status, ball.effort());
    }

    /** Every centre on the way gives a circle that holds them all. */
    private Cap aroundCircles(double[] vectors, double[] angles, Cap ofCenters) {
        double[] direction = new double[3];
        Globe.write(ofCenters.center()[0], ofCenters.center()[1], direction, 0);
        Circles circles = new Circles(vectors, angles, direction);
        Cap best = proved(settings, circles, ofCenters.support());
        for (int round = 0;
                round < MOST_PROJECTIONS
                        && !isWithin(best, NEGLIGIBLE / 1000)
                        && best.angle() < 3
                        && !monitor.isStopped();
                round++) {
            Incumbent disc = ballAround(circles.discs(), 1e-14, monitor).best();
            circles = circles.movedTo(disc);
            Cap next = proved(settings, circles, disc.support());
            if (!(next.angle() - next.lowerBound() < best.angle() - best.lowerBound() || next.angle() < best.angle())) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** The circle from this centre, with the bound that some of the circles prove. */
    static Cap proved(Settings settings, Circles circles, long[] rows) {
        double[] points = circles.farthestPoints(rows);
        return circles.cap(
                rows,
                Cap.of(
                        points,
                        new PartSolves(settings, new Monitor(Monitor.NO_LIMIT, null))
                                .ball(pointsOf(points), FINEST_TOLERANCE)));
    }

    static Rows pointsOf(double[] vectors) {
        return Rows.of(vectors, null, vectors.length / 3, 3);
    }

    private Outcome ballAround(Rows rows, double tolerance, Monitor watcher) {
        return new Dispatch(settings.withTolerance(tolerance), watcher).solve(rows, null, mayShare);
    }

    private boolean isWithin(Cap cap, double angle) {
        return cap.isUnderAHemisphere() && Gap.closes(cap.angle(), cap.lowerBound(), settings.tolerance(), angle);
    }
}
