package io.enball.internal.rbf;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.RowKernel;
import io.enball.internal.rows.Rows;
import io.enball.internal.scan.RowPasses;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** The sums in float64, from the rows' differences. Their relative error is the same at any gamma, and however far the rows lie from the origin. */
final class ExactSums implements Sums {
    /** A tile of terms stays in the second-level cache, and is copied once for this many targets. */
    private static final int TILE_VALUES = 1 << 14, MOST_TILE_ROWS = 256, TARGETS = 64;

    private final RowPasses targets;
    private final Rows sources;
    private final double gamma;
    private final int n, tileRows;

    /** The targets and the terms may be rows of different sets. */
    ExactSums(RowPasses targets, Rows sources, double gamma) {
        this.targets = targets;
        this.sources = sources;
        this.gamma = gamma;
        n = sources.dimension();
        tileRows = Math.clamp(TILE_VALUES / n & -8, 8, MOST_TILE_ROWS);
    }

    /**
     * The most that one tile's sum errs, as a share of the sum of its terms' sizes. 1 - exp(-t) passes on no more than the relative error of t.
     * Then come eight roundings for that function, two for the products, and the dot product's own: sixteen lanes, their joining, and a rest.
     */
    double relativeError() {
        return Kernels.squaredDistanceError(n) + (8 + 2 + tileRows / 16 + 4 + 8) * Kernels.ROUNDOFF;
    }

    @Override
    public boolean add(int[] rows, Terms terms, Field field, BooleanSupplier giveUp) {
        double[] sizes = Arrays.stream(terms.weights()).map(Math::abs).toArray();
        boolean signed = !Arrays.equals(sizes, terms.weights());
        int each = Math.clamp(16L * TILE_VALUES / n, 4, TARGETS);
        AtomicBoolean gaveUp = new AtomicBoolean();
        targets.forRanges(rows.length, each, (long) rows.length * terms.size() * (n + 8), (kernel, chunk, from, to) -> {
            double[][] points = new double[to - from][n];
            for (int p = from; p < to; p++) {
                targets.rows().copyRow(rows[p], points[p - from], 0);
            }
            int room = Math.min(tileRows, terms.size());
            double[] tile = new double[room * n], values = new double[room];
            RowKernel overTile = targets.kernelOver(Rows.of(tile, null, room, n));
            for (int first = 0; first < terms.size(); first += tileRows) {
                if (gaveUp.get() || giveUp.getAsBoolean()) {
                    gaveUp.set(true);
                    return;
                }
                int count = Math.min(tileRows, terms.size() - first);
                for (int q = 0; q < count; q++) {
                    sources.copyRow(terms.rows()[first + q], tile, q * n);
                }
                for (int p = from; p < to; p++) {
                    overTile.squaredDistances(0, count, points[p - from], values, 0);
                    kernel.arrays().dissimilarities(values, gamma, 0, count);
                    double sum = kernel.arrays().dot(values, 0, terms.weights(), first, count);
                    field.add(
                            rows[p],
                            sum,
                            relativeError() * (signed ? kernel.arrays().dot(values, 0, sizes, first, count) : sum));
                }
            }
        });
        return !gaveUp.get();
    }

    @Override
    public Table table(int[] rows, double[][] room) {
        double[] values = new double[rows.length * n], point = new double[n];
        for (int p = 0; p < rows.length; p++) {
            sources.copyRow(rows[p], values, p * n);
        }
        RowPasses copies = targets.over(Rows.of(values, null, rows.length, n));
        boolean[] known = new boolean[rows.length];
        return i -> {
            if (!known[i]) {
                System.arraycopy(values, i * n, point, 0, n);
                copies.squaredDistances(rows.length, point, room[i]);
                copies.arrays().dissimilarities(room[i], gamma, 0, rows.length);
                known[i] = true;
            }
            return room[i];
        };
    }
}
