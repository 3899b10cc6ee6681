package io.enball.internal.gram;

import io.enball.internal.kernel.ArrayKernel;
import io.enball.internal.kernel.FloatBlocks;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Order;
import io.enball.internal.kernel.RowKernel;
import io.enball.internal.kernel.Sum;
import io.enball.internal.proof.Certificate;
import io.enball.internal.proof.Gap;
import io.enball.internal.proof.Promise;
import io.enball.internal.rows.Frame;
import io.enball.internal.rows.Lengths;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.scan.RowPasses;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves one set of rows after another, with no allocation once it has grown. Each round solves the farthest rows on their float32 inner
 * products, forms the centre in float64, and measures the true rows that may stick out. The proof comes from those measurements alone. On
 * anything that it cannot prove, it steps aside. Not thread-safe.
 */
public final class GramSolver {
    /** Where a solve stands. */
    public enum State {
        OPEN,
        CLOSED,
        FAILED
    }

    /** With more rows, a scan that returns only the farthest is quicker, unless they have so many columns that the finish is most of the work. */
    private static final int MOST_ROWS = 1024, LEAST_WIDE = 2048, MOST_WIDE_ROWS = 1 << 20;

    /** A set with more values shares its passes between threads. */
    public static final int LARGE = 1 << 21;

    /** The candidates' products take at most 16 MiB, and their copies 128 MiB. */
    private static final int MOST_CANDIDATES = 2048, MOST_CANDIDATE_VALUES = 1 << 25;

    /** At a tolerance over this, a bound is worth trying before the next pass. */
    private static final double LOOSE = 1e-3;

    /** Ordinary input takes two to four. */
    private static final int MOST_ROUNDS = 12;

    /** Covers the rounding of a reach and of the distance that the centre has moved, in a row that is not measured again. */
    private static final double SKIP_MARGIN = 1e-9;

    private final int n;
    private final ArrayKernel arrays;
    private final Candidates candidates;
    private final ActiveSet active;
    private final double[] origin, x, offset, center;

    /** By row. A reach is exact for a row that was just measured, and otherwise a bound. */
    private double[] squared = {}, radii = {}, reaches = {}, measured = {};

    private int[] candidateOf = {}, picks = {}, keys = {};

    /** The support, in ascending order. */
    private int[] support = {};

    private double[] weights = {}, supportSquared = {}, supportRadii = {};
    private int supportSize;

    private @Nullable RowKernel kernel;
    private @Nullable RowPasses passes;
    private @Nullable Rows rows;
    private int first, count, rounds, steps;
    private double scale, radius, floor, rounding, shareRead, tolerance;

    public GramSolver(int dimension, Kernels kernels) {
        n = dimension;
        arrays = kernels.arrays();
        candidates = new Candidates(n);
        active = new ActiveSet(candidates, n, arrays);
        origin = new double[n];
        x = new double[n];
        offset = new double[n];
        center = new double[n];
    }

    public static boolean suits(long count, int dimension) {
        return dimension >= Rows.SHORTEST_LONG_ROW
                && dimension <= MOST_CANDIDATE_VALUES / 512
                && count <= (dimension >= LEAST_WIDE ? MOST_WIDE_ROWS : MOST_ROWS);
    }

    /** Names the rows of the next solves. {@code shared} is for a {@link #LARGE} set alone. */
    public void bind(@Nullable Rows all, @Nullable RowKernel own, @Nullable RowPasses shared) {
        rows = all;
        kernel = own;
        passes = shared;
    }

    /** Makes the first pass. Unless it fails, this and {@link #round} leave an enclosing ball and a proved bound. */
    public State start(int firstRow, int rowCount, double wanted) {
        first = firstRow;
        count = rowCount;
        tolerance = wanted;
        rounds = 0;
        steps = 0;
        grow();
        Rows all = Objects.requireNonNull(rows);
        all.copyRadii(first, count, radii, 0);
        // A sample's mean ranks the rows nearly as well as the mean of all. At a loose tolerance it may be the answer,
        // and is worth more rows.
        supportSize =
                Math.min(count, Math.clamp(count / 16, tolerance > LOOSE && n >= 256 ? 128 : n < 64 ? 16 : 32, 256));
        for (int p = 0; p < supportSize; p++) {
            support[p] = first + (int) ((long) p * count / supportSize);
            weights[p] = 1.0 / supportSize;
        }
        all.copyRow(first, x, 0);
        locate();
        System.arraycopy(x, 0, origin, 0, n);
        Arrays.fill(reaches, 0, count, Double.POSITIVE_INFINITY);
        Arrays.fill(candidateOf, 0, count, -1);
        radius = Double.POSITIVE_INFINITY;
        candidates.clear();
        active.clear();
        floor = 0;
        measure(0, 0);
        if (!Lengths.isPlain(radius)) {
            return State.FAILED;
        }
        scale = 1 / Frame.unitFor(radius);
        return State.OPEN;
    }

