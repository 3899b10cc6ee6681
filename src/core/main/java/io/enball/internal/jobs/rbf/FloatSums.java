package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.FloatBlocks;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.kernel.Screen;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * The sums in float32 tiles. Rows are centred, and scaled so that E = 1 - 2^-t with t = |a|^2 + |b|^2 - 2 a.b.
 *
 * <p>The margin. Let u = 2^-24 and S = |a|^2 + |b|^2.
 *
 * <ol>
 *   <li>Rounding a and b to float32 changes t by at most 4 u S, and rounding the two squares by u S.
 *   <li>The product meets n roundings, each of at most u times the sum of |2 a_j b_j|, which is at most S. Adding the three parts takes 3 u S.
 *   <li>E changes by at most ln 2 times as much as t does.
 *   <li>E itself takes eight roundings, its weight one, and the sum of a run of terms one for each. E is at most 1, and at most 2 ln 2 S.
 * </ol>
 */
public final class FloatSums implements Sums {
    private static final int BLOCK = FloatBlocks.ROWS;

    /** A hundredth more than 2^-24 covers the terms of second order, and the float64 arithmetic of the margin itself. */
    private static final double U = 1.01 * 0x1p-24, LN_2 = 0.6932;

    /** Covers all that underflows, for each unit of weight and for each term. */
    private static final double UNDERFLOW = 0x1p-120;

    /** Sums pass from float32 to float64 after so many terms. */
    private static final int RUN = 128;

    /** The terms are copied so many values at a time, and the targets so many blocks. */
    private static final int TERM_VALUES = 1 << 22, TARGET_BLOCKS = 4;

    private final RowPasses passes;
    private final double[] origin;
    private final double scale;
    private final int n;

    /** Each row's |a|^2. */
    private final float[] squares;

    private final FloatBlocks copies;

    public FloatSums(RowPasses passes, double[] origin, double gamma) {
        this.passes = passes;
        this.origin = origin;
        scale = Math.sqrt(gamma / StrictMath.log(2));
        n = origin.length;
        copies = new FloatBlocks(n);
        squares = new float[(int) passes.rows().count()];
        passes.forRanges(squares.length, 1 + (1 << 16) / n, (long) squares.length * n, (kernel, chunk, from, to) -> {
            double[] measured = new double[to - from];
            kernel.squaredDistances(from, to - from, origin, measured, 0);
            for (int row = from; row < to; row++) {
                squares[row] = (float) (measured[row - from] * scale * scale);
            }
        });
    }

    /** Whether the margins are small enough beside the sums to rule out most rows. */
    boolean isUseful() {
        double largest = 0, sum = 0;
        for (float square : squares) {
            largest = Math.max(largest, square);
            sum += square;
        }
        double mean = sum / squares.length;
        return n <= Screen.MAX_COLUMNS && largest < 1e30 && mean > 1e-25 && margin(1, 2 * mean, 1) < 2e-3;
    }

    /** For terms whose weights have the total size {@code mass}, where {@code weighted} is the sum of each size times its S. */
    public double margin(double mass, double weighted, int terms) {
        return U * (LN_2 * (n + 8) * weighted + (8 + 1 + RUN) * Math.min(mass, 2 * LN_2 * weighted))
                + UNDERFLOW * (mass * n + terms);
    }

    private float[] squaresOf(int[] rows) {
        float[] some = new float[Math.ceilDiv(rows.length, BLOCK) * BLOCK];
        for (int p = 0; p < rows.length; p++) {
            some[p] = squares[rows[p]];
        }
        return some;
    }

    private void copy(int[] rows) {
        copies.reserve(rows.length);
        passes.forRanges(
                rows.length,
                4 * BLOCK,
                4L * rows.length * n,
                (kernel, chunk, from, to) ->
                        copies.fill(passes.rows(), rows, from, to, origin, scale, new FloatBlocks.Stage(n)));
    }

    @Override
    public boolean add(int[] targets, Terms terms, Field field, BooleanSupplier giveUp) {
        boolean going = true;
        for (int first = 0, most = Math.max(BLOCK, TERM_VALUES / n & -BLOCK);
                first < terms.size() && going;
                first += most) {
            going = addPart(targets, terms.part(first, Math.min(terms.size(), first + most)), field, giveUp);
        }
        return going;
    }

