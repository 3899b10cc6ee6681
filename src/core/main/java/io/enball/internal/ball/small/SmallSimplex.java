package io.enball.internal.ball.small;

import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.rows.Rows;

/**
 * At most n + 1 balls with positive weights, whose weighted mean is the centre of their smallest ball. It is the finish's
 * pivot step, in so few dimensions that starting each step afresh is quickest. It allocates nothing.
 */
final class SmallSimplex {

    private static final int SLOTS = Members.SLOTS, WIDTH = Rows.SHORTEST_LONG_ROW;

    private final int dimension;
    private final Members members;
    private final Targets targets;
    private final int[] slots;

    /** By slot. A centre has at least three coordinates, the spare ones 0, so that the plane and space need no loop. */
    private final double[] centers = new double[SLOTS * WIDTH];

    private final int[] rows = new int[SLOTS];

    /** By position. */
    private final double[] weights = new double[SLOTS];

    private final double[] offset = new double[WIDTH];

    SmallSimplex(int dimension) {
        this.dimension = dimension;
        members = new Members(dimension);
        targets = new Targets(members);
        slots = members.slots;
    }

    /** Starts afresh, from one row of the columns. */
    void start(SmallColumns columns, int row) {
        members.hasRadii = columns.hasRadii;
        members.size = 0;
        append(columns, row);
        weights[0] = 1;
    }

    /** Starts from an earlier support. Returns false unless those rows, or all but one of them, are still the support of their own ball. */
    boolean resume(SmallColumns columns, int[] support, int count) {
        start(columns, support[0]);
        members.radius = 0;
        for (int p = 1; p < count; p++) {
            append(columns, support[p]);
        }
        if (count == 1) {
            return true;
        }
        if (targets.aim() != Members.POINT) {
            return false;
        }
        if (arrive()) {
            return true;
        }
        int lightest = 0;
        for (int p = 1; p < count; p++) {
            lightest = members.target[p] < members.target[lightest] ? p : lightest;
        }
        int freed = slots[lightest];
        slots[lightest] = slots[--members.size];
        slots[members.size] = freed;
        return members.size == 1 || (targets.aim() == Members.POINT && arrive());
    }

    private void append(SmallColumns columns, int row) {
        int slot = slots[members.size], at = slot * WIDTH;
        columns.copyCenter(row, centers, at);
        members.radii[slot] = columns.radius(row);
        rows[slot] = row;
        double x = centers[at], y = centers[at + 1], z = centers[at + 2];
        for (int p = 0; p < members.size; p++) {
            int other = slots[p] * WIDTH;
            double u = x - centers[other], v = y - centers[other + 1], w = z - centers[other + 2];
            double squared = u * u + v * v + w * w;
            for (int j = 3; j < dimension; j++) {
                u = centers[at + j] - centers[other + j];
                squared += u * u;
            }
            members.squared[slot * SLOTS + slots[p]] = squared;
            members.squared[slots[p] * SLOTS + slot] = squared;
        }
        weights[members.size++] = 0;
    }

    /** Adds a row that sticks out of the ball. Returns false if rounding got in the way. */
    boolean enter(SmallColumns columns, int row) {
        if (columns.radius(row) >= members.radius && members.hasRadii) {
            start(columns, row);
            return true;
        }
        append(columns, row);
        while (members.size > 1) {
            int kind = targets.aim();
            if (kind == Members.POINT && arrive()) {
                return true;
            }
            int leaving = kind == Members.FAILED ? -1 : stepToFirstZero(kind == Members.POINT);
            if (leaving < 0 || leaving == members.size - 1) {
                return false;
            }
            drop(leaving);
        }
        weights[0] = 1;
        return true;
    }

    /** Takes the target's weights, if all are positive. */
    private boolean arrive() {
        boolean inside = true;
        for (int p = 0; p < members.size; p++) {
            inside &= members.target[p] > 0;
        }
        if (inside) {
            System.arraycopy(members.target, 0, weights, 0, members.size);
        }
        return inside;
    }

