package io.enball.internal.ball.gram;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.linear.SimplexFactor;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;

/**
 * Finds the weights of the candidates from their inner products alone. It works on changes: it is given true squared distances, and follows
 * them through the float32 products. So its errors shrink with its steps, and each new measurement gains about six digits.
 */
final class ActiveSet {
    /** Float32 products cannot tell a smaller pivot from 0. */
    private static final double DEPENDENT = 1e-5;

    /** The error of a followed square, for each unit of weight that has moved. */
    private static final double NOISE = 1e-6;

    /** Ordinary input takes about five steps. */
    private static final int MAX_STEPS = 40;

    private final Candidates candidates;
    private final SimplexFactor factor;
    private final ArrayKernel arrays;
    private final int dimension;

    /** By candidate, in the candidates' units. The squares are from the mean under these weights. */
    double[] weights = {}, squared = {}, radii = {};

    private double[] residuals = {}, next = {}, shift = {}, right = {}, change = {};
    private boolean[] held = {};
    private int[] keys = {}, entering = {};
    private double level, bound, moved;

    ActiveSet(Candidates candidates, int dimension, ArrayKernel arrays) {
        this.candidates = candidates;
        this.dimension = dimension;
        this.arrays = arrays;
        factor = new SimplexFactor(arrays, DEPENDENT);
    }

    void clear() {
        factor.clear();
    }

    /** Takes in a new candidate, with no weight. */
    void add(int candidate, double square, double radius) {
        if (candidate >= weights.length) {
            int room = 2 * candidate + 32;
            weights = Arrays.copyOf(weights, room);
            squared = Arrays.copyOf(squared, room);
            radii = Arrays.copyOf(radii, room);
            held = Arrays.copyOf(held, room);
            residuals = new double[room];
            next = new double[room];
            shift = new double[room];
            right = new double[room];
            change = new double[room];
            keys = new int[room];
            entering = new int[room];
        }
        weights[candidate] = 0;
        squared[candidate] = square;
        radii[candidate] = radius;
        held[candidate] = false;
    }

    int size() {
        return factor.size();
    }

    /** L(w), as the products give it. */
    double bound() {
        return bound;
    }

    boolean holds(int candidate) {
        return held[candidate];
    }

    private int member(int position) {
        return factor.members()[position];
    }

    /** Moves the weights until no square is too large by more than the target, or than it can see. Returns its steps, or -1 if it failed. */
    int solve(double target, Monitor monitor) {
        moved = 0;
        if (size() == 0) {
            start();
        }
        double best = Double.NEGATIVE_INFINITY;
        boolean careful = false;
        for (int step = 0; step < MAX_STEPS + size(); step++) {
            double imbalance = measure(), slack = target + NOISE * moved;
            int violators = rankViolators(Math.max(slack, imbalance));
            if ((violators == 0 && imbalance <= slack) || monitor.isStopped()) {
                return step;
            }
            // Many rows in and out at once is quick, but can cycle. One at a time cannot.
            careful |= bound <= best && violators > 0 && step > 1;
            best = Math.max(best, bound);
            if (!(imbalance >= 0) || !enter(violators, careful) || !balance(careful)) {
                return -1;
            }
            follow();
        }
        return -1;
    }

    /** Gives weights to the first candidates, whose squares are from the mean under those. */
    void seed(double[] shares, int count) {
        for (int c = 0; c < count; c++) {
            weights[c] = shares[c];
            entering[c] = c;
        }
        factor.admit(candidates, entering, 0, count);
        holdMembers();
    }

    private void holdMembers() {
        for (int p = 0; p < size(); p++) {
            held[member(p)] = true;
        }
    }

    /** From the largest ball, or of equal ones the farthest. */
    private void start() {
        int first = 0;
        for (int c = 1; c < candidates.size(); c++) {
            first = radii[c] > radii[first] || (radii[c] == radii[first] && squared[c] > squared[first]) ? c : first;
        }
        entering[0] = first;
        factor.admit(candidates, entering, 0, 1);
        held[first] = true;
        Arrays.fill(next, 0, candidates.size(), 0);
        next[first] = 1;
        follow();
    }

    /** Sets each residual to |x - c|^2 - (R - r)^2, less the members' mean of that, and returns the members' largest in size. */
    private double measure() {
        int[] members = factor.members();
        double mean = 0, spread = 0, imbalance = 0;
        for (int p = 0; p < size(); p++) {
            mean += weights[members[p]] * radii[members[p]];
        }
        for (int p = 0; p < size(); p++) {
            int c = members[p];
            spread += weights[c] * (squared[c] - (radii[c] - mean) * (radii[c] - mean));
        }
        bound = mean + Math.sqrt(Math.max(0, spread));
        double radius = bound;
        for (int c = 0; c < candidates.size(); c++) {
            radius = radii[c] > radius ? radii[c] : radius;
        }
        level = spread - (radius - mean) * (radius - mean);
        for (int c = 0; c < candidates.size(); c++) {
            residuals[c] = squared[c] - (radius - radii[c]) * (radius - radii[c]) - level;
        }
        for (int p = 0; p < size(); p++) {
            imbalance = Math.max(imbalance, Math.abs(residuals[members[p]]));
        }
        return imbalance;
    }

