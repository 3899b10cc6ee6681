package io.enball.internal.jobs.groups;

import io.enball.Status;
import io.enball.internal.ball.auto.Start;
import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.proof.Roundings;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The answers for many groups, stored flat. Different threads may write different groups. */
public final class GroupAnswers {
    private final RowGroups groups;

    private final int dimension;
    private final double[] centers;
    private final double[] radii;
    private final double[] lowerBounds;
    private final Status[] statuses;

    /** Each group has room for a support of n + 1 rows, or of all its rows. A shorter one is followed by weights of 0. */
    private final int[] proofStarts;

    private final long[] support;
    private final double[] weights;

    /** The few proofs that need more room. */
    private final Map<Integer, Witnesses> longProofs = new ConcurrentHashMap<>();

    private volatile boolean finished;

    GroupAnswers(RowGroups groups, int dimension) {
        int count = groups.count();
        this.groups = groups;
        this.dimension = dimension;
        centers = new double[count * dimension];
        radii = new double[count];
        lowerBounds = new double[count];
        statuses = new Status[count];
        Arrays.fill(statuses, Status.OPTIMAL);
        proofStarts = new int[count + 1];
        for (int g = 0; g < count; g++) {
            proofStarts[g + 1] = proofStarts[g] + (int) Math.min(groups.size(g), dimension + 1);
        }
        support = new long[proofStarts[count]];
        weights = new double[support.length];
    }

    public GroupAnswers copy() {
        GroupAnswers copy = new GroupAnswers(groups, dimension);
        System.arraycopy(centers, 0, copy.centers, 0, centers.length);
        System.arraycopy(radii, 0, copy.radii, 0, count());
        System.arraycopy(lowerBounds, 0, copy.lowerBounds, 0, count());
        System.arraycopy(statuses, 0, copy.statuses, 0, count());
        System.arraycopy(support, 0, copy.support, 0, support.length);
        System.arraycopy(weights, 0, copy.weights, 0, weights.length);
        copy.longProofs.putAll(longProofs);
        copy.finished = finished;
        return copy;
    }

    /** Offers a solver the group's last proof, and returns whether there was one. */
    boolean suggest(int group, DirectSolver solver) {
        int end = proofEnd(group);
        solver.suggest(support, weights, proofStarts[group], end);
        return end > proofStarts[group];
    }

    /** The group's last ball, with its rows counted from the group's first. Null if there is none. */
    @Nullable
    Start asStart(int group) {
        long[] rows = support(group);
        Arrays.setAll(rows, p -> rows[p] - groups.starts()[group]);
        return rows.length == 0
                ? null
                : new Start(
                        Arrays.copyOfRange(centers, group * dimension, (group + 1) * dimension), rows, weights(group));
    }

    /** For a group that has no ball. */
    void invalidate(int group) {
        double[] nowhere = new double[dimension];
        Arrays.fill(nowhere, Double.NaN);
        set(group, nowhere, Double.NaN, Double.NaN, Status.APPROXIMATE);
        finished = false;
    }

    /** Stores the solver's answer, or returns false if its support is larger than the room kept for a group. */
    boolean set(int group, DirectSolver solver) {
        if (solver.supportSize() > proofStarts[group + 1] - proofStarts[group]) {
            return false;
        }
        set(group, solver.center(), solver.radius(), solver.lowerBound(), Status.OPTIMAL);
        solver.writeProof(support, weights, proofStarts[group]);
        return true;
    }

    void set(int group, Solution ball, Status status) {
        Witnesses best = ball.witnesses();
        set(group, ball.centers(), ball.radius(), ball.lowerBound(), status);
        long[] rows = best.rows();
        for (int p = 0; p < rows.length; p++) {
            rows[p] += groups.starts()[group];
        }
        if (rows.length > proofStarts[group + 1] - proofStarts[group]) {
            longProofs.put(group, best);
        } else {
            System.arraycopy(rows, 0, support, proofStarts[group], rows.length);
            System.arraycopy(best.weights(), 0, weights, proofStarts[group], rows.length);
        }
    }

    private void set(int group, double[] center, double radius, double lowerBound, Status status) {
        System.arraycopy(center, 0, centers, group * dimension, dimension);
        radii[group] = radius;
        lowerBounds[group] = lowerBound;
        statuses[group] = status;
        for (int p = proofStarts[group]; p < proofStarts[group + 1]; p++) {
            weights[p] = 0;
        }
        if (!longProofs.isEmpty()) {
            longProofs.remove(group);
        }
    }

    void setFinished(boolean all) {
        finished = all;
    }

    /** Whether every group reached the method's goal. */
    public boolean finished() {
        return finished;
    }

    /** That of the first group that is not optimal. */
    public Status status() {
        for (Status status : statuses) {
            if (status != Status.OPTIMAL) {
                return status;
            }
        }
        return Status.OPTIMAL;
    }

    public RowGroups groups() {
        return groups;
    }

    /** Throws unless the group has a ball. */
    public void requireBall(int group) {
        if (isEmpty(Objects.checkIndex(group, count())) || Double.isNaN(radii[group])) {
            throw new IllegalStateException(
                    "group " + group + (isEmpty(group) ? " is empty" : " has a bad row") + ", and has no ball");
        }
    }

    public int count() {
        return radii.length;
    }

    public int dimension() {
        return dimension;
    }

    public void copyCenter(int group, double[] into) {
        System.arraycopy(centers, group * dimension, into, 0, dimension);
    }

    public boolean isEmpty(int group) {
        return proofStarts[group] == proofStarts[group + 1];
    }

    public void pack(int group, float[] into, int at) {
        if (Double.isNaN(radii[group])) {
            Arrays.fill(into, at, at + dimension + 1, Float.NaN);
        } else {
            Roundings.pack(centers, group * dimension, dimension, radii[group], into, at);
        }
    }

    /** Turns the positions in each support into the caller's rows. */
    void renumber() {
        for (int p = 0; groups.order() != null && p < support.length; p++) {
            support[p] = groups.rowAt(support[p]);
        }
        for (Witnesses proof : longProofs.values()) {
            Arrays.setAll(proof.rows(), p -> groups.rowAt(proof.rows()[p]));
        }
    }

    public double radius(int group) {
        return radii[group];
    }

    public double lowerBound(int group) {
        return lowerBounds[group];
    }

    public Status status(int group) {
        return statuses[group];
    }

    /** A copy. */
    public long[] support(int group) {
        Witnesses best = longProofs.get(group);
        return best == null
                ? Arrays.copyOfRange(support, proofStarts[group], proofEnd(group))
                : best.rows().clone();
    }

    /** A copy. */
    public double[] weights(int group) {
        Witnesses best = longProofs.get(group);
        return best == null
                ? Arrays.copyOfRange(weights, proofStarts[group], proofEnd(group))
                : best.weights().clone();
    }

    private int proofEnd(int group) {
        int end = proofStarts[group + 1];
        while (end > proofStarts[group] && weights[end - 1] == 0) {
            end--;
        }
        return end;
    }

    /** Where a group's support lies among its own rows. */
    public long[] positions(int group) {
        long[] rows = support(group);
        for (int p = 0; p < rows.length; p++) {
            rows[p] = groups.indexIn(group, rows[p]);
        }
        return rows;
    }
}
