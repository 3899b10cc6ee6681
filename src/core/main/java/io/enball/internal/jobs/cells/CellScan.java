package io.enball.internal.jobs.cells;

import io.enball.internal.engine.kernel.Panel;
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
    private final int[] boxes, left;
    private final BooleanSupplier giveUp;
    private long unpolled;
    private boolean gaveUp;

    /** For long rows, which the kernels measure against all the anchors at once. */
    private final @Nullable RowKernel anchors, centers;

    private final boolean isFromAnchors, hasRadii;

    private final @Nullable AnchorProducts products;

    private CellScan(Rows rows, CellQuery query, AnchorGrid grid, RowPasses passes, BooleanSupplier giveUp) {
        this.giveUp = giveUp;
        this.rows = rows;
        this.query = query;
        this.grid = grid;
        n = rows.dimension();
        int count = query.anchors().length / n;
        cells = new CellReaches(count, query.limit());
        int step = AnchorProducts.suits(count, n) ? Panel.COLUMNS : 1;
        radii = new double[Math.ceilDiv(TILE_VALUES / n + 1, step) * step];
        tile = new double[radii.length * n + 1];
        rough = new double[radii.length];
        boxes = new int[radii.length];
        left = new int[radii.length];
        row = new double[n];
        squared = new double[count];
        anchors = n < Rows.SHORTEST_LONG_ROW ? null : passes.kernelOver(Rows.of(query.anchors(), null, count, n));
        centers = anchors == null ? null : passes.kernelOver(Rows.of(query.centers(), null, count, n));
        hasRadii = rows.hasRadii();
        isFromAnchors = Arrays.equals(query.centers(), query.anchors());
        products = anchors == null || !AnchorProducts.suits(count, n)
                ? null
                : new AnchorProducts(query.anchors(), n, anchors.arrays());
    }

    /** Null if it was told to give up. It checks every value that it measures, and writes each row's cell, unless those are {@code known}. */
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
            Arrays.fill(rough, 0, size, Double.NaN);
            if (!known && !findOwners(first, size, owners)) {
                return;
            }
            if (query.limit() == 0) {
                cells.countAll(owners, first, first + size);
            } else {
                measureTile(first, size, firstId, owners, !known && isFromAnchors);
            }
        }
    }

    /** {@code areRough} is whether long rows have their squares already. */
    private void measureTile(int first, int size, long firstId, int[] owners, boolean areRough) {
        for (int p = 0; p < size && centers == null; p++) {
            rough[p] = Lengths.squared(tile, p * n, query.centers(), owners[first + p] * n, n);
        }
        for (int p = 0; p < size && centers != null && !areRough; p++) {
            System.arraycopy(tile, p * n, row, 0, n);
            centers.squaredDistances(owners[first + p], 1, row, rough, p);
        }
        for (int p = 0; p < size; p++) {
            if (!cells.passesOver(owners[first + p], hasRadii ? Double.NaN : rough[p])) {
                measure(first, p, firstId, owners[first + p]);
            }
        }
    }

    /** Returns false if it gave up. For long rows it leaves their squares in {@link #rough}. */
    private boolean findOwners(int first, int size, int[] owners) {
        for (int p = 0; p < size && products == null; p++) {
            owners[first + p] = grid.onlyAnchor(boxes[p]);
        }
        for (int p = 0; p < size && products != null; p += Panel.COLUMNS) {
            if (!mayGoOn((long) Panel.COLUMNS * squared.length)) {
                return false;
            }
            products.findNearest(tile, p, Math.min(Panel.COLUMNS, size - p), owners, first, rough);
        }
        // A list with no branch, since which rows are left cannot be predicted.
        int count = 0;
        for (int p = 0; p < size; p++) {
            left[count] = p;
            count += owners[first + p] >>> 31;
        }
        for (int k = 0; k < count; k++) {
            int p = left[k];
            if (!mayGoOn(grid.candidates(boxes[p]).length)) {
                return false;
            }
            owners[first + p] = anchors == null ? nearestOfFew(p) : nearestOfAll(anchors, p);
        }
        return true;
    }

    private boolean mayGoOn(long distances) {
        unpolled += distances * n;
        if (unpolled >= CellQuery.VALUES_PER_POLL && !gaveUp) {
            unpolled = 0;
            gaveUp = giveUp.getAsBoolean();
        }
        return !gaveUp;
    }

    private void scanUncovered(int first, int size, long firstId, int[] owners) {
        int count = 0;
        for (int p = 0; p < size; p++) {
            left[count] = p;
            count += grid.onlyAnchor(boxes[p]) == AnchorGrid.COVERED ? 0 : 1;
        }
        for (int k = 0; k < count && mayGoOn(grid.candidates(boxes[left[k]]).length); k++) {
            int p = left[k], cell = nearestOfFew(p);
            owners[first + p] = cell;
            if (!cells.passesOver(cell, Lengths.squared(tile, p * n, query.centers(), cell * n, n))) {
                measure(first, p, firstId, cell);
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

    private int nearestOfAll(RowKernel kernel, int p) {
        System.arraycopy(tile, p * n, row, 0, n);
        kernel.squaredDistances(0, squared.length, row, squared, 0);
        int nearest = 0;
        for (int anchor = 1; anchor < squared.length; anchor++) {
            nearest = squared[anchor] < squared[nearest] ? anchor : nearest;
        }
        rough[p] = Lengths.isPlainSquare(squared[nearest]) ? squared[nearest] : Double.NaN;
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
