package io.enball.internal.ball.finish;

import io.enball.internal.ball.proof.Certificate;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.scan.Batch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Weights w on some slots of the working set, and what follows from them: x = sum w_i c_i, L(w), and how far each row
 * is from the ball. For a fixed R, both finishes maximise sum w_i (|c_i|^2 - (R - r_i)^2) - |x|^2 over the simplex,
 * whose gradient is the {@link #residual}; R then rises to L(w). Under {@link WeightBounds}, a point outside the support may
 * have weight too, and R is their boundary.
 */
public final class DualPoint {
    private final WorkingSet set;
    private final @Nullable WeightBounds caps;
    private final double[] x;
    private final double[] offset;
    private int[] slots = new int[8];
    private double[] weights = new double[8];
    private int size;
    private boolean[] held = {};
    private double[] squared = {};
    private double[] reaches = {};
    private double bound;
    private double radius;
    private double reach;
    private boolean unmeasured;

    /** Null until the pivots stall. From then on it is the highest bound so far, and R is kept a little above it. */
    private @Nullable Proof highest;

    private double lift;

    /** Weights as they once were, with their mean and their bound. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Proof(int[] slots, double[] weights, double[] x, double bound) {}

    public DualPoint(WorkingSet set) {
        this(set, null);
        followSet();
    }

    /** With an empty support. */
    DualPoint(WorkingSet set, @Nullable WeightBounds caps) {
        this.set = set;
        this.caps = caps;
        x = new double[set.dimension()];
        offset = new double[set.dimension()];
        makeRoom();
    }

    private void makeRoom() {
        if (held.length < set.size()) {
            held = Arrays.copyOf(held, set.size());
            squared = new double[set.size()];
            reaches = new double[set.size()];
        }
    }

    /** Brings a scan's rows into the working set, and returns how many were new. Call {@link #followSet} next. */
    public int takeIn(Batch batch, int capacity) {
        if (unmeasured) {
            measure();
        }
        double[] depths = new double[set.size()];
        for (int slot = 0; slot < depths.length; slot++) {
            depths[slot] = holds(slot) ? -1 : Math.max(0, -overhang(slot));
        }
        return set.refresh(batch, depths, capacity);
    }

    /** Call after the working set changes. Returns true if it started afresh, from a ball larger than the bound. */
    public boolean followSet() {
        makeRoom();
        int largest = set.largestBall();
        if (size > 0 && set.radii()[largest] <= radius) {
            return false;
        }
        startFrom(largest);
        return true;
    }

    /**
     * Call after the weights were replaced. Returns true if it started afresh, because the largest ball alone proves more:
     * if that ball is the answer, nothing would stick out to correct the weights.
     */
    public boolean rejectWeakWeights() {
        measure();
        int largest = set.largestBall();
        if (bound >= set.radii()[largest]) {
            return false;
        }
        startFrom(largest);
        return true;
    }

    private void startFrom(int largest) {
        clear();
        append(largest, 1);
        set.copyRow(largest, x);
        bound = set.radii()[largest];
        radius = bound;
    }

    /** Recomputes everything from the weights, on the rows themselves, so that rounding errors never build up. */
    void measure() {
        unmeasured = false;
        locate();
        set.passes().squaredDistances(set.size(), x, squared);
        if (caps != null) {
            caps.measure(squared, held);
            radius = Math.sqrt(caps.boundary());
            bound = radius;
            return;
        }
        double[] radii = set.radii();
        reach = set.passes().arrays().reaches(squared, radii, 0, reaches, 0, set.size());
        Sum meanRadius = new Sum(), spread = new Sum();
        for (int p = 0; p < size; p++) {
            meanRadius.add(weights[p] * radii[slots[p]]);
        }
        double mean = meanRadius.value();
        for (int p = 0; p < size; p++) {
            double deviation = radii[slots[p]] - mean;
            spread.add(weights[p] * (squared[slots[p]] - deviation * deviation));
        }
        bound = mean + Math.sqrt(Math.max(0, spread.value()));
        radius = Math.max(radius, bound + lift);
        if (highest != null && bound > highest.bound()) {
            highest = snapshot();
        }
    }

    private Proof snapshot() {
        return new Proof(Arrays.copyOf(slots, size), Arrays.copyOf(weights, size), x.clone(), bound);
    }

    /**
     * Aims the pivots at an R above the bound by this share, until the next {@link #offerProof}. Where small balls nearly touch a large
     * one from opposite sides, one rounding of R moves x out of the large ball. Any R over the optimum gives an x that fits them all,
     * so x and the bound then come from different weights.
     */
    void liftRadius(double share) {
        lift = share * radius;
        radius = bound + lift;
        highest = snapshot();
    }

    boolean hasRadii() {
        return set.radii()[set.largestBall()] > 0;
    }

    /** Takes another solver's weights. The rows are measured only if another round needs them. */
    public void replace(long[] support, double[] shares) {
        clear();
        for (int p = 0; p < support.length; p++) {
            append((int) support[p], shares[p]);
        }
        locate();
        unmeasured = true;
    }

    /** Brings x up to date with the weights. */
    void locate() {
        if (caps != null) {
            for (int p = 0; p < size; p++) {
                caps.weights[slots[p]] = weights[p];
            }
            caps.locate(set.passes(), x);
            return;
        }
        Sum.normalize(weights, size);
        set.copyRow(slots[0], x);
        set.passes().combine(slots, weights, size, x, offset);
        set.passes().arrays().addScaled(-1, offset, x, x.length);
    }

    /** |x - c_i|^2 - (R - r_i)^2, which is positive for a row that sticks out. */
    double residual(int slot) {
        double touchDistance = touchDistance(slot);
        return squared[slot] - (caps == null ? touchDistance * touchDistance : caps.boundary());
    }

    /** R - r_i: the distance from the centre at which a row touches. */
    double touchDistance(int slot) {
        return radius - set.radii()[slot];
    }

    /** f_i - R. Under caps it is taken from the squares, as the gap is, with R near 1. */
    double overhang(int slot) {
        return caps == null ? reaches[slot] - radius : residual(slot) / 2;
    }

    /** How far a row outside the support lies on the wrong side for its weight. */
    double violation(int slot) {
        return weightOutside(slot) > 0 ? -overhang(slot) : overhang(slot);
    }

    boolean isCapped() {
        return caps != null;
    }

    double cap(int slot) {
        return caps == null ? Double.POSITIVE_INFINITY : caps.limits[slot];
    }

    /** The weight of a row that is not in the support. */
    double weightOutside(int slot) {
        return caps == null ? 0 : caps.weights[slot];
    }

    void leaveOutside(int slot, double weight) {
        if (caps != null) {
            caps.weights[slot] = weight;
        }
    }

    int worstSlot() {
        if (caps != null) {
            return caps.worstSlot();
        }
        int slot = 0;
        while (slot < set.size() - 1 && reaches[slot] != reach) {
            slot++;
        }
        return slot;
    }

    /** The working set's gap, relative to its radius. Under caps it is F - D. */
    double gap() {
        if (caps != null) {
            return caps.gap();
        }
        return reach == 0 ? 0 : (reach - (highest == null ? bound : highest.bound())) / reach;
    }

    /** L(w), as computed. */
    double bound() {
        return bound;
    }

    public double[] x() {
        return x;
    }

    public int size() {
        return size;
    }

    /** The support's slots, valid up to {@link #size} and until the next {@link #append}. */
    public int[] slots() {
        return slots;
    }

    /** Their weights, likewise; the finishes write to them. */
    public double[] weights() {
        return weights;
    }

    boolean holds(int slot) {
        return held[slot];
    }

    public void append(int slot, double weight) {
        if (size == slots.length) {
            slots = Arrays.copyOf(slots, 2 * size);
            weights = Arrays.copyOf(weights, 2 * size);
        }
        held[slot] = true;
        slots[size] = slot;
        weights[size++] = weight;
    }

    void remove(int position) {
        held[slots[position]] = false;
        leaveOutside(slots[position], weights[position]);
        size--;
        System.arraycopy(slots, position + 1, slots, position, size - position);
        System.arraycopy(weights, position + 1, weights, position, size - position);
    }

    public void clear() {
        while (size > 0) {
            remove(size - 1);
        }
    }

    /** Gives the best ball these weights as its proof, if they prove more. Returns their bound, in the frame's unit. */
    public double offerProof(Incumbent best) {
        Proof kept = highest;
        highest = null;
        lift = 0;
        return kept == null
                ? offerProof(best, slots, weights, size, x)
                : offerProof(best, kept.slots(), kept.weights(), kept.slots().length, kept.x());
    }

    private double offerProof(Incumbent best, int[] slots, double[] weights, int size, double[] x) {
        double bound = Certificate.lowerBound(set.passes(), slots, weights, size, x, true);
        if (!best.offerFloor(bound * (set.frame().unit() / best.unit()))) {
            return bound;
        }
        long[] support = new long[size];
        int count = 0;
        for (int p = 0; p < support.length; p++) {
            if (weights[p] > 0) {
                support[count++] = set.id(slots[p]);
            }
        }
        support = Arrays.copyOf(support, count);
        Order.sortLargest(support, count, count);
        double[] shares = new double[count];
        for (int p = 0; p < size; p++) {
            if (weights[p] > 0) {
                shares[Arrays.binarySearch(support, set.id(slots[p]))] = weights[p];
            }
        }
        best.setProof(support, shares);
        return bound;
    }
}
