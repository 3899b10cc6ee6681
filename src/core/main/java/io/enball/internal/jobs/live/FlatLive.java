package io.enball.internal.jobs.live;

import io.enball.Status;
import io.enball.internal.ball.auto.Direct;
import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.proof.Gap;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.ball.proof.Roundings;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.BallRunner;
import io.enball.internal.jobs.common.Job;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A live ball in flat space. Its working sets go to the {@link DirectSolver} that a refit uses. */
public final class FlatLive extends Live {
    private static final int STRIP_ROWS = 64;

    private final int n;
    private final double[] run = new double[STRIP_ROWS], runRadii = new double[STRIP_ROWS];
    private final Kernels kernels;
    private final ArrayKernel arrays;
    private final DirectSolver solver;
    private final double[] doubles;
    private final float[] floats;
    private @Nullable RowKernel kernel;
    private double rounding;

    /** The working set's copy, as points and as balls. */
    private Object workingValues;

    private double[] workingRadii = {}, weights = {};
    private long[] support = {};
    private @Nullable Rows points, balls;

    public FlatLive(Job job, Element element, int dimension) {
        super(job, element, dimension, dimension < Rows.SHORTEST_LONG_ROW ? STRIP_ROWS : 1);
        n = dimension;
        kernels = new Kernels(job.settings().loopChoice());
        arrays = kernels.arrays();
        solver = Direct.solver(n, kernels);
        doubles = new double[n];
        floats = new float[n];
        workingValues = floats;
    }

    @Override
    public long add(double[] row, double rowRadius) {
        checkLength(row.length);
        checkRadius(rowRadius);
        boolean narrows = rows.element == Element.FLOAT32;
        for (int j = 0; j < n; j++) {
            if (!(Math.abs(row[j]) <= Double.MAX_VALUE)) {
                throw new IllegalArgumentException("column " + j + ": " + row[j] + " is not a finite number");
            }
            if (narrows) {
                floats[j] = (float) row[j];
                if (floats[j] != row[j]) {
                    throw new IllegalArgumentException("column " + j + ": no float32 equals " + row[j]
                            + "; add a float[], or make the live ball FLOAT64");
                }
            }
        }
        return store(narrows ? floats : row, rowRadius);
    }

    public long add(float[] row, double rowRadius) {
        checkLength(row.length);
        checkRadius(rowRadius);
        if (rows.element == Element.FLOAT32 && areFinite(row)) {
            return store(row, rowRadius);
        }
        Element.FLOAT32.widen(row, 0, n, doubles, 0);
        return add(doubles, rowRadius);
    }