    /** Moves toward the target, or along it, until a weight reaches 0. Returns its position, or -1. */
    private int stepToFirstZero(boolean toward) {
        double[] change = members.target;
        double length = Double.POSITIVE_INFINITY;
        int blocking = -1;
        for (int p = 0; p < members.size; p++) {
            change[p] -= toward ? weights[p] : 0;
            if (weights[p] + length * change[p] < 0) {
                length = weights[p] / -change[p];
                blocking = p;
            }
        }
        for (int p = 0; p < members.size; p++) {
            double weight = weights[p] + length * change[p];
            weights[p] = weight > 0 ? weight : 0;
        }
        return blocking;
    }

    /** The entering row stays last. */
    private void drop(int position) {
        int last = --members.size, freed = slots[position];
        slots[position] = slots[last - 1];
        weights[position] = weights[last - 1];
        slots[last - 1] = slots[last];
        weights[last - 1] = weights[last];
        slots[last] = freed;
    }

    /** Writes the weighted mean, as doubles can store it, and returns the square of how far that is from the mean itself. */
    double locate(double[] center) {
        int base = slots[0] * WIDTH;
        double u = 0, v = 0, w = 0;
        for (int p = 1; p < members.size; p++) {
            int at = slots[p] * WIDTH;
            u += weights[p] * (centers[at] - centers[base]);
            v += weights[p] * (centers[at + 1] - centers[base + 1]);
            w += weights[p] * (centers[at + 2] - centers[base + 2]);
        }
        offset[0] = u;
        offset[1] = v;
        offset[2] = w;
        for (int j = 3; j < dimension; j++) {
            offset[j] = 0;
            for (int p = 1; p < members.size; p++) {
                offset[j] += weights[p] * (centers[slots[p] * WIDTH + j] - centers[base + j]);
            }
        }
        double squared = 0, lost = 0;
        for (int j = 0; j < dimension; j++) {
            center[j] = centers[base + j] + offset[j];
            double error = center[j] - centers[base + j] - offset[j];
            squared += offset[j] * offset[j];
            lost += error * error;
        }
        members.radius = Math.sqrt(squared) + members.radii[slots[0]];
        return lost;
    }

    /** L(w), rounded down.  */
    double provedRadius() {
        double ofCenters = 0, ofRadii = 0, radii = 0, total = 0;
        for (int p = 0; p < members.size; p++) {
            double radius = members.radii[slots[p]];
            for (int q = 0; q < p; q++) {
                double pair = weights[p] * weights[q], difference = radius - members.radii[slots[q]];
                ofCenters += pair * members.squared[slots[p] * SLOTS + slots[q]];
                ofRadii += pair * difference * difference;
            }
            radii += weights[p] * radius;
            total += weights[p];
        }
        return Margins.pairwiseBound(radii, ofCenters, ofRadii, total, members.size, dimension);
    }

    /** Writes the support in ascending order, each row plus {@code firstRow}, and the weights, from index {@code at}. */
    void writeProof(long firstRow, long[] support, double[] shares, int at) {
        double total = 0;
        for (int p = 0; p < members.size; p++) {
            total += weights[p];
        }
        double scale = 1 / total;
        for (int p = 0; p < members.size; p++) {
            int row = rows[slots[p]], rank = at;
            for (int q = 0; q < members.size; q++) {
                rank += (rows[slots[q]] - row) >>> 31;
            }
            support[rank] = firstRow + row;
            shares[rank] = weights[p] * scale;
        }
    }

    boolean holds(int row) {
        boolean held = false;
        for (int p = 0; p < members.size; p++) {
            held |= rows[slots[p]] == row;
        }
        return held;
    }

    int size() {
        return members.size;
    }

    /** As of the last {@link #locate}. */
    double radius() {
        return members.radius;
    }
}
