package io.enball.io.internal.result;

import io.enball.BallSet;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/** Where rows and balls lie: how a claim measures them. It shares no code with the solver. */
public interface Space {
    /** What follows a length. */
    String unit();

    /** Whether the row lies wholly in the ball. */
    boolean holds(Ball ball, BallSet rows, long row);

    /** What keeps a proof from showing so large a radius. The claim's centre may help to find the bound, but cannot raise it unduly. */
    Optional<String> boundFault(Proof proof, BallSet rows, double[] center, double lowerBound);

    /** Between two points, to within a few roundings. */
    double distance(double[] one, double[] other);

    /** The gap that is optimal whatever the tolerance. */
    double negligibleGap(Ball ball);

    /** How far each of some rows reaches past the boundary. */
    double[] scores(Ball ball, BallSet rows, long first, int count);

    /** A box in the plane such that any two balls that meet have boxes that meet. It lets a check look only at the balls nearby. */
    Envelope shadow(double[] center, double radius);

    /** At most the radius of any ball around two rows: half of their distance and their radii. It errs by a few roundings only. */
    double neededByTwo(BallSet rows, long one, long other);
}