    private void grow() {
        if (squared.length < count) {
            int room = Math.max(count, Math.min(2 * squared.length, MOST_ROWS));
            squared = new double[room];
            radii = new double[room];
            reaches = new double[room];
            measured = new double[room];
            candidateOf = new int[room];
            picks = new int[room];
            keys = new int[room];
            support = new int[Math.min(room, MOST_CANDIDATES)];
            weights = new double[support.length];
            supportSquared = new double[support.length];
            supportRadii = new double[support.length];
        }
    }

    public State round(Monitor monitor) {
        double gap = radius - floor;
        int before = candidates.size();
        if (rounds++ == MOST_ROUNDS || !enlist()) {
            return State.FAILED;
        }
        int taken = active.solve(Math.max(tolerance / 4, 2e-15) * (radius * scale) * (radius * scale), monitor);
        if (taken < 0) {
            return State.FAILED;
        }
        steps += taken;
        takeSupport();
        double moved = locate(), lost = arrays.dot(offset, offset);
        // At a loose tolerance, the first ball may be good enough once the bound has risen.
        if (tolerance > LOOSE && rounds == 1) {
            measure(picksOfSupport());
            if (certify(moved, lost) == State.CLOSED) {
                shareRead = 0;
                return State.CLOSED;
            }
        }
        measure(moved, Math.max(floor, active.bound() / scale * (1 - 1e-5)));
        State state = certify(moved, lost);
        return state == State.OPEN && candidates.size() == before && !(radius - floor < gap / 2) && !monitor.isStopped()
                ? State.FAILED
                : state;
    }

    /** Makes candidates of the farthest rows. Later it takes those that stick out, and a few that nearly do. */
    private boolean enlist() {
        int found = 0, outside = 0;
        double least = rounds == 1 ? -1 : floor * (1 + tolerance / 4);
        for (int i = 0; i < count; i++) {
            // Float32 keys alone could not tell a row that just sticks out from one that just does not.
            int fresh = candidateOf[i] >>> 31, sticksOut = reaches[i] > least ? 1 : 0;
            keys[found] = Float.floatToRawIntBits((float) (reaches[i] * scale)) + sticksOut;
            picks[found] = i;
            found += fresh;
            outside += fresh & sticksOut;
        }
        int room = Math.min(MOST_CANDIDATES, MOST_CANDIDATE_VALUES / n) - candidates.size();
        if (outside == 0 || (rounds > 1 && outside > room && (rounds > 2 || outside > count / 4))) {
            return outside == 0;
        }
        int mostNew = outside > count / 4 && count > MOST_ROWS ? room : 2 * candidates.size();
        int wanted = Math.min(room, rounds == 1 ? firstBatch() : Math.min(outside + outside / 2, mostNew));
        // A block of sixteen costs the same whether it is full or not.
        wanted = Math.min(
                Math.min(found, room),
                n < 64 ? wanted : wanted + (-(candidates.size() + wanted) & (FloatBlocks.ROWS - 1)));
        Order.keepLargest(keys, picks, found, wanted);
        for (int p = 0; p < wanted; p++) {
            int i = picks[p];
            double reach = reaches[i] - radii[i];
            candidateOf[i] = candidates.size();
            active.add(candidates.size(), reach * reach * scale * scale, radii[i] * scale);
            candidates.add(first + i);
        }
        candidates.multiply(Objects.requireNonNull(rows), origin, scale, arrays, passes);
        return true;
    }

    /** The support grows as the root of the rows' dimension, and with the logarithm of their count. */
    private int firstBatch() {
        double root = Math.sqrt(effectiveDimension());
        if (count <= 64) {
            return (int) (4 + 1.5 * root);
        }
        int bitsOfCount = Integer.SIZE - Integer.numberOfLeadingZeros(count);
        return (int) (8 + Math.clamp(bitsOfCount - 7, 3, 6) * root);
    }

    /**
     * Real rows fill far fewer directions than they have columns. Gaussian rows in d directions have squared distances whose
     * variance is 2 / d times their mean squared, so the first pass gives an estimate of d.
     */
    private double effectiveDimension() {
        double sum = 0, sumOfSquares = 0;
        for (int i = 0; i < count; i++) {
            double reach = reaches[i] * scale, square = reach * reach;
            sum += square;
            sumOfSquares += square * square;
        }
        double relativeVariance = count * sumOfSquares / (sum * sum) - 1;
        return relativeVariance * n > 2 ? 2 / relativeVariance : n;
    }

