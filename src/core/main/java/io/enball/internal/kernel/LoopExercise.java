package io.enball.internal.kernel;

import io.enball.internal.kernel.gate.Exercise;
import io.enball.internal.rows.Element;
import io.enball.internal.rows.Storage;
import java.util.Arrays;

/** Calls one vector loop, or its twin, on shapes that between them take every branch. */
final class LoopExercise implements Exercise {
    /** Rows with and without a last part of eight columns, and rows of two blocks. */
    private static final int[] DIMENSIONS = {32, 45, RowLoops.WIDEST_BLOCK + 2};

    private static final int ROWS = 12, STORED_ROWS = 24, VALUES = ROWS * DIMENSIONS[2];
    private static final double[] DATA = MadeUpRows.values(VALUES);
    private static final double[][] POINTS = {{1, 1}, {1, 1, 1}, {1, 1, 1, 1, 1}, {1}};
    /** With more, a loop would go round less than once a call. C2 then takes it for cold, and keeps its sums out of the registers. */
    static final int IDLE_CALLS = 3;

    private static final int[] STARTS = {0, 1, 2, 3, 4, 5};

    private final Loop loop;

    private final ArrayLoops arrays;
    private final RowLoops rows;
    private final ShortLoops shortTwin;

    private final ArrayKernel.Line line = new ArrayKernel.Line(DATA, DATA, DATA, 1, 1, 1);
    private final ArrayKernel.Softmax[] softmaxes = {
        new ArrayKernel.Softmax(2, 1, 2), new ArrayKernel.Softmax(2, 1, 0.75)
    };
    private final double[] first = new double[DIMENSIONS[2]], second = new double[DIMENSIONS[2]];
    private final double[] offsets;
    private final int[] kept = new int[128];
    private final float[] floats = new float[1024], tile = new float[256], tileSums = new float[16];

    LoopExercise(Loop loop, Element element, Storage.Backing backing, boolean vector) {
        this.loop = loop;
        arrays = vector ? VectorLanes.arithmetic(0) : ArrayKernel.PLAIN;

        Storage storage = MadeUpRows.of(element, backing, STORED_ROWS, DIMENSIONS[2]);
        rows = vector && loop.reads != Loop.Reads.SCRATCH ? VectorLanes.loops(0, storage) : RowLoops.twinsOn(storage);
        shortTwin = loop == Loop.PAIRS ? new ShortLoops2() : new ShortLoops3();
        offsets = VectorLoops.newOffsets(loop == Loop.RANK_PRODUCT ? DIMENSIONS[2] : 0);

        for (int row = 0; row < ROWS; row++) {
            rows.starts[row] = rows.startOf(row);
        }
    }

    @Override
    public void round() {
        call(0, 8);
    }

    @Override
    public void idle() {
        int calls = loop == Loop.FLOAT_TILE || loop == Loop.FLOAT_DISSIMILARITIES ? 5 * IDLE_CALLS : IDLE_CALLS;
        for (int call = 0; call < calls; call++) {
            idleCall();
        }
    }

    private void idleCall() {

        switch (loop) {
            case DISTANCES -> rows.distances(0, DATA, 0, 0, first);
            case RUN_DISTANCES -> rows.runDistances(0, 0, 0, DATA, first, 0);
            case SLOPES -> rows.slopes(0, DATA, DATA, 0, 0, first);
            case DISTANCES_AND_SLOPES -> rows.distancesAndSlopes(0, DATA, DATA, 0, 0, first, second);
            case COMBINE -> rows.combine(0, DATA, DATA, first, 0, 0);
            case RANK_PRODUCT -> rankProduct(0, 0, 0, 0);
            // Idle calls cost these a third of their speed.
            case FEW_COLUMN_PRODUCT, PAIRS, TRIPLES -> {}
            case WIDE_SCREEN, LONG_SCREEN, SHORT_SCREEN -> throw new AssertionError(loop);
            case DOT -> arrays.dot(DATA, 0, DATA, 0, 0);
            case TILE_PRODUCT -> arrays.tileProduct(DATA, STARTS, DATA, 0, 0, first);
            case FLOAT_TILE -> arrays.floatTile(floats, 0, floats, 0, 0, tile);
            case FLOAT_DISSIMILARITIES -> arrays.floatDissimilarities(tile, floats, -1, floats, 0, floats, tileSums);
            case DISSIMILARITIES -> arrays.dissimilarities(first, 1, 0, 0);
            case MAX -> arrays.max(DATA, 0, 0);
            case FARTHEST_POINT -> arrays.farthestPoint(DATA, 0, POINTS[0]);
            case FARTHEST_BALL -> arrays.farthestBall(DATA, 0, POINTS[0]);
            case REACHES -> arrays.reaches(DATA, DATA, 0, first, 0, 0);
            case REACHES_ALONG -> arrays.reachesAlong(line, 1, first, 0, 0);
            case SHIFTED_EXP -> arrays.shiftedExp(DATA, softmaxes[0], first, second, kept, 0, 0, 0);
        }
    }

