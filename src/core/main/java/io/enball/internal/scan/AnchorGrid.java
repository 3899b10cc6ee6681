package io.enball.internal.scan;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** In up to three dimensions, lists for each box of a grid the anchors that can be nearest to a point in it. */
final class AnchorGrid {
    private static final int MOST_BITS = 18, LEAST_ANCHORS = 6, ROWS_PER_BOX = 32;

    private final double[] anchors;
    private final int dimension;
    private final int[] all;
    private final double[] low, width, scale;
    private final int side;
    private final int[][] lists;

    /** The grid reaches a little farther than the anchors do. It has no boxes where it would not repay so many rows. */
    AnchorGrid(double[] anchors, int dimension, long rows) {
        this.anchors = anchors;
        this.dimension = dimension;
        all = IntStream.range(0, anchors.length / dimension).toArray();
        low = new double[dimension];
        width = new double[dimension];
        scale = new double[dimension];
        boolean suits = dimension <= 3 && all.length >= LEAST_ANCHORS && rows >= ROWS_PER_BOX;
        int boxesEachWay = 1
                << (Math.clamp(Long.SIZE - 1 - Long.numberOfLeadingZeros(rows / ROWS_PER_BOX), 0, MOST_BITS)
                        / dimension);
        for (int j = 0; j < dimension && suits; j++) {
            int column = j;
            DoubleSummaryStatistics range = Arrays.stream(all)
                    .mapToDouble(anchor -> anchors[anchor * dimension + column])
                    .summaryStatistics();
            double span = Math.max(range.getMax() - range.getMin(), 0x1p-300);
            low[j] = range.getMin() - span / 4;
            width[j] = 1.5 * span / boxesEachWay;
            scale[j] = 1 / width[j];
            suits = span < 0x1p300;
        }
        side = suits ? boxesEachWay : 0;
        lists = new int[suits ? (int) Math.pow(side, dimension) : 0][];
        if (suits) {
            fill(new int[dimension], side, all);
        }
    }

    /** Lists the boxes of a cube of them, from what its parent's may have. */
    private void fill(int[] corner, int size, int[] among) {
        int[] list = among.length == 1 ? among : filter(corner, size, among);
        if (size == 1) {
            int box = 0;
            for (int place : corner) {
                box = box * side + place;
            }
            lists[box] = list;
            return;
        }
        int[] part = new int[dimension];
        for (int child = 0; child < 1 << dimension; child++) {
            for (int j = 0; j < dimension; j++) {
                part[j] = corner[j] + ((child >> j) & 1) * size / 2;
            }
            fill(part, size / 2, list);
        }
    }

    /** Drops each anchor that is clearly farther than the middle's nearest, even from the corner that favours it most. */
    private int[] filter(int[] corner, int size, int[] among) {
        double[] middle = new double[dimension], squared = new double[among.length];
        for (int j = 0; j < dimension; j++) {
            middle[j] = low[j] + (corner[j] + size / 2.0) * width[j];
        }
        int nearest = 0, count = 0;
        for (int p = 0; p < among.length; p++) {
            for (int j = 0; j < dimension; j++) {
                double offset = anchors[among[p] * dimension + j] - middle[j];
                squared[p] += offset * offset;
            }
            nearest = squared[p] < squared[nearest] ? p : nearest;
        }
        int[] kept = new int[among.length];
        for (int p = 0; p < among.length; p++) {
            double gain = 0;
            for (int j = 0; j < dimension; j++) {
                gain += (1.001 * size * width[j] + 8 * Math.ulp(middle[j]))
                        * Math.abs(anchors[among[p] * dimension + j] - anchors[among[nearest] * dimension + j]);
            }
            if (squared[p] <= (squared[nearest] + gain) * (1 + 1e-9)) {
                kept[count++] = among[p];
            }
        }
        return count == among.length ? among : Arrays.copyOf(kept, count);
    }

    /** Ascending. */
    int[] candidates(double[] values, int at) {
        int box = 0;
        for (int j = 0; j < dimension; j++) {
            double place = (values[at + j] - low[j]) * scale[j];
            if (!(place >= 0 && place < side)) {
                return all;
            }
            box = box * side + (int) place;
        }
        return lists[box];
    }
}
