package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.engine.run.Monitor;

/**
 * Finds the smallest circle around places or circles, by solving balls.
 *
 * @param balls solves those around all the rows
 * @param proofs solves the small ones that only give a bound
 */
public record CircleMethod(Parts balls, Parts proofs, double tolerance, Monitor monitor) {
    /** Near a hemisphere the ball hardly grows with the circle, so it is solved as far as rounding lets it be. */
    private static final double FINEST_TOLERANCE = 1e-15;

    /** Only a guard: input with radii takes two or three rounds. */
    private static final int MAX_PROJECTIONS = 100;

    /** The method aims a thousand times lower than the promise, so that a radius is good to a micrometre where that is cheap. */
    private static final double AIM = Globe.NEGLIGIBLE / 1000;

    public SphericalCap solve(Places places) {
        SphericalCap cap = SphericalCap.of(places.vectors(), balls.ball(places.points(), tolerance));
        if (monitor.stop() == null && !cap.isWithin(tolerance, AIM)) {
            cap = SphericalCap.of(places.vectors(), balls.ball(places.points(), FINEST_TOLERANCE));
        }
        return places.hasRadii() ? aroundCircles(places, cap) : cap;
    }

    /** Every centre on the way gives a circle that holds them all. */
    private SphericalCap aroundCircles(Places places, SphericalCap ofCenters) {
        Circles circles = places.seenFrom(Globe.vectorOf(ofCenters.center()));
        SphericalCap best = proved(circles, ofCenters.support());
        for (int round = 0;
                round < MAX_PROJECTIONS && !best.isWithin(tolerance, AIM) && best.angle() < 3 && !monitor.isStopped();
                round++) {
            Incumbent disc = balls.ball(circles.discs(), 1e-14);
            circles = circles.movedTo(disc);
            SphericalCap next = proved(circles, disc.support());
            if (!(next.angle() - next.lowerBound() < best.angle() - best.lowerBound() || next.angle() < best.angle())) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** The circle from this centre, with the bound that some of the circles prove. */
    private SphericalCap proved(Circles circles, long[] rows) {
        Places points = Places.ofPoints(circles.farthestPoints(rows));
        return circles.cap(rows, SphericalCap.of(points.vectors(), proofs.ball(points.points(), FINEST_TOLERANCE)));
    }
}