    @Override
    public void vary(boolean all) {
        call(1, 4);
        if (all) {
            call(2, loop == Loop.RUN_DISTANCES ? RowLoops.QUAD : ROWS);
            call(1, 0);
        }
    }

    private void call(int shape, int count) {
        int n = DIMENSIONS[shape], end = shape == 2 ? DIMENSIONS[0] : n, length = 8 * (count + shape);
        switch (loop) {
            case DISTANCES -> rows.distances(count, DATA, 0, end, first);
            case RUN_DISTANCES ->
                rows.runDistances(0, shape == 2 ? count : 3 * count, shape == 2 ? n : n - 16, DATA, first, 0);
            case SLOPES -> rows.slopes(count, DATA, DATA, 0, end, first);
            case DISTANCES_AND_SLOPES -> rows.distancesAndSlopes(count, DATA, DATA, 0, end, first, second);
            case COMBINE -> rows.combine(count, DATA, DATA, first, 0, end);
            case RANK_PRODUCT -> rankProduct(Math.min(ROWS, count + RowLoops.QUAD), RowLoops.QUAD, n, end);
            case FEW_COLUMN_PRODUCT -> fewColumnProduct(count / 4, shape);
            case PAIRS, TRIPLES -> shortDistances(count == 0 ? 1 : length);

            case WIDE_SCREEN, LONG_SCREEN, SHORT_SCREEN -> throw new AssertionError(loop);
            case DOT -> first[0] = arrays.dot(DATA, 0, DATA, 1, count == 0 ? 8 : length + 64);
            case TILE_PRODUCT -> arrays.tileProduct(DATA, STARTS, DATA, 6, shape == 0 ? 8 : Panel.COLUMNS, first);
            case FLOAT_TILE -> arrays.floatTile(floats, 0, floats, 16, shape == 2 ? 1 : 8 - shape, tile);
            case FLOAT_DISSIMILARITIES -> {
                Arrays.fill(tile, shape - 40f * count);
                arrays.floatDissimilarities(tile, floats, 0, floats, 16, floats, tileSums);
            }
            case DISSIMILARITIES -> {
                System.arraycopy(DATA, 0, first, 0, length);
                arrays.dissimilarities(first, 1 + 40 * shape, 0, length);
            }
            case MAX -> first[0] = arrays.max(DATA, 0, count == 0 ? 16 : 4 * length);
            case FARTHEST_POINT -> kept[0] = arrays.farthestPoint(DATA, length, POINTS[count == 0 ? 3 : shape]);
            case FARTHEST_BALL -> kept[0] = arrays.farthestBall(DATA, length, POINTS[count == 0 ? 3 : shape]);
            case REACHES -> arrays.reaches(DATA, DATA, 0, first, 0, length);
            case REACHES_ALONG -> arrays.reachesAlong(line, 1, first, 0, length);
            case SHIFTED_EXP -> arrays.shiftedExp(DATA, softmaxes[shape % 2], first, second, kept, 0, 0, length);
        }
    }

    /** The pipeline ends by combining, and staged rows take their slopes first, so its gate waits for those loops too. */
    private void rankProduct(int count, int countAtEnds, int n, int end) {
        if (rows instanceof VectorLoops vector) {
            vector.slopes(countAtEnds, DATA, DATA, 0, end, first);
            vector.slopesWhileCombining(count, n, DATA, DATA, second, offsets, first, 0, end);
            vector.combine(countAtEnds, DATA, second, first, 0, end);
        } else {
            rows.slopes(count, DATA, DATA, 0, end, first);
            rows.combine(count, DATA, second, first, 0, end);
        }
    }

    /** One gate stands for the loops of one step, of two and of more. */
    private void fewColumnProduct(int quads, int shape) {
        for (int n = 4; n <= 12; n += 4) {
            rows.fewColumnProduct(RowLoops.IN_ORDER, DATA, 0, quads, quads, n == 4 ? n : n - shape, DATA, DATA, first);
        }
    }

    private void shortDistances(int count) {
        int done = 0;
        if (rows instanceof VectorLoops vector) {
            done = loop == Loop.PAIRS
                    ? vector.pairs(0, count, DATA, first, 0)
                    : vector.triples(0, count, DATA, first, 0);
        }
        shortTwin.distances(DATA, 0, count - done, DATA, first, done);
    }
}
