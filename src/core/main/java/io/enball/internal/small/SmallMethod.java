package io.enball.internal.small;

import io.enball.internal.kernel.ArrayKernel;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.proof.Gap;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The default method's short cut for a few thousand points in a few dimensions, where setting up the general way would
 * take longer than the solve. It copies the points into columns, and pivots the farthest one into a simplex until none
 * sticks out. On anything that it cannot prove, it steps aside.
 */
public final class SmallMethod {
    /** The copy stays in the second-level cache. */
    private static final int MOST_VALUES = 1 << 14;

    /** Ordinary input takes under a dozen. */
    private static final int MOST_PIVOTS = 100;

    private static final double U = 0x1.01p-53;

    /** Each thread's last copy, until the collector wants it. A new one for every call would churn through the heap. */
    private static final ThreadLocal<@Nullable WeakReference<double[]>> SPARE = new ThreadLocal<>();

    private final ArrayKernel arrays;
    private final Incumbent best;
    private final Monitor monitor;
    private final double[] origin;

    /** The points less the origin. The padding is 0, which repeats the first point. */
    private final double[] columns;

    private final int stride;
    private final SmallSimplex simplex;

    /** The centre as it will be stored, and the same less the origin. */
    private final double[] center;

    private final double[] x;
    private final double[] farthest;

    private SmallMethod(Rows rows, double[] columns, Kernels kernels, Incumbent best, Monitor monitor) {
        int dimension = rows.dimension();
        this.arrays = kernels.arrays();
        this.best = best;
        this.monitor = monitor;
        origin = new double[dimension];
        rows.copyValues(0, dimension, origin, 0);
        stride = strideOf(rows);
        this.columns = columns;
        rows.copyColumns(origin, columns, stride);
        for (int j = 0; j < dimension; j++) {
            Arrays.fill(columns, j * stride + (int) rows.count(), (j + 1) * stride, 0);
        }
        rows.checkReadable();
        simplex = new SmallSimplex(dimension);
        center = origin.clone();
        x = new double[dimension];
        farthest = new double[dimension];
    }

    public static boolean suits(Rows rows) {
        return rows.dimension() < Rows.SHORTEST_LONG_ROW
                && !rows.hasRadii()
                && rows.count() * rows.dimension() <= MOST_VALUES;
    }

    /** Returns whether the gap was closed. If it was not, a ball is kept only if the monitor said to stop. */
    public static boolean solve(Rows rows, Kernels kernels, Incumbent best, Monitor monitor, double tolerance) {
        monitor.countPass(1);
        int length = 2 * strideOf(rows) * rows.dimension();
        WeakReference<double[]> spare = SPARE.get();
        double[] columns = spare == null ? null : spare.get();
        if (columns == null || columns.length < length) {
            columns = new double[length];
            spare = new WeakReference<>(columns);
        }
        SPARE.set(null); // A listener may solve too.
        boolean closed = new SmallMethod(rows, columns, kernels, best, monitor).run(tolerance);
        SPARE.set(spare);
        return closed;
    }

    private static int strideOf(Rows rows) {
        return ((int) rows.count() + Rows.SHORTEST_LONG_ROW - 1) & -Rows.SHORTEST_LONG_ROW;
    }

    private boolean run(double tolerance) {
        int row = arrays.farthest(columns, stride, x);
        double reach = row < 0 ? Double.NaN : reachOf(row);
        if (!Incumbent.isPlain(reach)) {
            return false;
        }
        simplex.enter(row, farthest);
        if (monitor.isObserved()) {
            certify(reach);
            monitor.scanned(1);
        }
        for (int pivots = 0; pivots < MOST_PIVOTS; pivots++) {
            if (monitor.mustStop()) {
                certify(reach);
                return false;
            }
            double rounding = moveCenter();
            row = arrays.farthest(columns, stride, x);
            if (row < 0) {
                break;
            }
            reach = reachOf(row);
            boolean held = simplex.holds(row);
            if (held || reach - simplex.radius() <= tolerance / 16 * reach + rounding) {
                double floor = simplex.provedRadius(reach);
                if (!Gap.closes(roundUp(reach), floor, tolerance, rounding)) {
                    break;
                }
                best.forget();
                certify(reach);
                best.excuse(rounding);
                monitor.finishStepped(simplex.size(), 0);
                return true;
            }
            if (monitor.isObserved()) {
                certify(reach);
            }
            monitor.finishStepped(simplex.size(), 0);
            if (!monitor.mustStop() && !simplex.enter(row, farthest)) {
                break;
            }
        }
        best.forget();
        return false;
    }

    /** Moves to the simplex's centre, as doubles can store it, and returns how far that is from the centre itself. */
    private double moveCenter() {
        double[] exact = simplex.center();
        double squared = 0;
        for (int j = 0; j < x.length; j++) {
            center[j] = origin[j] + exact[j];
            x[j] = center[j] - origin[j];
            squared += (x[j] - exact[j]) * (x[j] - exact[j]);
        }
        return Math.sqrt(squared);
    }

    /** Also leaves the row in {@link #farthest}. */
    private double reachOf(int row) {
        double squared = 0;
        for (int j = 0; j < x.length; j++) {
            farthest[j] = columns[j * stride + row];
            squared += (farthest[j] - x[j]) * (farthest[j] - x[j]);
        }
        return Math.sqrt(squared);
    }

    /**
     * Three distances each err by (n + 2) U / 2: this one, and the kernel's for this row and for any other. The root
     * adds U. The origin is within the reach of x, so shifting x and a row adds U and 2 U.
     */
    private double roundUp(double reach) {
        return Math.nextUp(reach + reach * (1.5 * x.length + 7) * U);
    }

    private void certify(double reach) {

        best.offerBall(center.clone(), roundUp(reach));
        if (best.offerFloor(simplex.provedRadius(reach))) {
            simplex.writeProof(best);
        }
    }
}
