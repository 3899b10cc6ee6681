package io.enball.internal.jobs.groups;

import io.enball.internal.ball.auto.Direct;
import io.enball.internal.ball.auto.Start;
import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.jobs.common.BallRunner;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.Settings;
import io.enball.internal.jobs.geo.GeoRunner;
import io.enball.internal.jobs.geo.Globe;
import org.jspecify.annotations.Nullable;

/**
 * Solves each of many groups of rows. The threads share the groups, and then each large group's passes. For a refit it is solved
 * again and again, each group from its last support, and allocates only for a group that the direct solver cannot take.
 */
public final class Groups implements Workers.Task {
    /** A chunk is the groups that begin within this many values, so that chunks are even whatever the groups' sizes. */
    private static final int CHUNK_VALUES = 1 << 15;

    /** Solving costs about as much as reading a small group this many times. */
    private static final int READS = 8;

    private final Job job;
    private final Settings settings;
    private final RowGroups groups;
    private final Rows given, rows;
    private final boolean onEarth, refits, mayGoDirect;
    private final @Nullable Start start;
    private final long chunkRows;
    private final Kernels kernels;
    private final Workers workers;
    private final @Nullable DirectSolver[] solvers;
    private final GroupAnswers answers;
    private @Nullable BadInput firstFault;
    private int faults;

    public Groups(Job job, Rows given, RowGroups groups, boolean onEarth, boolean refits) {
        this.job = job;
        this.refits = refits;
        settings = job.settings();
        this.given = given;
        this.groups = groups;
        this.onEarth = onEarth;
        rows = groups.arrange(given);
        mayGoDirect = settings.isAuto()
                && !onEarth
                && (rows.dimension() < Rows.SHORTEST_LONG_ROW || rows.count() <= Integer.MAX_VALUE);
        start = job.startFor(given, null);
        chunkRows = CHUNK_VALUES / (onEarth ? READS : rows.dimension()) + 1L;
        kernels = new Kernels(settings.loopChoice());
        workers = settings.newWorkers(rows.isShared());
        solvers = new DirectSolver[workers.limit()];
        answers = new GroupAnswers(groups, rows.dimension());
        job.setCount(groups.rowCount());
    }

    /** Once. */
    public GroupAnswers solve() {
        solveAll();
        job.used(kernels.usage(), workers.mostUsed());
        answers.renumber();
        return answers;
    }

    /** Solves every group that it can, and returns the fault of the first that it could not, if there is one. */
    public @Nullable BadInput solveAgain() {
        job.restart();
        kernels.resetUsage();
        firstFault = null;
        faults = 0;
        solveAll();
        job.monitor().halt();
        return firstFault == null
                ? null
                : firstFault.adding("; " + faults + " of the " + groups.count()
                        + (faults == 1 ? " groups is bad" : " groups are bad"));
    }

    /** Not a copy. */
    public GroupAnswers answers() {
        return answers;
    }

    /** A report of the last solve. */
    public Job report() {
        return job.snapshot(kernels.usage(), workers.mostUsed());
    }

    private void solveAll() {
        answers.setFinished(true);
        long values = groups.rowCount() * rows.dimension();
        try {
            rows.checkReadable();
            workers.run(
                    (int) Math.ceilDiv(groups.rowCount(), chunkRows), (onEarth ? Globe.READS : READS) * values, this);
        } catch (InternalError fault) {
            throw rows.explain(fault);
        }
        for (int g = 0; values > Direct.LARGE && g < groups.count(); g++) {
            if (isLarge(g)) {
                solveGuarded(g, null);
            }
        }
    }

    private boolean isLarge(int g) {
        return groups.size(g) * rows.dimension() > Direct.LARGE;
    }

    @Override
    public void run(int worker, int chunk) {
        boolean direct = mayGoDirect && !job.monitor().isStopped();
        long directRows = 0, steps = 0;
        for (int g = groups.firstFrom(chunk * chunkRows), end = groups.firstFrom((chunk + 1) * chunkRows);
                g < end;
                g++) {
            if (groups.size(g) > 0 && !isLarge(g)) {
                DirectSolver solver = direct && isDirect(groups.size(g)) ? solver(worker) : null;
                if (solveGuarded(g, solver) && solver != null) {
                    directRows += groups.size(g);
                    steps += solver.steps();
                }
            }
        }
        rows.checkReadable();
        job.monitor().addGroups(steps, (double) directRows / groups.rowCount());
    }

    private boolean isDirect(long count) {
        return refits
                ? Direct.suitsWhenWarm(count, rows.dimension(), settings.tuning())
                : Direct.suits(count, rows.dimension(), settings.tuning());
    }

    private DirectSolver solver(int worker) {
        DirectSolver solver = solvers[worker];
        if (solver == null) {
            solver = Direct.solver(rows.dimension(), kernels);
            solvers[worker] = solver;
        }
        return solver;
    }

    /** Returns whether the direct solver found the ball. In a refit, a bad group does not cost the others theirs. */
    private boolean solveGuarded(int g, @Nullable DirectSolver solver) {
        try {
            if (solver != null && solveDirectly(solver, g)) {
                return true;
            }
            solveInGeneral(g);
        } catch (IllegalArgumentException bad) {
            BadInput fault = named(g, bad);
            if (!refits) {
                throw fault;
            }
            answers.invalidate(g);
            noteFault(fault);
        }
        return false;
    }

    private synchronized void noteFault(BadInput fault) {
        faults++;
        firstFault = firstFault == null || fault.group() < firstFault.group() ? fault : firstFault;
    }

    private boolean solveDirectly(DirectSolver solver, int g) {
        // A warm start can lead to a support that a cold one would not meet.
        return (refits && answers.suggest(g, solver) && attempt(solver, g)) || attempt(solver, g);
    }

    private boolean attempt(DirectSolver solver, int g) {
        return solver.solve(rows, groups.starts()[g], (int) groups.size(g), settings.tolerance(), job.monitor())
                && Promise.isKept(solver.center(), solver.radius(), solver.lowerBound(), settings.tolerance())
                && answers.set(g, solver);
    }

    private void solveInGeneral(int g) {
        Job part = job.part(isLarge(g));
        Rows own = rows.slice(groups.starts()[g], groups.size(g));
        Start earlier = refits && isLarge(g) ? answers.asStart(g) : null;
        Solution ball = onEarth
                ? GeoRunner.solveAnywhere(part, own)
                : BallRunner.solve(part, own, earlier == null ? start : earlier);
        answers.set(g, ball, part.status(ball.proved()));
        job.absorb(part, (double) groups.size(g) / groups.rowCount());
        if (!part.finished(ball.proved())) {
            answers.setFinished(false);
        }
    }

    /** The same error with its group, and with a bad row counted as the caller does. */
    private BadInput named(int g, IllegalArgumentException bad) {
        long first = groups.starts()[g];
        try {
            double[] center = new double[rows.dimension()];
            for (long position = first; position < first + groups.size(g); position++) {
                Validation.readChecked(given, groups.rowAt(position), center);
            }
        } catch (IllegalArgumentException inRow) {
            return BadInput.inGroup(g, 0, inRow);
        }
        long row = bad instanceof BadInput own ? own.row() : BadInput.NONE;
        return BadInput.inGroup(g, row == BadInput.NONE ? 0 : groups.rowAt(first + row) - row, bad);
    }
}
