package io.enball.internal.jobs.cover;

import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Work;
import io.enball.internal.engine.run.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** For a few dimensions: a tree of boxes, in which a new pick visits only those that it may come nearer to than their farthest row is from the others. */
final class BoxFrontier implements Frontier {
    private static final int LEAF_ROWS = 128, SAMPLE = 31;

    private final Rows rows;
    private final int n;
    private final int leaves;

    /** The rows, a column at a time, in the tree's order. */
    private final double[][] columns;

    private final int[] ids;
    private final double[] squared;

    /** By node. The root is 1, and the children of v are 2 v and 2 v + 1. */
    private final int[] starts, ends, farthestId;

    private final double[] low, high, farthestSquared;
    private final double[] pick;

    BoxFrontier(Rows rows, Workers workers) {
        this.rows = rows;
        n = rows.dimension();
        int count = (int) rows.count();
        leaves = Integer.highestOneBit(Math.max(2, count / LEAF_ROWS));
        columns = new double[n][count];
        ids = IntStream.range(0, count).toArray();
        squared = new double[count];
        Arrays.fill(squared, Double.POSITIVE_INFINITY);
        starts = new int[2 * leaves];
        ends = new int[2 * leaves];
        farthestId = new int[2 * leaves];
        low = new double[2 * leaves * n];
        high = new double[low.length];
        farthestSquared = new double[2 * leaves];
        pick = new double[n];
        double[] tile = new double[1024 * n];
        for (int first = 0; first < count; first += 1024) {
            int size = Math.min(1024, count - first);
            rows.copyValues((long) first * n, size * n, tile, 0);
            for (int j = 0; j < n; j++) {
                for (int p = 0; p < size; p++) {
                    columns[j][first + p] = tile[p * n + j];
                }
            }
        }
        ends[1] = count;
        for (int first = 1; first < 2 * leaves; first *= 2) {
            int level = first;
            workers.run(level, 8L * count, (worker, chunk) -> {
                if (level < leaves) {
                    split(level + chunk);
                } else {
                    bound(level + chunk);
                }
            });
        }
        for (int node = leaves - 1; node > 0; node--) {
            for (int j = 0; j < n; j++) {
                low[node * n + j] = Math.min(low[2 * node * n + j], low[(2 * node + 1) * n + j]);
                high[node * n + j] = Math.max(high[2 * node * n + j], high[(2 * node + 1) * n + j]);
            }
            gather(node);
        }
    }

    /** At a sample's median, in the column where the sample is widest. Rows that equal it go to either side by turns. */
    private void split(int node) {
        int from = starts[node], to = ends[node], widest = 0, middle = from;
        double[] sample = new double[SAMPLE];
        double width = -1, median = 0;
        for (int j = 0; j < n && from < to; j++) {
            for (int s = 0; s < SAMPLE; s++) {
                sample[s] = columns[j][from + (int) ((long) (to - from) * s / SAMPLE)];
            }
            Arrays.sort(sample);
            if (sample[SAMPLE - 1] - sample[0] > width) {
                width = sample[SAMPLE - 1] - sample[0];
                median = sample[SAMPLE / 2];
                widest = j;
            }
        }
        double[] keys = columns[widest];
        for (int p = from; p < to; p++) {
            // Swapping every row costs less than a branch that cannot be predicted.
            int goesLeft = (keys[p] < median ? 1 : 0) | ((keys[p] == median ? 1 : 0) & p);
            for (double[] column : columns) {
                double value = column[p];
                column[p] = column[middle];
                column[middle] = value;
            }
            int id = ids[p];
            ids[p] = ids[middle];
            ids[middle] = id;
            middle += goesLeft;
        }
        starts[2 * node] = from;
        ends[2 * node] = middle;
        starts[2 * node + 1] = middle;
        ends[2 * node + 1] = to;
    }

    private void bound(int leaf) {
        for (int j = 0; j < n; j++) {
            double least = Double.POSITIVE_INFINITY, most = Double.NEGATIVE_INFINITY;
            for (int p = starts[leaf]; p < ends[leaf]; p++) {
                least = Math.min(least, columns[j][p]);
                most = Math.max(most, columns[j][p]);
            }
            low[leaf * n + j] = least;
            high[leaf * n + j] = most;
        }
        farthestSquared[leaf] = starts[leaf] < ends[leaf] ? Double.POSITIVE_INFINITY : -1;
    }

    @Override
    public void add(int row) {
        rows.copyRow(row, pick, 0);
        visit(1);
    }

    private void visit(int node) {
        // Rounding is monotone, so this is no more than any row of the box would give.
        double toBox = 0;
        for (int j = 0; j < n; j++) {
            double gap = Math.max(0, Math.max(low[node * n + j] - pick[j], pick[j] - high[node * n + j]));
            toBox += gap * gap;
        }
        if (toBox < farthestSquared[node] && node < leaves) {
            visit(2 * node);
            visit(2 * node + 1);
            gather(node);
        } else if (toBox < farthestSquared[node]) {
            update(node);
        }
    }

    private void update(int leaf) {
        double[] x = columns[0], y = columns[Math.min(1, n - 1)], z = columns[Math.min(2, n - 1)];
        int from = starts[leaf], to = ends[leaf];
        assert Work.count((long) n * (to - from));
        if (n == 3) {
            double a = pick[0], b = pick[1], c = pick[2];
            for (int p = from; p < to; p++) {
                squared[p] = Math.min(
                        squared[p], (x[p] - a) * (x[p] - a) + (y[p] - b) * (y[p] - b) + (z[p] - c) * (z[p] - c));
            }
        }
        for (int p = from; p < to && n != 3; p++) {
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += (columns[j][p] - pick[j]) * (columns[j][p] - pick[j]);
            }
            squared[p] = Math.min(squared[p], sum);
        }
        double most = -1;
        int first = 0;
        for (int p = from; p < to; p++) {
            if (squared[p] >= most && (squared[p] > most || ids[p] < first)) {
                most = squared[p];
                first = ids[p];
            }
        }
        farthestSquared[leaf] = most;
        farthestId[leaf] = first;
    }

    private void gather(int node) {
        int left = 2 * node, right = left + 1;
        int child = farthestSquared[right] > farthestSquared[left]
                        || (farthestSquared[right] == farthestSquared[left] && farthestId[right] < farthestId[left])
                ? right
                : left;
        farthestSquared[node] = farthestSquared[child];
        farthestId[node] = farthestId[child];
    }

    @Override
    public int farthest() {
        return farthestId[1];
    }

    @Override
    public double distance() {
        return Math.sqrt(farthestSquared[1]);
    }
}
