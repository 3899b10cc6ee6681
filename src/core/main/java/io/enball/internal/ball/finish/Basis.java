package io.enball.internal.ball.finish;

import io.enball.internal.engine.linear.Cholesky;
import io.enball.internal.engine.run.Patience;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the support affinely independent, with a Cholesky factor of the Gram matrix of its edges c_i - c_0.
 *
 * <p>The base c_0 is one of the larger balls. Large balls lie close to the centre and so to each other, and only edges
 * from one of them keep those small distances accurate beside the long ones.
 */
final class Basis {
    /**
     * An edge is dependent if its squared distance from the others' span is under this share of its own square. A large base ball lies close
     * to the centre, and feels a smaller error, so the share is then of the edge's length times the base's distance.
     */
    private static final double DEPENDENT = 1e-13;

    /** A smaller pivot has lost too many digits to cancellation, and is measured on the rows instead. */
    private static final double DOUBTFUL = 1e-5;

    /** The base may be this many times farther from the centre than the nearest row of the support. */
    private static final double BASE_SLACK = 16;

    /** A nearly dependent row magnifies the factor's errors, so they compound as the support turns over. */
    private static final int MAX_TURNOVERS = 4;

    private final WorkingSet set;
    private final DualPoint dual;
    private final Cholesky factor;
    private final double[] base;
    private final double[] edge;
    private int drops, blocking;
    private double lastImbalance;

    Basis(WorkingSet set, DualPoint dual) {
        this.set = set;
        this.dual = dual;
        factor = new Cholesky(set.passes().arrays());
        base = new double[set.dimension()];
        edge = new double[set.dimension()];
    }

    Cholesky factor() {
        return factor;
    }

    /**
     * Adds a row. While it depends on the support, weight moves between them, which leaves x in place, until a row drops
     * out or its own weight reaches a limit.
     */
    void admit(int slot, double weight) {
        for (double[] change; (change = tryToAdmit(slot, weight)) != null; ) {
            boolean rises = weight == 0 || !dual.isCapped() || (weight < dual.cap(slot) && isFarther(slot, change));
            for (int p = 0; rises && p < dual.size(); p++) {
                change[p] = -change[p];
            }
            double room = rises ? dual.cap(slot) - weight : weight, step = move(change, room);
            if (step == room) {
                dual.leaveOutside(slot, rises ? dual.cap(slot) : 0);
                return;
            }
            weight = Math.clamp(rises ? weight + step : weight - step, 0, dual.cap(slot));
            drop(blocking);
        }
    }

    /** Whether D rises as a row takes weight from the support in these proportions. */
    private boolean isFarther(int slot, double[] coordinates) {
        double theirs = 0;
        for (int p = 0; p < dual.size(); p++) {
            theirs += coordinates[p] * dual.residual(dual.slots()[p]);
        }
        return dual.residual(slot) > theirs;
    }

    /** Adds a row and returns null, unless it depends on the support. Then it returns the weights whose mean it is. */
    private double @Nullable [] tryToAdmit(int slot, double weight) {
        if (dual.size() > 0) {
            int size = dual.size();
            set.copyRow(dual.slots()[0], base);
            set.copyRow(slot, edge);
            for (int j = 0; j < edge.length; j++) {
                edge[j] = base[j] - edge[j];
            }
            double length = set.passes().arrays().dot(edge, edge);
            double[] row = project(edge);
            double pivot = length - set.passes().arrays().dot(row, 0, row, 0, size - 1);
            boolean spansAll = size > edge.length;
            if (!spansAll && pivot > DOUBTFUL * length) {
                append(slot, weight, row, pivot);
                return null;
            }
            double[] coordinates = affineCoordinates(row.clone());
            if (!spansAll) {
                pivot = refine(row, coordinates);
                if (pivot > DEPENDENT * Math.min(length, Math.sqrt(length) * 2 * baseDistance(slot))) {
                    append(slot, weight, row, pivot);
                    return null;
                }
            }
            return coordinates;
        }
        dual.append(slot, weight);
        return null;
    }

    /** About how far the centre will lie from the base, once a row has entered. */
    private double baseDistance(int slot) {
        return Math.max(DEPENDENT, Math.max(dual.touchDistance(dual.slots()[0]), dual.overhang(slot) / 2));
    }

    void append(int slot, double weight, double[] row, double pivot) {
        factor.append(row, pivot);
        dual.append(slot, weight);
    }

    /** A vector's components along the orthonormal basis of the edges, with one spare entry. */
    private double[] project(double[] vector) {
        double[] row = new double[dual.size()];
        set.passes().slopes(dual.slots(), row.length, base, vector, row);
        System.arraycopy(row, 1, row, 0, row.length - 1);
        factor.forward(row, 0);
        return row;
    }

