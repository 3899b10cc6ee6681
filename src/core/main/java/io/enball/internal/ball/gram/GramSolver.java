package io.enball.internal.ball.gram;

import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.proof.Certificate;
import io.enball.internal.ball.proof.Gap;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Each round solves the farthest rows on their float32 inner products, forms the centre in float64, and measures the true rows that
 * may stick out. The proof comes from those measurements alone.
 */
public final class GramSolver implements DirectSolver {
    /** Beyond this, the copies of even a few hundred rows would not fit. */
    public static final int MAX_COLUMNS = 1 << 16;

    /** From this many columns on, most of the rows may be in the support. */
    public static final int MIN_WIDE = 2048;

    /** An earlier proof fits if its rows reach equally far from their mean, to within this share. */
    private static final double FITTING = 0.02;

    /** At a tolerance over this, a bound is worth trying before the next pass. */
    private static final double LOOSE = 1e-3;

    /** Ordinary input takes two to four. */
    private static final int MAX_ROUNDS = 12;

    /** Covers the rounding of a reach and of the distance that the centre has moved, in a row that is not measured again. */
    private static final double SKIP_MARGIN = 1e-9;

    private final int n;

    private final ArrayKernel arrays;
    private final Candidates candidates;
    private final CandidateChoice choice;
    private final ActiveSet active;
    private final double[] origin, x, offset, center;

    /** By row. A reach is exact for a row that was just measured, and otherwise a bound. */
    private double[] squared = {}, radii = {}, reaches = {}, measured = {};

    private int[] picks = {};

    /** The support, in ascending order. */
    private int[] support = {};

    private double[] weights = {}, supportSquared = {}, supportRadii = {};
    private int supportSize;

    private @Nullable RowKernel kernel;
    private @Nullable RowPasses passes;
    private @Nullable Rows rows;
    private double @Nullable [] rankingPoint;
    private long rankedCount;
    private long[] suggested = {};
    private double[] suggestedWeights = {};
    private int suggestedFrom, suggestedTo;
    private boolean resumed;
    private int first, count, rounds, steps;
    private double scale, radius, floor, rounding, shareRead, tolerance;

    /** Unlike a constructor, this lets the caller's class be verified without loading this one. */
    public static DirectSolver of(int dimension, Kernels kernels) {
        return new GramSolver(dimension, kernels);
    }

    private GramSolver(int dimension, Kernels kernels) {
        n = dimension;

        arrays = kernels.arrays();
        candidates = new Candidates(n);
        choice = new CandidateChoice(n, candidates);
        active = new ActiveSet(candidates, n, arrays);
        origin = new double[n];
        x = new double[n];
        offset = new double[n];
        center = new double[n];
    }

    @Override
    public void share(@Nullable RowPasses shared) {
        passes = shared;
        rows = null;
        kernel = null;
    }

    /** Tells the next solve that its rows are the farthest from a point, of so many. */
    void rankFrom(double[] point, long all) {
        rankingPoint = point;
        rankedCount = all;
    }

