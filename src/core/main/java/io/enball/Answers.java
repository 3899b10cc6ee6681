package io.enball;

import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.entry.Internals;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Asked;
import io.enball.internal.jobs.Question;
import io.enball.internal.jobs.common.RemoteSource;
import io.enball.internal.jobs.common.Settings;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.internal.jobs.rbf.SupportRows;
import org.jspecify.annotations.Nullable;

/** Opens the public classes to the other front ends. */
final class Answers extends Internals {
    static void install() {
        install(new Answers());
    }

    private Answers() {}

    @Override
    public EnclosingBall solve(Solver solver, RemoteSource source) {
        return new EnclosingBall(Outcome.of(solver.settings(), new Question.RemoteBall(source)));
    }

    @Override
    public SoftBall solveSoft(Solver solver, RemoteSource source, double share) {
        return new SoftBall(Outcome.of(solver.settings(), new Question.RemoteSoft(source, share)));
    }

    @Override
    public TrimmedBall solveTrimmed(Solver solver, RemoteSource source, long k) {
        return new TrimmedBall(Outcome.of(solver.settings(), new Question.RemoteTrimmed(source, k)));
    }

    @Override
    public Cover cover(Solver solver, RemoteSource source, int k) {
        return new Cover(Outcome.of(solver.settings(), new Question.RemoteCover(source, k)));
    }

    @Override
    public Faces facesOf(Mesh mesh) {
        return new Faces(mesh);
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

    @Override
    public long @Nullable [] positionsOf(Answer answer) {
        return answer instanceof EnclosingBall ball
                ? ball.positions()
                : answer instanceof GeoCircle circle ? circle.positions() : null;
    }
}
