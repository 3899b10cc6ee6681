package io.enball.io.internal.result;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds, among thousands of balls, the few that may meet another. */
public final class BallIndex {
    private final STRtree tree = new STRtree();
    private final Space space;

    public BallIndex(List<Ball> balls, Space space) {
        this.space = space;
        for (int ball = 0; ball < balls.size(); ball++) {
            tree.insert(space.shadow(balls.get(ball).center(), balls.get(ball).radius()), ball);
        }
        tree.build();
    }

    /** The numbers of all that do, and of some others. */
    public IntStream near(double[] center, double radius) {
        List<?> found = tree.query(space.shadow(center, radius));
        return found.stream().mapToInt(ball -> (Integer) ball);
    }
}
