package io.enball.internal.jobs.cells;

import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Work;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * In up to three dimensions, lists for each box of a grid the anchors that can be nearest to a point in it. A box that lies
 * wholly within the floor of an anchor lists none.
 */
final class AnchorGrid {
    private static final int MAX_BITS = 18, MIN_ANCHORS = 6, ROWS_PER_BOX = 32, BOXES_PER_ANCHOR = 4;
    private static final int[] NONE = {};

    static final int SEVERAL = -1, COVERED = -2;

    private final double[] anchors;
    private final int dimension;
    private final int[] all;
    private final double[] low, width, scale;
    private final double floor;
    private final int side;
    private final int[][] lists;

    /** After a first entry for the rows in no box, each box's only anchor, or {@link #SEVERAL} or {@link #COVERED}. */
    private final int[] only;

    private final BooleanSupplier giveUp;
    private long unpolled;
    private boolean gaveUp;

    /** The grid reaches a little farther than the anchors do. It has no boxes where it would not repay so many rows. */
    AnchorGrid(double[] anchors, int dimension, long rows, double floor, BooleanSupplier giveUp) {
        this.giveUp = giveUp;
        this.anchors = anchors;
        this.dimension = dimension;
        all = IntStream.range(0, anchors.length / dimension).toArray();
        low = new double[dimension];
        width = new double[dimension];
        scale = new double[dimension];
        boolean suits = dimension <= 3 && all.length >= MIN_ANCHORS && rows >= ROWS_PER_BOX;
        long mostBoxes = Math.max(rows / ROWS_PER_BOX, Math.min(rows, (long) BOXES_PER_ANCHOR * all.length));
        int bits = Math.clamp(Long.SIZE - 1 - Long.numberOfLeadingZeros(mostBoxes), 0, MAX_BITS);
        int boxesEachWay = 1 << (bits / dimension);
        for (int j = 0; j < dimension && suits; j++) {
            int column = j;
            DoubleSummaryStatistics range = Arrays.stream(all)
                    .mapToDouble(anchor -> anchors[anchor * dimension + column])
                    .summaryStatistics();
            double span = Math.max(range.getMax() - range.getMin(), 2 / Lengths.LARGEST_PLAIN);
            low[j] = range.getMin() - span / 4;
            width[j] = 1.5 * span / boxesEachWay;
            scale[j] = 1 / width[j];
            suits = Lengths.isPlain(span);
        }
        side = suits ? boxesEachWay : 0;
        this.floor = suits && Lengths.isPlain(floor) ? floor : 0;
        lists = new int[suits ? (int) Math.pow(side, dimension) : 0][];
        only = new int[lists.length + 1];
        only[0] = all.length == 1 ? 0 : SEVERAL;
        if (suits) {
            fill(new int[dimension], side, all);
        }
    }

    /** If so, it is of no use. */
    boolean gaveUp() {
        return gaveUp;
    }

    boolean hasFloor() {
        return floor > 0;
    }

    /** Lists the boxes of a cube of them, from what its parent's may have. */
    private void fill(int[] corner, int size, int[] among) {
        // Inside a shell of anchors, a box keeps nearly all of them, so the grid can cost more than many scans.
        unpolled += 2L * among.length * dimension;
        if (unpolled >= CellQuery.VALUES_PER_POLL) {
            unpolled = 0;
            gaveUp = giveUp.getAsBoolean();
        }
        int[] list = among.length <= (hasFloor() ? 0 : 1) ? among : filter(corner, size, among);
        if (size == 1) {
            int box = 0;
            for (int index : corner) {
                box = box * side + index;
            }
            lists[box] = list;
            only[box + 1] = list.length == 1 ? list[0] : list.length == 0 ? COVERED : SEVERAL;
            return;
        }
        int[] part = new int[dimension];
        for (int child = 0; child < 1 << dimension && !gaveUp; child++) {
            for (int j = 0; j < dimension; j++) {
                part[j] = corner[j] + ((child >> j) & 1) * size / 2;
            }
            fill(part, size / 2, list);
        }
    }

    /** Drops each anchor that is clearly farther than the middle's nearest, even from the corner that favours it most. */
    private int[] filter(int[] corner, int size, int[] among) {
        assert Work.count(2L * among.length * dimension);
        double[] middle = new double[dimension], spans = new double[dimension], squared = new double[among.length];
        for (int j = 0; j < dimension; j++) {
            middle[j] = low[j] + (corner[j] + size / 2.0) * width[j];
            spans[j] = span(size, middle, j);
        }
        int nearest = 0, count = 0;
        for (int p = 0; p < among.length; p++) {
            squared[p] = Lengths.squared(anchors, among[p] * dimension, middle, 0, dimension);
            nearest = squared[p] < squared[nearest] ? p : nearest;
        }
        double farthest = 0;
        for (int j = 0; j < dimension; j++) {
            double offset = Math.abs(anchors[among[nearest] * dimension + j] - middle[j]) + spans[j] / 2;
            farthest += offset * offset;
        }
        if (farthest * (1 + 1e-9) < floor * floor) {
            return NONE;
        }
        int[] kept = new int[among.length];
        for (int p = 0; p < among.length; p++) {
            double gain = 0;
            for (int j = 0; j < dimension; j++) {
                gain += spans[j]
                        * Math.abs(anchors[among[p] * dimension + j] - anchors[among[nearest] * dimension + j]);
            }
            if (squared[p] <= (squared[nearest] + gain) * (1 + 1e-9)) {
                kept[count++] = among[p];
            }
        }
        return count == among.length ? among : Arrays.copyOf(kept, count);
    }

    /** A cube's width, with room for the rounding of its middle and of where a point lies. */
    private double span(int size, double[] middle, int column) {
        return 1.001 * size * width[column] + 8 * Math.ulp(middle[column]);
    }

    /** Finds the boxes of some rows. A row in none gets -1. */
    void locate(double[] values, int count, int[] boxes) {
        if (side == 0) {
            Arrays.fill(boxes, 0, count, -1);
            return;
        }
        // A column that is not there has the scale 0.
        int n = dimension, second = Math.min(1, n - 1), third = n - 1, bits = Integer.numberOfTrailingZeros(side);
        int shiftY = n > 1 ? bits : 0, shiftZ = n > 2 ? bits : 0;
        double lowX = low[0], lowY = low[second], lowZ = low[third], end = side;
        double scaleX = scale[0], scaleY = n > 1 ? scale[1] : 0, scaleZ = n > 2 ? scale[2] : 0;
        for (int p = 0, at = 0; p < count; p++, at += n) {
            double x = (values[at] - lowX) * scaleX,
                    y = (values[at + second] - lowY) * scaleY,
                    z = (values[at + third] - lowZ) * scaleZ;
            boolean inside = x >= 0 && x < end && y >= 0 && y < end && z >= 0 && z < end;
            boxes[p] = inside ? (((int) x << shiftY | (int) y) << shiftZ) | (int) z : -1;
        }
    }

    int onlyAnchor(int box) {
        return only[box + 1];
    }

    /** Ascending. */
    int[] candidates(int box) {
        return box < 0 ? all : lists[box];
    }
}
