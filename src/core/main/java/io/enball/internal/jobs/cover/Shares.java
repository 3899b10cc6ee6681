package io.enball.internal.jobs.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The state of a search: each ball's centre, radius and rows. Every change can be undone back to the last commit, and costs only as much as
 * the balls that it touches.
 */
final class Shares {
    /** Null for a ball that was dropped. A centre is never changed in place. */
    private final double[] @Nullable [] centers, saved;

    private final double[] radii;
    private final int[][] rows;
    private final int[] sizes, owners, positions;
    private final CenterGrid grid;

    /** A tournament tree for the largest ball. Node v holds the largest ball under it, and ball b is the leaf b + the number of balls. */
    private final int[] winners;

    private final List<Before> journal = new ArrayList<>();
    private final BitSet touched = new BitSet(), unsaved = new BitSet();
    private int live;

    /** A ball as it was at the last commit. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Before(int ball, double @Nullable [] center, double radius, int[] rows) {}

    Shares(double[][] start, int[] owners, double width) {
        int count = start.length;
        centers = start.clone();
        saved = start.clone();
        radii = new double[count];
        sizes = new int[count];
        rows = new int[count][];
        this.owners = owners;
        positions = new int[owners.length];
        for (int row = 0; row < owners.length; row++) {
            positions[row] = sizes[owners[row]]++;
        }
        grid = new CenterGrid(count, start[0].length, width);
        winners = new int[2 * count];
        for (int ball = 0; ball < count; ball++) {
            rows[ball] = new int[sizes[ball]];
            grid.put(ball, start[ball]);
            winners[count + ball] = ball;
        }
        for (int row = 0; row < owners.length; row++) {
            rows[owners[row]][positions[row]] = row;
        }
        for (int node = count - 1; node > 0; node--) {
            winners[node] = winners[2 * node];
        }
        live = count;
    }

    private void touch(int ball) {
        if (!touched.get(ball)) {
            touched.set(ball);
            journal.add(new Before(ball, centers[ball], radii[ball], Arrays.copyOf(rows[ball], sizes[ball])));
        }
    }

    /** A null centre drops the ball. */
    void set(int ball, double @Nullable [] center, double radius) {
        touch(ball);
        assign(ball, center, radius);
    }

    private void assign(int ball, double @Nullable [] center, double radius) {
        live += (center == null ? 0 : 1) - (centers[ball] == null ? 0 : 1);
        centers[ball] = center;
        radii[ball] = radius;
        grid.put(ball, center);
        for (int node = (radii.length + ball) / 2; node > 0; node /= 2) {
            int left = winners[2 * node],
                    right = winners[2 * node + 1],
                    winner = radii[right] > radii[left] ? right : left;
            if (winner == winners[node] && winner != ball) {
                break;
            }
            winners[node] = winner;
        }
    }

    /** The last row of its old ball takes its position there. */
    void give(int row, int ball) {
        int from = owners[row];
        touch(from);
        touch(ball);
        int last = rows[from][--sizes[from]];
        rows[from][positions[row]] = last;
        positions[last] = positions[row];
        if (sizes[ball] == rows[ball].length) {
            rows[ball] = Arrays.copyOf(rows[ball], 2 * sizes[ball] + 4);
        }
        positions[row] = sizes[ball];
        rows[ball][sizes[ball]++] = row;
        owners[row] = ball;
    }

    /** The balls that have changed since the last commit. */
    List<Before> journal() {
        return journal;
    }

    void commit() {
        for (Before before : journal) {
            touched.clear(before.ball());
            unsaved.set(before.ball());
        }
        journal.clear();
    }

    /** The journal is kept, so that the caller can see which balls were put back. */
    void undo() {
        for (Before before : journal) {
            int ball = before.ball();
            assign(ball, before.center(), before.radius());
            sizes[ball] = before.rows().length;
            for (int p = 0; p < sizes[ball]; p++) {
                int row = before.rows()[p];
                rows[ball][p] = row;
                owners[row] = ball;
                positions[row] = p;
            }
        }
    }

    /** Remembers the centres as they were committed. */
    void save() {
        for (int ball = unsaved.nextSetBit(0); ball >= 0; ball = unsaved.nextSetBit(ball + 1)) {
            saved[ball] = centers[ball];
        }
        unsaved.clear();
    }

    double[][] savedCenters() {
        return Arrays.stream(saved).filter(Objects::nonNull).toArray(double[][]::new);
    }

    /** See {@link CenterGrid#near}. */
    int near(double[] point, double range, int[] into) {
        return grid.near(point, range, into);
    }

    /** Balls are numbered below this. */
    int capacity() {
        return radii.length;
    }

    int count() {
        return live;
    }

    boolean exists(int ball) {
        return centers[ball] != null;
    }

    double[] center(int ball) {
        return Objects.requireNonNull(centers[ball]);
    }

    double radius(int ball) {
        return radii[ball];
    }

    int largest() {
        return winners[1];
    }

    /** Valid up to {@link #size}, and until the next change. */
    int[] rows(int ball) {
        return rows[ball];
    }

    int size(int ball) {
        return sizes[ball];
    }
}
