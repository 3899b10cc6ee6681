package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.kernel.Panel;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For many dimensions. A row's distance only falls, so it is measured against later picks only while it could still be the
 * farthest. Each round lowers a threshold, and brings the rows over it up to date, a tile of rows against a tile of picks at a
 * time. Those that stay over it are the candidates, and supply the picks until none is left.
 */
final class LazyFrontier implements Frontier {
    /** A tile has at most so many rows and values. */
    private static final int TILE_ROWS = 192, TILE_VALUES = 1 << 17;

    /** A round takes in about this share of the rows, and more if it finds few candidates. */
    private static final int SHARE = 64, SAMPLE = 4096, FEW_CANDIDATES = 32, MANY_CANDIDATES = 256;

    private final Rows rows;
    private final Context context;
    private final BooleanSupplier giveUp;
    private final int n;

    /** For each row, its squared distance from the first so many picks. */
    private final double[] squared;

    private final int[] seen;
    private final @Nullable Tile[] tiles;
    private final double[] origin;

    /** |a|^2 + |b|^2 - 2 a.b is within this share of |a|^2 + |b|^2 of what the plain loop gives, shift and all. */
    private final double slack;

    /** The picks less the origin, where each begins there, its square and its row. */
    private double[] picks = {};

    private int[] starts = {}, pickRows = {};
    private double[] squares = {};
    private int pickCount;
    private int[] candidates = {};
    private double threshold = Double.POSITIVE_INFINITY;
    private int intake = SAMPLE / SHARE;
    private int farthest;

    LazyFrontier(Rows rows, Context context, BooleanSupplier giveUp) {
        this.rows = rows;
        this.context = context;
        this.giveUp = giveUp;
        n = rows.dimension();
        origin = new double[n];
        rows.copyRow(0, origin, 0);
        slack = (4 * n + 64) * Kernels.ROUNDOFF;
        squared = new double[(int) rows.count()];
        Arrays.fill(squared, Double.POSITIVE_INFINITY);
        seen = new int[squared.length];
        tiles = new Tile[context.workers().limit()];
    }

    @Override
    public void add(int pick) {
        if (pickCount == starts.length) {
            int capacity = (int) Math.min(2L * pickCount + 4, (Integer.MAX_VALUE - 8) / n);
            if (capacity == pickCount) {
                throw new IllegalArgumentException("the picks are more than the limit of " + picks.length + " values");
            }
            picks = Arrays.copyOf(picks, capacity * n);
            pickRows = Arrays.copyOf(pickRows, capacity);
            squares = Arrays.copyOf(squares, capacity);
            starts = IntStream.range(0, capacity).map(index -> index * n).toArray();
        }
        pickRows[pickCount] = pick;
        squares[pickCount] = shifted(pick, picks, starts[pickCount], tile(0).arrays);
        pickCount++;
        candidates = stillOver(candidates);
    }

    /** Copies a row less the origin, and returns its square. */
    private double shifted(int row, double[] into, int at, ArrayKernel arrays) {
        rows.copyRow(row, into, at);
        for (int j = 0; j < n; j++) {
            into[at + j] -= origin[j];
        }
        return arrays.dot(into, at, into, at, n);
    }

    private Tile tile(int worker) {
        Tile tile = tiles[worker] == null ? new Tile() : tiles[worker];
        tiles[worker] = tile;
        return tile;
    }

    @Override
    public int farthest() {
        while (candidates.length == 0) {
            double[] sample = new double[Math.min(SAMPLE, squared.length)];
            Arrays.setAll(sample, s -> squared[(int) ((long) s * squared.length / sample.length)]);
            threshold = Order.select(
                    sample, sample.length, Math.max(0, sample.length - 1 - intake * sample.length / SAMPLE));
            candidates = stillOver(over());
            if (giveUp.getAsBoolean()) {
                return -1;
            }
            intake = Math.clamp(
                    candidates.length < FEW_CANDIDATES
                            ? 2L * intake
                            : candidates.length > MANY_CANDIDATES ? intake / 2 : intake,
                    1,
                    SAMPLE / 8);
        }
        farthest = candidates[0];
        for (int row : candidates) {
            farthest = squared[row] > squared[farthest] ? row : farthest;
        }
        return farthest;
    }

    @Override
    public double distance() {
        return Math.sqrt(squared[farthest]);
    }

