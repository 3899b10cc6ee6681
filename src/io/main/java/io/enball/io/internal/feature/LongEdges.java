package io.enball.io.internal.feature;

import io.enball.io.internal.table.Shapes;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds points along a feature's long edges. An edge that is straight in degrees is no great circle, so a circle around its ends need not
 * hold it, and may even lie on the other side of the Earth.
 */
final class LongEdges implements Shapes.Outlines {
    /**
     * In degrees of longitude. An edge of this span bulges by at most 30 m, and then only from a circle of thousands of kilometres, or one
     * around a pole.
     */
    private static final double MAX_SPAN = 0.5;

    /** Nearly all the way round is more likely to be a short step over the antimeridian. */
    private static final double DOUBTFUL_SPAN = 350;

    /** It ends at this row. */
    record Edge(long row, double fromX, double fromY, double toX, double toY) {
        double span() {
            return Math.abs(toX - fromX);
        }

        boolean isDoubtful() {
            return span() > DOUBTFUL_SPAN && span() < 359.999;
        }

        /** Each a longitude and a latitude, without the ends. */
        List<double[]> points() {
            int pieces = (int) Math.ceil(span() / MAX_SPAN);
            List<double[]> points = new ArrayList<>();
            for (int p = 1; p < pieces; p++) {
                points.add(new double[] {fromX + (toX - fromX) * p / pieces, fromY + (toY - fromY) * p / pieces});
            }
            return points;
        }
    }

    /** Pairs of consecutive rows, which the reader may later join. */
    private final List<Edge> candidates = new ArrayList<>();

    private final List<Edge> edges = new ArrayList<>();
    private double lastX = Double.NaN, lastY = Double.NaN;
    private int next;

    void vertex(long row, double x, double y) {
        boolean place = Math.abs(x) <= 360 && Math.abs(y) <= 90;
        if (place && Math.abs(x - lastX) > MAX_SPAN) {
            candidates.add(new Edge(row, lastX, lastY, x, y));
        }
        lastX = place ? x : Double.NaN;
        lastY = y;
    }

    @Override
    public void joined(long from, long to) {
        for (; next < candidates.size() && candidates.get(next).row() < to; next++) {
            if (candidates.get(next).row() > from) {
                edges.add(candidates.get(next));
            }
        }
    }

    /** Those of the feature that has just ended. */
    List<Edge> take() {
        List<Edge> own = List.copyOf(edges);
        edges.clear();
        candidates.clear();
        next = 0;
        lastX = Double.NaN;
        return own;
    }
}
