package io.enball.internal.jobs.cells;

import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's share of a {@link CellQuery}. */
final class CellScan {
    private static final int TILE_VALUES = 1 << 12, RANGE_VALUES = 1 << 17;

    private final Rows rows;
    private final CellQuery query;
    private final AnchorGrid grid;
    private final int n;
    private final CellReaches cells;
    private final double[] tile, radii, rough, row, squared;
    private final int[] boxes;
    private final BooleanSupplier giveUp;
    private long unpolled;
    private boolean gaveUp;

    /** For long rows, which the kernels measure against all the anchors at once. */
    private final @Nullable RowKernel anchors;

    private CellScan(Rows rows, CellQuery query, AnchorGrid grid, RowPasses passes, BooleanSupplier giveUp) {
        this.giveUp = giveUp;
        this.rows = rows;
        this.query = query;
        this.grid = grid;
        n = rows.dimension();
        int count = query.anchors().length / n;
        cells = new CellReaches(count, query.limit());
        radii = new double[TILE_VALUES / n + 1];
        tile = new double[radii.length * n + 1];
        rough = new double[radii.length];
        boxes = new int[radii.length];
        row = new double[n];
        squared = new double[count];
        anchors = n < Rows.SHORTEST_LONG_ROW ? null : passes.kernelOver(Rows.of(query.anchors(), null, count, n));
    }

    /** Null if it was told to give up. It checks every value, and writes each row's cell, unless those are {@code known}. */
    static @Nullable CellReaches run(
            Rows rows,
            long firstId,
            CellQuery query,
            RowPasses passes,
            int[] owners,
            boolean known,
            BooleanSupplier giveUp) {
        int n = rows.dimension(), count = query.anchors().length / n;
        AnchorGrid grid = new AnchorGrid(
                query.anchors(), n, known ? 0 : rows.count(), rows.hasRadii() ? 0 : query.floor(), giveUp);
        if (grid.gaveUp()) {
            return null;
        }
        Map<RowKernel, CellScan> byThread = new ConcurrentHashMap<>();
        passes.forRanges(
                (int) rows.count(),
                Math.max(16, RANGE_VALUES / n / (1 + count / 64)),
                rows.count() * n * Math.min(count, 16),
                (kernel, chunk, from, to) -> byThread.computeIfAbsent(
                                kernel, unused -> new CellScan(rows, query, grid, passes, giveUp))
                        .scan(from, to, firstId, owners, known));
        return byThread.values().stream().anyMatch(scan -> scan.gaveUp)
                ? null
                : byThread.values().stream()
                        .map(scan -> scan.cells)
                        .reduce(CellReaches::merge)
                        .orElseThrow();
    }

    private void scan(int from, int to, long firstId, int[] owners, boolean known) {
        for (int first = from; first < to && mayGoOn(radii.length); first += radii.length) {
            int size = Math.min(radii.length, to - first);
            rows.copyValues((long) first * n, size * n, tile, 0);
            rows.copyRadii(first, size, radii, 0);
            grid.locate(tile, size, boxes);
            if (grid.hasFloor()) {
                scanUncovered(first, size, firstId, owners);
                continue;
            }
            for (int p = 0; p < size && !known; p++) {
                if (!mayGoOn(grid.candidates(boxes[p]).length)) {
                    return;
                }
                owners[first + p] = anchors == null ? nearestOfFew(p) : nearestOfAll(anchors, p);
            }
            Arrays.fill(rough, 0, size, anchors == null && !rows.hasRadii() ? 0 : Double.NaN);
            for (int j = 0; j < n && anchors == null; j++) {
                addColumn(j, size, owners, first);
            }
            for (int p = 0; p < size; p++) {
                if (!cells.passesOver(owners[first + p], rough[p])) {
                    measure(first, p, firstId, owners[first + p]);
                }
            }
        }
    }

    private boolean mayGoOn(int distances) {
        unpolled += (long) distances * n;
        if (unpolled >= CellQuery.VALUES_PER_POLL && !gaveUp) {
            unpolled = 0;
            gaveUp = giveUp.getAsBoolean();
        }
        return !gaveUp;
    }

    private void scanUncovered(int first, int size, long firstId, int[] owners) {
        for (int p = 0; p < size && mayGoOn(grid.candidates(boxes[p]).length); p++) {
            if (grid.candidates(boxes[p]).length > 0) {
                owners[first + p] = nearestOfFew(p);
                if (!cells.passesOver(owners[first + p], Double.NaN)) {
                    measure(first, p, firstId, owners[first + p]);
                }
            }
        }
    }

    private void measure(int first, int p, long firstId, int cell) {
        double reach = Lengths.distance(tile, p * n, query.centers(), cell * n, n) + radii[p];
        if (!(reach < Double.POSITIVE_INFINITY && radii[p] >= 0)) {
            Validation.readChecked(rows, first + p, row);
        }
        cells.add(cell, firstId + first + p, reach, tile, p * n, n, radii[p]);
    }

    /** A loop over each short row would be mostly overhead. */
    private void addColumn(int column, int size, int[] owners, int first) {
        double[] centers = query.centers();
        for (int p = 0; p < size; p++) {
            rough[p] += square(tile[p * n + column] - centers[owners[first + p] * n + column]);
        }
    }

    private int nearestOfFew(int p) {
        int[] candidates = grid.candidates(boxes[p]);
        if (candidates.length == 1) {
            return candidates[0];
        }
        double[] points = query.anchors();
        int nearest = candidates[0], at = p * n;
        double least = Double.POSITIVE_INFINITY;
        for (int anchor : candidates) {
            double sum = Lengths.squared(tile, at, points, anchor * n, n);
            nearest = sum < least ? anchor : nearest;
            least = sum < least ? sum : least;
        }
        return Lengths.isPlainSquare(least) ? nearest : nearestAtAnyScale(p);
    }

    private static double square(double value) {
        return value * value;
    }

    private int nearestOfAll(RowKernel kernel, int p) {
        System.arraycopy(tile, p * n, row, 0, n);
        kernel.squaredDistances(0, squared.length, row, squared, 0);
        int nearest = 0;
        for (int anchor = 1; anchor < squared.length; anchor++) {
            nearest = squared[anchor] < squared[nearest] ? anchor : nearest;
        }
        return Lengths.isPlainSquare(squared[nearest]) ? nearest : nearestAtAnyScale(p);
    }

    private int nearestAtAnyScale(int p) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int anchor : grid.candidates(boxes[p])) {
            double distance = Lengths.distance(tile, p * n, query.anchors(), anchor * n, n);
            nearest = distance < least ? anchor : nearest;
            least = Math.min(least, distance);
        }
        return nearest;
    }
}