    private boolean addPart(int[] targets, Terms terms, Field field, BooleanSupplier giveUp) {
        copy(terms.rows());
        float[] termSquares = squaresOf(terms.rows()), weights = new float[termSquares.length];
        Sum mass = new Sum(), weighted = new Sum();
        for (int q = 0; q < terms.size(); q++) {
            weights[q] = (float) terms.weights()[q];
            mass.add(Math.abs(terms.weights()[q]));
            weighted.add(Math.abs(terms.weights()[q]) * termSquares[q]);
        }
        Map<RowKernel, FloatBlocks> scratch = new ConcurrentHashMap<>();
        AtomicBoolean gaveUp = new AtomicBoolean();
        passes.forRanges(
                targets.length,
                TARGET_BLOCKS * BLOCK,
                (long) targets.length * terms.size() * (n + 16) / 8,
                (kernel, chunk, from, to) -> {
                    int[] some = Arrays.copyOfRange(targets, from, to);
                    FloatBlocks own = scratch.computeIfAbsent(kernel, unused -> new FloatBlocks(n));
                    own.reserve(some.length);
                    own.fill(passes.rows(), some, 0, some.length, origin, scale, new FloatBlocks.Stage(n));
                    float[] ownSquares = squaresOf(some);
                    Runs runs = new Runs(kernel.arrays(), own, ownSquares, termSquares, weights);
                    double[] sums = new double[ownSquares.length];
                    for (int first = 0; first < weights.length; first += RUN) {
                        if (gaveUp.get() || (first % (8 * RUN) == 0 && giveUp.getAsBoolean())) {
                            gaveUp.set(true);
                            return;
                        }
                        runs.add(first, sums);
                    }
                    for (int p = 0; p < some.length; p++) {
                        field.add(
                                some[p],
                                sums[p],
                                margin(mass.value(), mass.value() * ownSquares[p] + weighted.value(), terms.size()));
                    }
                });
        return !gaveUp.get();
    }

    /** One thread's targets, against the terms that were copied last. Each loop has a method of its own, which is quick to compile. */
    private final class Runs {
        private final ArrayKernel arrays;
        private final FloatBlocks targets;
        private final float[] targetSquares, termSquares, weights;
        private final float[] tile = new float[FloatBlocks.TILE], run = new float[BLOCK];

        Runs(ArrayKernel arrays, FloatBlocks targets, float[] targetSquares, float[] termSquares, float[] weights) {
            this.arrays = arrays;
            this.targets = targets;
            this.targetSquares = targetSquares;
            this.termSquares = termSquares;
            this.weights = weights;
        }

        /** Adds the run of terms that begins here. */
        void add(int first, double[] sums) {
            for (int at = 0; at < sums.length; at += BLOCK) {
                sumRun(first, at);
                drain(sums, at);
            }
        }

        private void sumRun(int first, int at) {
            for (int term = first; term < Math.min(weights.length, first + RUN); term += BLOCK) {
                arrays.floatTile(copies.block(term / BLOCK), 0, targets.block(at / BLOCK), 0, n, tile);
                arrays.floatDissimilarities(tile, termSquares, term, targetSquares, at, weights, run);
            }
        }

        private void drain(double[] sums, int at) {
            for (int c = 0; c < BLOCK; c++) {
                sums[at + c] += run[c];
                run[c] = 0;
            }
        }
    }

    /** It holds until the next sum. Rows are worked out a block at a time. */
    @Override
    public Table table(int[] rows, double[][] room) {
        copy(rows);
        float[] own = squaresOf(rows),
                tile = new float[FloatBlocks.TILE],
                none = new float[own.length],
                unused = new float[BLOCK];
        boolean[] known = new boolean[own.length / BLOCK];
        return i -> {
            int first = i & -BLOCK;
            for (int column = 0; column < rows.length && !known[i / BLOCK]; column += BLOCK) {
                passes.arrays().floatTile(copies.block(i / BLOCK), 0, copies.block(column / BLOCK), 0, n, tile);
                passes.arrays().floatDissimilarities(tile, own, first, own, column, none, unused);
                for (int r = 0; r < Math.min(BLOCK, rows.length - first); r++) {
                    double[] into = room[first + r];
                    for (int c = 0; c < BLOCK; c++) {
                        into[column + c] = tile[BLOCK * r + c];
                    }
                }
            }
            known[i / BLOCK] = true;
            room[i][i] = 0;
            return room[i];
        };
    }
}
