package io.enball;

import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.Outcome;
import io.enball.internal.jobs.Request;
import io.enball.internal.jobs.RowGroups;
import io.enball.internal.jobs.Settings;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.entry.Door;
import io.enball.internal.jobs.rbf.SupportRows;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;

/** Opens the public classes to the other front ends. */
final class Answers extends Door {
    static {
        install(new Answers());
    }

    private Answers() {}

    @Override
    public Answer answer(Solver solver, Request request) {
        Outcome found = run(solver, request);
        boolean onEarth = request.metric() == Metric.EARTH;
        if (request.groups() != null) {
            return onEarth ? new GeoCircles(found) : new EnclosingBalls(found);
        }
        return switch (request.kind()) {
            case BALL -> onEarth ? new GeoCircle(found) : new EnclosingBall(found);
            case TRIMMED -> new TrimmedBall(found);
            case SOFT -> new SoftBall(found);
            case RBF -> new RbfBall(found);
            case KERNEL -> new KernelBall(found);
            case COVER, WHOLE_COVER -> new Cover(found);
            case PICKS -> new Picks(found);
        };
    }

    @Override
    public Settings settingsOf(Solver solver) {
        return solver.settings();
    }

    @Override
    public Rows rowsOf(BallSet set) {
        return set.rows();
    }

    @Override
    public BallSet setOf(Rows rows) {
        return BallSet.view(rows);
    }

    @Override
    public Csr rowsOf(SparseRows rows) {
        return rows.rows();
    }

    @Override
    public SupportRows supportOf(RbfBall ball) {
        return ball.supportRows();
    }

    @Override
    public Mesh meshOf(Faces faces) {
        return faces.mesh();
    }

    @Override
    public Asked askedOf(Statistics statistics) {
        return statistics.asked();
    }

    @Override
    public RowGroups groupsOf(Answer answer) {
        return (answer instanceof GeoCircles circles ? circles.answers : ((EnclosingBalls) answer).answers).groups();
    }
}