    /** Turns a projection, in place, into weights on the support that sum to 1. */
    private double[] affineCoordinates(double[] projection) {
        factor.backward(projection);
        complete(projection, 1);
        return projection;
    }

    /** Shifts the edges' entries up by one, and gives the base what brings their sum to {@code total}. */
    private void complete(double[] entries, double total) {
        for (int p = dual.size() - 1; p > 0; p--) {
            entries[p] = entries[p - 1];
            total -= entries[p];
        }
        entries[0] = total;
    }

    /** Projects what is left of the edge once more, corrects both arrays, and returns the pivot. */
    private double refine(double[] row, double[] coordinates) {
        int size = dual.size();
        double[] rest = new double[edge.length];
        set.passes().combine(dual.slots(), coordinates, size, base, rest);
        for (int j = 0; j < rest.length; j++) {
            rest[j] = edge[j] - rest[j];
        }
        double[] correction = project(rest);
        double pivot = set.passes().arrays().dot(rest, rest)
                - set.passes().arrays().dot(correction, 0, correction, 0, size - 1);
        set.passes().arrays().addScaled(1, correction, row, size - 1);
        factor.backward(correction);
        complete(correction, 0);
        set.passes().arrays().addScaled(1, correction, coordinates, size);
        return pivot;
    }

    /** Changes the weights by a multiple of at most {@code most}, which it returns. If that is less, one is at a limit. */
    double move(double[] change, double most) {
        double[] weights = dual.weights();
        int[] slots = dual.slots();
        double step = most;
        blocking = -1;
        for (int p = 0; p < dual.size(); p++) {
            double next = weights[p] + step * change[p];
            if (next < 0 || next > dual.cap(slots[p])) {
                step = Math.min(step, (limitAhead(p, change[p]) - weights[p]) / change[p]);
                blocking = p;
            }
        }
        for (int p = 0; p < dual.size(); p++) {
            double next = weights[p] + step * change[p], cap = dual.cap(slots[p]);
            weights[p] = next < 0 ? 0 : next > cap ? cap : next;
        }
        if (blocking >= 0) {
            weights[blocking] = limitAhead(blocking, change[blocking]);
        }
        return step;
    }

    double limitAhead(int position, double change) {
        return change > 0 ? dual.cap(dual.slots()[position]) : 0;
    }

    /** Writes the change of weights, summing to 0, that would make the given residuals equal. */
    void balance(double[] residuals, double[] change) {
        for (int p = 1; p < dual.size(); p++) {
            change[p - 1] = (residuals[p] - residuals[0]) / 2;
        }
        factor.forward(change, 0);
        factor.backward(change);
        complete(change, 0);
    }

    void drop(int position) {
        if (position > 0) {
            factor.remove(position - 1);
        } else if (factor.size() > 0) {
            factor.rebase();
        }
        dual.remove(position);
        drops++;
    }

    boolean hasPoorBase() {
        return dual.touchDistance(dual.slots()[0]) > BASE_SLACK * dual.touchDistance(dual.slots()[largestPosition()]);
    }

    /** Factors the support afresh, from its largest ball. Giving up leaves the remaining rows out. */
    void rebuild(BooleanSupplier giveUp) {
        int[] slots = Arrays.copyOf(dual.slots(), dual.size());
        double[] weights = Arrays.copyOf(dual.weights(), dual.size());
        int first = largestPosition();
        clear();
        if (slots.length > 0) {
            admit(slots[first], weights[first]);
        }
        for (int p = 0; p < slots.length && !giveUp.getAsBoolean(); p++) {
            if (p != first) {
                admit(slots[p], weights[p]);
            }
        }
    }

    void clear() {
        dual.clear();
        factor.clear();
        drops = 0;
    }

    private int largestPosition() {
        int largest = 0;
        for (int p = 1; p < dual.size(); p++) {
            if (set.radii()[dual.slots()[p]] > set.radii()[dual.slots()[largest]]) {
                largest = p;
            }
        }
        return largest;
    }

    /** How long pivots on so many rows may go on. */
    Patience patienceFor(int rows) {
        lastImbalance = Double.POSITIVE_INFINITY;
        return new Patience(50 + 4L * Math.min(rows, set.dimension()), 1000 + 100L * rows);
    }

    /** A row that is wrong by no more than the support's own imbalance may not be wrong at all. */
    static boolean isClearlyWrong(double violation, double imbalance) {
        return violation > 2 * imbalance;
    }

    /** Call once a pivot. The factor is due if it is worn, or if a step that only balanced the support did not halve its imbalance. */
    boolean isDueForRebuild(boolean rowEnters, double imbalance) {
        boolean stalled = !rowEnters && imbalance > lastImbalance / 2 && drops > 0;
        lastImbalance = rowEnters ? Double.POSITIVE_INFINITY : imbalance;
        return stalled || drops > MAX_TURNOVERS * dual.size();
    }
}