    private int[] over() {
        int[] over = new int[1024];
        int count = 0;
        for (int row = 0; row < squared.length; row++) {
            if (squared[row] >= threshold) {
                over = count < over.length ? over : Arrays.copyOf(over, (int) Math.min(squared.length, 2L * count));
                over[count++] = row;
            }
        }
        return Arrays.copyOf(over, count);
    }

    /** Those of some ascending rows that are over the threshold once they are up to date. */
    private int[] stillOver(int[] some) {
        long behind = 0;
        for (int row : some) {
            behind += pickCount - seen[row];
        }
        int size = Math.clamp(Math.min(TILE_VALUES / n, some.length / 2 + 1), 1, TILE_ROWS);
        context.workers().run(Math.ceilDiv(some.length, size), (behind / 2 + 4L * some.length) * n, (worker, chunk) -> {
            if (!giveUp.getAsBoolean()) {
                tile(worker).catchUp(some, chunk * size, Math.min(some.length, (chunk + 1) * size));
            }
            rows.checkReadable();
        });
        return Arrays.stream(some).filter(row -> squared[row] >= threshold).toArray();
    }

    /** One thread's scratch. Dot products rule out nearly every pair, at a third of the cost of a distance, and the plain loop measures the rest. */
    private final class Tile {
        private final ArrayKernel arrays = context.kernels().arrays();
        private final int capacity = Math.clamp(TILE_VALUES / n, 1, TILE_ROWS);
        private final double[] points = new double[capacity * n],
                own = new double[capacity],
                dots = new double[capacity * Panel.COLUMNS],
                one = new double[n],
                other = new double[n];
        private final int[] active = new int[capacity];

        void catchUp(int[] some, int first, int end) {
            int from = pickCount;
            for (int p = 0; p < end - first; p++) {
                own[p] = shifted(some[first + p], points, p * n, arrays);
                from = Math.min(from, seen[some[first + p]]);
            }
            for (int to; from < pickCount; from = to) {
                to = Math.min(pickCount, (from / Panel.COLUMNS + 1) * Panel.COLUMNS);
                int count = 0;
                for (int p = 0; p < end - first; p++) {
                    if (seen[some[first + p]] < to && squared[some[first + p]] >= threshold) {
                        active[count++] = p * n;
                    }
                }
                multiply(count, from, to);
                for (int a = 0; a < count; a++) {
                    int p = active[a] / n;
                    measure(some[first + p], own[p], a * Panel.COLUMNS - from, to);
                }
            }
        }

        private void multiply(int count, int from, int to) {
            Arrays.fill(dots, 0, count * Panel.COLUMNS, 0);
            for (int entry = 0; entry < n && count > 0; entry += Panel.DEPTH) {
                arrays.panel().pack(picks, starts, from, to - from, entry, Math.min(n, entry + Panel.DEPTH));
                for (int a = 0; a < count; a += Panel.ROWS) {
                    double[] products = arrays.panel().multiply(points, active, a, Math.min(Panel.ROWS, count - a));
                    for (int at = 0, size = Math.min(Panel.ROWS, count - a) * Panel.COLUMNS, start = a * Panel.COLUMNS;
                            at < size;
                            at++) {
                        dots[start + at] += products[at];
                    }
                }
            }
        }

        /** The row's product with pick k is at {@code base + k}. */
        private void measure(int row, double square, int base, int to) {
            double surely = squared[row];
            boolean mayFall = false;
            double limit = surely + 0x1p-1000 - square * (1 - slack), shrink = 1 - slack;
            // Products that overflow give NaN, which rules out nothing.
            for (int k = seen[row]; k < to && !mayFall; k++) {
                mayFall = !(squares[k] * shrink - 2 * dots[base + k] >= limit && squares[k] < Double.POSITIVE_INFINITY)
                        || square == Double.POSITIVE_INFINITY;
            }
            for (int k = seen[row]; k < to && mayFall; k++) {
                double most = (square + squares[k]) * (1 + slack) - 2 * dots[base + k] + 0x1p-1000;
                surely = most >= 0 && most < surely ? most : surely;
            }
            for (int k = seen[row]; k < to && mayFall; k++) {
                double least = (square + squares[k]) * (1 - slack) - 2 * dots[base + k] - 0x1p-1000;
                if (!(least > surely && least < Double.POSITIVE_INFINITY)) {
                    squared[row] = Math.min(squared[row], plainly(row, pickRows[k]));
                }
            }
            seen[row] = to;
        }

        private double plainly(int row, int pick) {
            rows.copyRow(row, one, 0);
            rows.copyRow(pick, other, 0);
            return Lengths.squared(one, 0, other, 0, n);
        }
    }
}