    private void takeSupport() {
        supportSize = 0;
        for (int i = 0; i < count && supportSize < active.size(); i++) {
            int candidate = Math.max(0, candidateOf[i]);
            support[supportSize] = first + i;
            weights[supportSize] = active.weights[candidate];
            supportSize += (~candidateOf[i] >>> 31) & (active.holds(candidate) ? 1 : 0);
        }
        Sum.normalize(weights, supportSize);
    }

    /** Moves x to the support's mean, and returns how far that was. It leaves in {@link #offset} what storing x in doubles lost. */
    private double locate() {
        if (passes == null) {
            Arrays.fill(offset, 0);
            Objects.requireNonNull(kernel).combine(support, weights, 0, supportSize, x, offset);
        } else {
            passes.combine(support, weights, supportSize, x, offset);
        }
        double moved = Math.sqrt(arrays.dot(offset, offset));
        for (int j = 0; j < n; j++) {
            double next = x[j] - offset[j];
            offset[j] += next - x[j];
            x[j] = next;
        }
        return moved + Math.sqrt(arrays.dot(offset, offset));
    }

    private int picksOfSupport() {
        System.arraycopy(support, 0, picks, 0, supportSize);
        return supportSize;
    }

    /** Measures the support, and each row that may now reach past the bound. Keeps the ball if it is the best so far. */
    private void measure(double moved, double bound) {
        int picked = 0;
        double slack = moved * (1 + SKIP_MARGIN) + bound * SKIP_MARGIN, largest = bound;
        for (int p = 0; p < supportSize; p++) {
            reaches[support[p] - first] = Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < count; i++) {
            reaches[i] += slack;
            picks[picked] = first + i;
            picked += reaches[i] < bound ? 0 : 1;
        }
        measure(picked);
        boolean valid = true;
        for (int p = 0; p < picked; p++) {
            int i = picks[p] - first;
            reaches[i] = Math.sqrt(squared[i]) + radii[i];
            largest = reaches[i] > largest ? reaches[i] : largest;
            valid &= reaches[i] >= 0 && radii[i] >= 0;
        }
        double reach = valid ? Kernels.reachAbove(largest, n) : Double.NaN;
        if (reach < radius) {
            radius = reach;
            System.arraycopy(x, 0, center, 0, n);
        }
    }

    private void measure(int picked) {
        if (passes != null) {
            passes.squaredDistances(picks, picked, x, measured);
        } else if (picked == count) {
            Objects.requireNonNull(kernel).squaredDistances(first, count, x, measured, 0);
        } else {
            Objects.requireNonNull(kernel).squaredDistances(0, picks, 0, picked, x, measured);
        }
        for (int p = 0; p < picked; p++) {
            int i = picks[p] - first;
            squared[i] = measured[p];
            if (candidateOf[i] >= 0) {
                active.squared[candidateOf[i]] = measured[p] * scale * scale;
            }
        }
        shareRead = (double) picked / count;
    }

    private State certify(double moved, double lostSquared) {
        for (int p = 0; p < supportSize; p++) {
            supportSquared[p] = squared[support[p] - first];
            supportRadii[p] = radii[support[p] - first];
        }
        rounding = Math.sqrt(lostSquared);

        floor = Certificate.lowerBound(weights, supportSquared, supportRadii, supportSize, n, rounding, moved);
        return Gap.closes(radius, floor, tolerance, rounding) && Promise.isKept(center, radius, floor, tolerance)
                ? State.CLOSED
                : State.OPEN;
    }

    /** Returns whether it closed the gap. */
    public boolean solve(int firstRow, int rowCount, double wanted, Monitor monitor) {
        State state = start(firstRow, rowCount, wanted);
        while (state == State.OPEN && !monitor.isStopped()) {
            state = round(monitor);
        }
        return state == State.CLOSED;
    }

    /** The solver's own array. */
    public double[] center() {
        return center;
    }

    public double radius() {
        return radius;
    }

    public double lowerBound() {
        return floor;
    }

    double rounding() {
        return rounding;
    }

    /** Of the rows, in the last round's pass, or 0 if it needed none. */
    double shareRead() {
        return shareRead;
    }

    public int supportSize() {
        return supportSize;
    }

    public int steps() {
        return steps;
    }

    /** Writes the support in ascending order, and its weights, from index {@code at}. */
    public void writeProof(long[] ids, double[] shares, int at) {
        for (int p = 0; p < supportSize; p++) {
            ids[at + p] = support[p];
            shares[at + p] = weights[p];
        }
    }
}
