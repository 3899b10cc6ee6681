package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import java.lang.foreign.MemorySegment;

/** Rows in flat space, for a cover's {@link Assignment}. */
public final class FlatGeometry implements Assignment.Geometry {
    private final Rows rows;
    private final Parts parts;
    private final double tolerance;
    private final double[] values, radius = new double[1];

    public FlatGeometry(Rows rows, Parts parts, double tolerance) {
        this.rows = rows;
        this.parts = parts;
        this.tolerance = tolerance;
        values = new double[rows.dimension()];
    }

    @Override
    public Rows points() {
        return rows;
    }

    @Override
    public double[] pointOf(double[] center) {
        return center;
    }

    @Override
    public double reach(int row, double[] point) {
        rows.copyRow(row, values, 0);
        rows.copyRadii(row, 1, radius, 0);
        return Margins.reachAbove(Lengths.distance(values, 0, point, 0, values.length) + radius[0], values.length);
    }

    @Override
    public Solution fit(int[] some) {
        Incumbent ball = parts.ball(rows.select(MemorySegment.ofArray(some)), tolerance / 4);
        return Solution.ofBall(ball.center(), ball.radius(), Witnesses.NONE, false);
    }

    @Override
    public double spanOf(double radius) {
        return rows.hasRadii() ? Double.NaN : radius;
    }

    @Override
    public FlatGeometry over(double[] points, int count) {
        return new FlatGeometry(Rows.of(points, null, count, rows.dimension()), parts, tolerance);
    }
}
