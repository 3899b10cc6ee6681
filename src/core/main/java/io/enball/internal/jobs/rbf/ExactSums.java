package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.RowPasses;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** The sums in float64, from the rows' differences. Their relative error is the same at any gamma, and however far the rows lie from the origin. */
final class ExactSums implements Sums {
    /** A tile of terms stays in the second-level cache, and is copied once for this many targets. */
    private static final int TILE_VALUES = 1 << 14, MAX_TILE_ROWS = 256, TARGETS = 64;

    /** A table's copy of its rows has at most this many values. */
    private static final int TABLE_VALUES = 1 << 22;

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
        tileRows = Math.clamp(TILE_VALUES / n & -8, 8, MAX_TILE_ROWS);
    }

    /**
     * The most that one tile's sum errs, as a share of the sum of its terms' sizes. 1 - exp(-t) passes on no more than the relative error of t.
     * Then come eight roundings for that function, two for the products, and the dot product's own: sixteen lanes, their joining, and a rest.
     */
    double relativeError() {
        return Kernels.squaredDistanceError(n) + (8 + 2 + tileRows / 16 + 4 + 8) * Kernels.ROUNDOFF;
    }

    @Override
    public int mostTableRows() {
        return Math.max(16, TABLE_VALUES / n);
    }

    @Override
    public boolean add(int[] rows, Terms terms, Field field, BooleanSupplier giveUp) {
        if (terms.size() == 1) {
            addOne(rows, terms.rows()[0], terms.weights()[0], field);
            return true;
        }
        double[] sizes = terms.sizes();
        int room = Math.min(tileRows, terms.size()), each = Math.clamp(16L * TILE_VALUES / n, 4, TARGETS);
        AtomicBoolean gaveUp = new AtomicBoolean();
        targets.forRanges(rows.length, each, (long) rows.length * terms.size() * (n + 8), (kernel, chunk, from, to) -> {
            if (gaveUp.get()) {
                return;
            }
            double[][] points = new double[to - from][n];
            copyRows(targets.rows(), rows, from, points);
            // A copy of the terms pays only if several rows are measured against it.
            boolean inPlace = rows.length == 1;
            double[] tile = new double[inPlace ? 0 : room * n], values = new double[room];
            RowKernel overTile = targets.kernelOver(inPlace ? sources : Rows.of(tile, null, room, n));
            for (int first = 0; first < terms.size() && !gaveUp.get(); first += tileRows) {
                Terms part = terms.part(first, Math.min(terms.size(), first + tileRows));
                if (!inPlace) {
                    copyRows(part.rows(), tile);
                }
                for (int p = from; p < to; p++) {
                    if (inPlace) {
                        overTile.squaredDistances(0, part.rows(), 0, part.size(), points[0], values);
                    } else {
                        overTile.squaredDistances(0, part.size(), points[p - from], values, 0);
                    }
                    kernel.arrays().dissimilarities(values, gamma, 0, part.size());
                    double sum = kernel.arrays().dot(values, 0, part.weights(), 0, part.size()),
                            size = sizes == null ? sum : kernel.arrays().dot(values, 0, sizes, first, part.size());
                    field.add(rows[p], sum, relativeError() * size);
                }
                if (giveUp.getAsBoolean()) {
                    gaveUp.set(true);
                }
            }
        });
        return !gaveUp.get();
    }

    /** One plain pass, which is what a solve that is stopped at once must wait for. */
    private void addOne(int[] rows, int term, double weight, Field field) {
        double[] point = new double[n], values = new double[rows.length];
        sources.copyRow(term, point, 0);
        targets.forRanges(rows.length, 1 + TILE_VALUES / n, (long) rows.length * (n + 8), (kernel, chunk, from, to) -> {
            kernel.squaredDistances(0, rows, from, to, point, values);
            kernel.arrays().dissimilarities(values, gamma, from, to);
            for (int p = from; p < to; p++) {
                field.add(rows[p], weight * values[p], relativeError() * Math.abs(weight) * values[p]);
            }
        });
    }

    private static void copyRows(Rows from, int[] rows, int first, double[][] into) {
        for (int p = 0; p < into.length; p++) {
            from.copyRow(rows[first + p], into[p], 0);
        }
    }

    private void copyRows(int[] rows, double[] into) {
        for (int p = 0; p < rows.length; p++) {
            sources.copyRow(rows[p], into, p * n);
        }
    }

    @Override
    public Table table(int[] rows, double[][] room) {
        double[] values = new double[rows.length * n], point = new double[n];
        copyRows(rows, values);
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
