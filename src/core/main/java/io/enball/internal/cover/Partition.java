package io.enball.internal.cover;

import io.enball.internal.kernel.RowKernel;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Parts;
import io.enball.internal.rows.Rows;
import io.enball.internal.scan.HeldRows;
import io.enball.internal.small.SmallSolver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some held rows, shared out among balls that are each the smallest around their own. It counts its work, in values touched. */
final class Partition {
    /** A search needs no more exact balls than this, unless a small solver gives them anyway. */
    private static final double TOLERANCE = 1e-6;

    /** Solving costs about as much as touching each value so many times, and so many more. */
    private static final int SOLVE_FACTOR = 12, SOLVE_OVERHEAD = 400, LARGE_SOLVE_OVERHEAD = 30_000;

    private static final int MOST_SWEEPS = 4, MOST_HANDOVERS = 8, NEIGHBOURS = 4;
    private final int n, m;
    private final double[] values, radii;
    private final boolean hasRadii;
    private final Parts parts;
    private final RowKernel kernel;
    private final @Nullable SmallSolver small;
    private final double[] someValues, someRadii, measured;
    private final int[] members;
    private final Rows some;
    private final BitSet changed = new BitSet();
    private State state = new State(new double[0][], new double[0], new int[0], new double[0]);
    private long work;

    /** The centres and radii of the balls, and each row's ball and its squared distance from that centre. A centre is never changed in place. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record State(double[][] centers, double[] radii, int[] owners, double[] squared) {
        State copy() {
            return new State(centers.clone(), radii.clone(), owners.clone(), squared.clone());
        }

        int largest() {
            int largest = 0;
            for (int ball = 1; ball < radii.length; ball++) {
                largest = radii[ball] > radii[largest] ? ball : largest;
            }
            return largest;
        }

        double radius() {
            return radii[largest()];
        }
    }

    /** The rows' squares must be in range. */
    Partition(HeldRows rows, Parts parts, Context context) {
        this.parts = parts;
        n = rows.dimension();
        m = rows.size();
        values = rows.values();
        radii = IntStream.range(0, m).mapToDouble(rows::radius).toArray();
        hasRadii = rows.rows().hasRadii();
        kernel = context.kernels().rows(rows.rows());
        small = SmallSolver.suits(1, n) ? new SmallSolver(n, context.kernels()) : null;
        someValues = new double[m * n];
        someRadii = new double[m];
        measured = new double[m];
        members = new int[m];
        some = Rows.of(someValues, hasRadii ? someRadii : null, m, n);
    }

    State state() {
        return state;
    }

    void restore(State earlier) {
        state = earlier.copy();
    }

    long work() {
        return work;
    }

    /** Gives each row to its nearest of these centres, and settles. */
    void start(double[][] centers) {
        state = new State(centers.clone(), new double[centers.length], new int[m], new double[m]);
        Arrays.fill(state.squared(), Double.POSITIVE_INFINITY);
        for (int ball = 0; ball < centers.length; ball++) {
            attract(ball);
        }
        changed.set(0, centers.length);
        settle();
    }

    /** Moves a ball's centre onto a row, and settles. */
    void move(int ball, int row) {
        state.centers()[ball] = Arrays.copyOfRange(values, row * n, (row + 1) * n);
        changed.set(ball);
        shareOut(ball);
        settle();
    }

    /** A row of a ball that is far from its centre: the farthest of a few. */
    int outerRow(int ball, SplittableRandom random) {
        int count = collect(ball), row = count == 0 ? random.nextInt(m) : members[random.nextInt(count)];
        for (int tries = random.nextInt(1 + count); tries > 0; tries--) {
            int other = members[random.nextInt(count)];
            row = reach(other) > reach(row) ? other : row;
        }
        return row;
    }

    double[][] anyRows(int count, SplittableRandom random) {
        return random.ints(count, 0, m)
                .mapToObj(row -> Arrays.copyOfRange(values, row * n, (row + 1) * n))
                .toArray(double[][]::new);
    }

    private double reach(int row) {
        return Math.sqrt(state.squared()[row]) + radii[row];
    }

    /** Gives each ball its rows' smallest, and each row its nearest centre, until nothing moves. Then the largest hands rows over. */
    private void settle() {
        for (int sweep = 1; !changed.isEmpty(); sweep++) {
            int[] balls = changed.stream().toArray();
            changed.clear();
            for (int ball : balls) {
                refit(ball);
            }
            for (int ball : sweep < MOST_SWEEPS ? balls : new int[0]) {
                shareOut(ball);
            }
        }
        int handovers = 0;
        while (handovers < MOST_HANDOVERS && handOver(state.largest())) {
            handovers++;
        }
    }