    @Override
    public void suggest(long[] ids, double[] shares, int from, int to) {
        suggested = ids;
        suggestedWeights = shares;
        suggestedFrom = from;
        suggestedTo = to;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Groups are of the very same rows.
    public State start(Rows all, long firstRow, int rowCount, double wanted) {
        if (all != rows) {
            rows = all;
            kernel = passes == null ? Kernels.rows(all, arrays) : null;
        }
        first = (int) firstRow;
        count = rowCount;
        tolerance = wanted;
        rounds = 0;
        steps = 0;
        grow();
        boolean hasProof = takeSuggestion();
        double[] point = rankingPoint;
        rankingPoint = null;
        rankedCount = point == null ? count : rankedCount;
        all.copyRadii(first, count, radii, 0);
        Arrays.fill(reaches, 0, count, Double.POSITIVE_INFINITY);
        choice.open(reaches, count);
        double moved = hasProof ? locateFrom(support[0]) : 0;
        resumed = hasProof && supportFits();
        if (!resumed) {
            chooseOrigin(point);
        }
        System.arraycopy(x, 0, origin, 0, n);
        radius = Double.POSITIVE_INFINITY;
        active.clear();
        floor = 0;
        measure(0, 0, resumed);
        if (!Lengths.isPlain(radius)) {
            return State.FAILED;
        }
        scale = 1 / Frame.unitFor(radius);
        choice.scaleBy(scale);
        return resumed ? certify(moved, arrays.dot(offset, offset)) : State.OPEN;
    }

    /** Returns whether there was a proof, of two or more of these rows. */
    private boolean takeSuggestion() {
        int from = suggestedFrom;
        supportSize = suggestedTo - from;
        suggestedTo = from;
        if (supportSize < 2
                || supportSize > choice.mostCandidates() / 2
                || suggested[from] < first
                || suggested[from + supportSize - 1] >= first + count) {
            return false;
        }
        for (int p = 0; p < supportSize; p++) {
            support[p] = (int) suggested[from + p];
            weights[p] = suggestedWeights[from + p];
        }
        return true;
    }

    private boolean supportFits() {
        measure(picksOfSupport());
        double least = Double.POSITIVE_INFINITY, most = 0;
        for (int p = 0; p < supportSize; p++) {
            double reach = Math.sqrt(measured[p]) + radii[support[p] - first];
            least = Math.min(least, reach);
            most = Math.max(most, reach);
        }
        return most - least < FITTING * most;
    }

    /** A sample's mean ranks the rows nearly as well as the mean of all. At a loose tolerance it may be the answer, and is worth more rows. */
    private void chooseOrigin(double @Nullable [] point) {
        if (point != null) {
            supportSize = 0;
            System.arraycopy(point, 0, x, 0, n);
            return;
        }
        supportSize =
                Math.min(count, Math.clamp(count / 16, tolerance > LOOSE && n >= 256 ? 128 : n < 64 ? 16 : 32, 256));
        for (int p = 0; p < supportSize; p++) {
            support[p] = first + (int) ((long) p * count / supportSize);
            weights[p] = 1.0 / supportSize;
        }
        locateFrom(first);
    }

    private double locateFrom(int row) {
        Objects.requireNonNull(rows).copyRow(row, x, 0);
        return locate();
    }

    private void grow() {
        if (squared.length < count) {
            int room = Math.max(count, Math.min(2 * squared.length, CandidateChoice.FEW_ROWS));
            squared = new double[room];
            radii = new double[room];
            reaches = new double[room];
            measured = new double[room];
            picks = new int[room];
            support = new int[Math.min(room, choice.mostCandidates())];
            weights = new double[support.length];
            supportSquared = new double[support.length];
            supportRadii = new double[support.length];
        }
    }

    @Override
    public State step(Monitor monitor) {
        double gap = radius - floor;
        int before = candidates.size();
        if (rounds++ == MAX_ROUNDS || !enlist()) {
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
        boolean triesFirstBall = tolerance > LOOSE && rounds == 1;
        if (triesFirstBall) {
            measure(picksOfSupport());
            if (certify(moved, lost) == State.CLOSED) {
                shareRead = 0;
                return State.CLOSED;
            }
        }
        measure(moved, Math.max(floor, active.bound() / scale * (1 - 1e-5)), triesFirstBall);
        State state = certify(moved, lost);
        return state == State.OPEN && candidates.size() == before && !(radius - floor < gap / 2) && !monitor.isStopped()
                ? State.FAILED
                : state;
    }

    /** Adds this round's candidates, and takes their products. Returns false to give up. */
    private boolean enlist() {
        boolean seeds = resumed && rounds == 1;
        for (int p = 0; seeds && p < supportSize; p++) {
            addCandidate(support[p] - first);
        }
        int chosen = candidates.size() == 0
                ? choice.chooseFirst(rankedCount)
                : choice.chooseMore(floor * (1 + tolerance / 4), rounds, supportSize);
        for (int p = 0; p < chosen; p++) {
            addCandidate(choice.row(p));
        }
        if (seeds || chosen > 0) {
            candidates.multiply(Objects.requireNonNull(rows), origin, scale, arrays, passes);
        }
        if (seeds) {
            active.seed(weights, supportSize);
        }
        return chosen != CandidateChoice.GIVE_UP;
    }

    private void addCandidate(int i) {
        double reach = reaches[i] - radii[i];
        choice.candidateOf[i] = candidates.size();
        active.add(candidates.size(), reach * reach * scale * scale, radii[i] * scale);
        candidates.add(first + i);
    }

    private void takeSupport() {
        supportSize = 0;
        for (int i = 0; i < count && supportSize < active.size(); i++) {
            int candidate = Math.max(0, choice.candidateOf[i]);
            support[supportSize] = first + i;
            weights[supportSize] = active.weights[candidate];
            supportSize += (~choice.candidateOf[i] >>> 31) & (active.holds(candidate) ? 1 : 0);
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
    private void measure(double moved, double bound, boolean supportIsMeasured) {
        int picked = 0;
        double slack = moved * (1 + SKIP_MARGIN) + bound * SKIP_MARGIN, largest = bound;
        for (int p = 0; p < supportSize; p++) {
            reaches[support[p] - first] = supportIsMeasured ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < count; i++) {
            reaches[i] += slack;
            picks[picked] = first + i;
            picked += reaches[i] < bound ? 0 : 1;
        }
        measure(picked);
        if (supportIsMeasured) {
            System.arraycopy(support, 0, picks, picked, supportSize);
            picked += supportSize;
        }
        shareRead = (double) picked / count;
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
            if (choice.candidateOf[i] >= 0) {
                active.squared[choice.candidateOf[i]] = measured[p] * scale * scale;
            }
        }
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

    @Override
    public boolean solve(Rows all, long firstRow, int rowCount, double wanted, Monitor monitor) {
        State state = start(all, firstRow, rowCount, wanted);
        while (state == State.OPEN && !monitor.isStopped()) {
            state = step(monitor);
        }
        return state == State.CLOSED;
    }

    @Override
    public double[] center() {
        return center;
    }

    @Override
    public double radius() {
        return radius;
    }

    @Override
    public double lowerBound() {
        return floor;
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public double shareRead() {
        return shareRead;
    }

    @Override
    public int supportSize() {
        return supportSize;
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public void writeProof(long[] ids, double[] shares, int at) {
        for (int p = 0; p < supportSize; p++) {
            ids[at + p] = support[p];
            shares[at + p] = weights[p];
        }
    }
}