    private int rankViolators(double least) {
        int count = 0;
        for (int c = 0; c < candidates.size(); c++) {
            keys[count] = Float.floatToRawIntBits((float) residuals[c]);
            entering[count] = c;
            count += (residuals[c] > least ? 1 : 0) & (held[c] ? 0 : 1);
        }
        return count;
    }

    /** Admits the worst half of the violators, or as many as there is room for. */
    private boolean enter(int violators, boolean careful) {
        int before = size();
        int room = Math.min((dimension + 2 - before) / 2, Math.max(before, candidates.size() / 3));
        int batch = Math.max(1, Math.min(Math.max(violators / 2, 4), room));
        int wanted = Math.min(violators, careful ? 1 : batch);
        Order.keepLargest(keys, entering, violators, wanted);
        for (int e = 1; e < wanted; e++) {
            if (residuals[entering[e]] > residuals[entering[0]]) {
                int worst = entering[e];
                entering[e] = entering[0];
                entering[0] = worst;
            }
        }
        if (before <= dimension) {
            factor.admit(candidates, entering, 0, wanted);
        }
        if (wanted > 0 && size() == before) {
            exchange();
        }
        holdMembers();
        return wanted == 0 || size() >= before;
    }

    /** The worst row depends on the members. It replaces the first that would run out of weight if it took theirs. */
    private void exchange() {
        factor.coordinates(candidates, entering[0], change);
        int leaving = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int p = 0; p < size(); p++) {
            if (change[p] > 0 && weights[member(p)] < least * change[p]) {
                least = weights[member(p)] / change[p];
                leaving = p;
            }
        }
        drop(leaving);
        factor.admit(candidates, entering, 0, 1);
    }

    private void drop(int position) {
        held[member(position)] = false;
        factor.remove(position);
    }

    /** Finds the next weights: those that make the members' residuals equal, without the members whose weights would be negative. */
    private boolean balance(boolean careful) {
        while (size() > 0) {
            halveResiduals();
            factor.solve(change, freeOthers());
            Arrays.fill(next, 0, candidates.size(), 0);
            int blocking = takeChange();
            if (blocking < 0) {
                return true;
            }
            if (careful) {
                drop(blocking);
            } else {
                dropEmpty();
            }
        }
        return false;
    }

    private void halveResiduals() {
        int[] members = factor.members();
        for (int p = 0; p < size(); p++) {
            change[p] = residuals[members[p]] / 2;
        }
    }

    /** Adds to the change what the weights of those that have left would move, and returns their sum. */
    private double freeOthers() {
        double freed = 0;
        for (int c = 0; c < candidates.size(); c++) {
            if (weights[c] > 0 && !held[c]) {
                freed += weights[c];
                candidates.copyEntries(c, factor.members(), 0, size(), right);
                arrays.addScaled(weights[c], right, change, size());
            }
        }
        return freed;
    }

    /** Sets the members' next weights. Returns the position of the first to run out on the way there, or -1. */
    private int takeChange() {
        int[] members = factor.members();
        int blocking = -1;
        double first = Double.POSITIVE_INFINITY;
        for (int p = 0; p < size(); p++) {
            double weight = weights[members[p]];
            next[members[p]] = weight + change[p];
            if (!(weight + change[p] > 0) && !(weight > first * -change[p])) {
                first = weight / -change[p];
                blocking = p;
            }
        }
        return blocking;
    }

    private void dropEmpty() {
        for (int p = size() - 1; p >= 0; p--) {
            if (!(next[member(p)] > 0)) {
                drop(p);
            }
        }
    }

    /** Takes the next weights. With d the change, each square falls by 2 (G d)_i and rises by (G d) . (w + w'). */
    private void follow() {
        int count = candidates.size();
        Arrays.fill(shift, 0, count, 0);
        for (int c = 0; c < count; c++) {
            if (next[c] != weights[c]) {
                arrays.addScaled(next[c] - weights[c], candidates.productsOf(c), shift, count);
                moved += Math.abs(next[c] - weights[c]);
            }
        }
        double rise = 0;
        for (int c = 0; c < count; c++) {
            rise += shift[c] * (weights[c] + next[c]);
        }
        for (int c = 0; c < count; c++) {
            squared[c] += rise - 2 * shift[c];
            weights[c] = next[c];
        }
    }
}