    /** After a centre has moved: takes the rows that are now nearer to it, and lets its own go to any nearer one. */
    private void shareOut(int ball) {
        int count = collect(ball);
        double farthest = 0;
        for (int p = 0; p < count; p++) {
            state.squared()[members[p]] = squaredFrom(members[p], state.centers()[ball]);
            farthest = Math.max(farthest, state.squared()[members[p]]);
        }
        for (int other = 0; other < state.centers().length; other++) {
            // No row is nearer to a centre that is over twice as far from its own.
            if (other != ball && squaredApart(ball, other) < 4 * farthest) {
                for (int p = 0; p < count; p++) {
                    give(members[p], other, squaredFrom(members[p], state.centers()[other]));
                }
                work += (long) count * n;
            }
        }
        work += (long) state.centers().length * n;
        attract(ball);
    }

    private void attract(int ball) {
        kernel.squaredDistances(0, m, state.centers()[ball], measured, 0);
        double[] squared = state.squared();
        for (int row = 0; row < m; row++) {
            if (measured[row] < squared[row]) {
                give(row, ball, measured[row]);
            }
        }
        work += m + (long) m * n / 4;
    }

    /** If it is clearly nearer. */
    private void give(int row, int ball, double squared) {
        if (squared < state.squared()[row] * (1 - 1e-9)) {
            changed.set(ball);
            changed.set(state.owners()[row]);
            state.owners()[row] = ball;
            state.squared()[row] = squared;
        }
    }

    /** Gives a row on a ball's boundary to a neighbour that stays smaller. Returns whether it did. */
    private boolean handOver(int ball) {
        double radius = state.radii()[ball];
        int[] outer = Arrays.stream(members, 0, collect(ball))
                .filter(row -> reach(row) >= radius * (1 - 10 * TOLERANCE))
                .limit(n + 1L)
                .toArray();
        for (int row : outer) {
            int tried = 0;
            for (int other = 0; other < state.centers().length && tried < NEIGHBOURS; other++) {
                // The neighbour's new ball has at least this square of a radius, by its old proof with the row added.
                double own = state.radii()[other], distance = Math.sqrt(squaredFrom(row, state.centers()[other]));
                if (other != ball
                        && ((distance <= own || hasRadii)
                                ? distance < 2 * radius
                                : (distance * distance + own * own) / (2 * distance) < radius)) {
                    tried++;
                    double[] center = state.centers()[other];
                    state.owners()[row] = other;
                    solve(other);
                    if (state.radii()[other] < radius * (1 - 10 * TOLERANCE)) {
                        refit(other);
                        refit(ball);
                        return true;
                    }
                    state.owners()[row] = ball;
                    state.centers()[other] = center;
                    state.radii()[other] = own;
                }
            }
            work += (long) state.centers().length * n;
        }
        return false;
    }

    private void refit(int ball) {
        for (int p = solve(ball) - 1; p >= 0; p--) {
            state.squared()[members[p]] = squaredFrom(members[p], state.centers()[ball]);
        }
    }

    /** Returns the number of its rows. A ball with none stays where it is. */
    private int solve(int ball) {
        int count = collect(ball);
        for (int p = 0; p < count; p++) {
            System.arraycopy(values, members[p] * n, someValues, p * n, n);
            someRadii[p] = radii[members[p]];
        }
        work += SOLVE_OVERHEAD + (long) SOLVE_FACTOR * count * n;
        if (count == 0) {
            state.radii()[ball] = 0;
        } else if (small != null && SmallSolver.suits(count, n) && small.solve(some, 0, count, TOLERANCE)) {
            state.centers()[ball] = small.center().clone();
            state.radii()[ball] = small.radius();
        } else {
            Incumbent found = parts.ball(some.slice(0, count), TOLERANCE);
            state.centers()[ball] = found.center();
            state.radii()[ball] = found.radius();
            work += LARGE_SOLVE_OVERHEAD;
        }
        return count;
    }

    private int collect(int ball) {
        int[] owners = state.owners();
        int count = 0;
        for (int row = 0; row < m; row++) {
            if (owners[row] == ball) {
                members[count++] = row;
            }
        }
        work += m / 2;
        return count;
    }

    private double squaredFrom(int row, double[] center) {
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += (values[row * n + j] - center[j]) * (values[row * n + j] - center[j]);
        }
        return sum;
    }

    private double squaredApart(int ball, int other) {
        double[] one = state.centers()[ball], two = state.centers()[other];
        double sum = 0;
        for (int j = 0; j < n; j++) {
            sum += (one[j] - two[j]) * (one[j] - two[j]);
        }
        return sum;
    }
}