    /** C2 vectorises this loop by itself. */
    private static boolean areFinite(float[] row) {
        int largest = 0;
        for (float value : row) {
            largest = Math.max(largest, Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
        }
        return largest < Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
    }

    private void checkLength(int length) {
        if (length != n) {
            throw new IllegalArgumentException("the row has " + length + " columns, but the live ball has " + n);
        }
    }

    @Override
    void resized() {
        kernel = null;
    }

    private RowKernel kernel() {
        kernel = kernel == null ? Kernels.rows(Rows.of(rows.values, null, rows.ids.length, n), arrays) : kernel;
        return kernel;
    }

    /** A square that overflows is infinite, and one that underflows is far inside a ball that the direct solver could prove. */
    @Override
    int measureRun(int first, int count) {
        kernel().squaredDistances(first, count, center, run, 0);
        boolean balls = rows.balls > 0;
        if (balls) {
            System.arraycopy(rows.radii, first, runRadii, 0, count);
        }
        double largest = balls ? arrays.reaches(run, runRadii, 0, run, 0, count) : arrays.max(run, 0, count);
        int at = 0;
        while (at < count - 1 && run[at] != largest) {
            at++;
        }
        rows.reaches[first + at] = balls ? largest : Math.sqrt(largest);
        return first + at;
    }

    @Override
    void measure(int[] slots, int count, double[] into) {
        kernel().squaredDistances(0, slots, 0, count, center, into);
        for (int p = 0; p < count; p++) {
            into[p] =
                    (Lengths.isPlainSquare(into[p]) ? Math.sqrt(into[p]) : atAnyScale(slots[p])) + rows.radii[slots[p]];
        }
    }

    /** Rounded up, since its sum is longer than the kernel's. */
    private double atAnyScale(int slot) {
        rows.element.widen(rows.values, slot * n, n, doubles, 0);
        return Margins.reachAbove(Lengths.distance(doubles, 0, center, 0, n), n);
    }

    @Override
    double above(double reach) {
        return Kernels.reachAbove(reach, n);
    }

    @Override
    double distance(double[] one, double[] other) {
        return Lengths.distance(one, 0, other, 0, n);
    }

    @Override
    boolean closes(double candidate) {
        return candidate < Double.POSITIVE_INFINITY
                && Gap.closes(candidate, floor, job.tolerance(), rounding)
                && Promise.isKept(center, candidate, floor, job.tolerance());
    }

    @Override
    boolean solve(int[] slots, int count) {
        if (count == 0 || !Direct.suitsWhenWarm(count, n, job.settings().tuning())) {
            return false;
        }
        if (workingRadii.length < count) {
            workingRadii = new double[count + count / 2];
            weights = new double[workingRadii.length];
            support = new long[workingRadii.length];
            workingValues = rows.element.newArray(workingRadii.length * n);
            points = Rows.of(workingValues, null, workingRadii.length, n);
            balls = Rows.of(workingValues, workingRadii, workingRadii.length, n);
        }
        rows.gather(slots, count, workingValues, workingRadii);
        int known = 0;
        for (; known < count && rows.weights[slots[known]] > 0; known++) {
            support[known] = known;
            weights[known] = rows.weights[slots[known]];
        }
        Sum.normalize(weights, known);
        solver.suggest(support, weights, 0, known);
        // Half the tolerance is left for rows that are measured by other arithmetic.
        if (!solver.solve(
                Objects.requireNonNull(rows.balls > 0 ? balls : points),
                0,
                count,
                job.tolerance() / 2,
                job.monitor())) {
            return false;
        }
        if (!Lengths.isPlain(solver.radius()) && count < rows.count) {
            return false;
        }
        System.arraycopy(solver.center(), 0, center, 0, n);
        radius = solver.radius();
        floor = solver.lowerBound();
        rounding = solver.rounding();
        solver.writeProof(support, weights, 0);
        setWeights(slots, support, weights, solver.supportSize());
        job.monitor().countFinishSteps(solver.steps());
        return true;
    }

    @Override
    void solveAll() {
        Job part = job.part(true);
        Solution ball =
                BallRunner.solve(part, Rows.of(rows.values, rows.balls > 0 ? rows.radii : null, rows.count, n), null);
        job.absorb(part, 1);
        System.arraycopy(ball.centers(), 0, center, 0, n);
        radius = ball.radius();
        floor = ball.lowerBound();
        rounding = 0;
        status = job.status(ball.proved());
        setWeights(
                null,
                ball.witnesses().rows(),
                ball.witnesses().weights(),
                ball.witnesses().rows().length);
    }

    @Override
    public double radius() {
        settle();
        return radius;
    }

    @Override
    public void copyCenter(double[] into) {
        settle();
        System.arraycopy(center, 0, into, 0, n);
    }

    @Override
    public boolean contains(double[] point) {
        settle();
        return Roundings.contains(center, radius, point);
    }

    public int dimension() {
        return n;
    }

    @Override
    Solution toSolution(long[] ids, double[] shares) {
        return Solution.ofBall(center.clone(), radius, Witnesses.one(floor, ids, shares), status == Status.OPTIMAL);
    }

    @Override
    public Job report() {
        return job.snapshot(kernels.usage(), 1);
    }
}
