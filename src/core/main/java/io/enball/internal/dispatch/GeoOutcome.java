package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.geo.Cap;
import io.enball.internal.geo.Globe;
import io.enball.internal.proof.Gap;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;

/** A circle on the Earth, and the solve of the unit vectors' ball, with the circle's own status. */
public record GeoOutcome(Cap cap, Outcome ball) {
    /** The gap, in radians, that is optimal whatever the tolerance: a millimetre. */
    private static final double NEGLIGIBLE = 1e-3 / Globe.RADIUS;

    /** Near a hemisphere the ball hardly grows with the circle, so it is solved as far as rounding lets it be. */
    private static final double FINEST_TOLERANCE = 1e-15;

    public static GeoOutcome solve(Settings settings, Rows places) {
        settings.requireAuto("on the Earth", "is too coarse there");
        Monitor monitor = settings.newMonitor();
        double[] vectors;
        try {
            vectors = Globe.unitVectors(places);
        } catch (InternalError fault) {
            throw places.explain(fault);
        }
        GeoOutcome outcome = attempt(settings, settings.tolerance(), vectors, monitor);
        if (monitor.stop() == null
                && !(outcome.isWithin(settings.tolerance(), NEGLIGIBLE / 1000) && outcome.cap.angle() < Math.PI / 2)) {
            outcome = attempt(settings, FINEST_TOLERANCE, vectors, monitor);
        }
        if (monitor.stop() == null && !(outcome.cap.angle() < Math.PI / 2)) {
            throw new IllegalArgumentException(
                    "the places fit in no open hemisphere, so they have no smallest circle of this kind");
        }
        return outcome;
    }

    private static GeoOutcome attempt(Settings settings, double tolerance, double[] vectors, Monitor monitor) {
        Outcome ball = new Dispatch(settings.withTolerance(tolerance), monitor)
                .solve(Rows.of(vectors, null, vectors.length / 3, 3), null, true);
        Cap cap = Cap.of(vectors, ball.best());
        boolean closed = new GeoOutcome(cap, ball).isWithin(settings.tolerance(), NEGLIGIBLE * 0.99);
        Status status = closed ? Status.OPTIMAL : ball.status() == Status.OPTIMAL ? Status.APPROXIMATE : ball.status();
        return new GeoOutcome(cap, new Outcome(ball.best(), status, closed, ball.effort()));
    }

    private boolean isWithin(double tolerance, double angle) {
        return Gap.closes(cap.angle(), cap.lowerBound(), tolerance, angle);
    }
}
