package io.enball.internal.engine.kernel;

import io.enball.internal.engine.warmup.Exercise;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Calls one loop over heap arrays, or its twin, on lengths that between them take every branch. */
final class ArrayExercise implements Exercise {
    private static final double[] DATA = MadeUpRows.values(1024);
    private static final double[][] POINTS = {{1, 1}, {1, 1, 1}, {1, 1, 1, 1, 1}, {1}};
    private static final int[] STARTS = {0, 1, 2, 3, 4, 5};

    /** The shape of a call that has nothing to read. */
    private static final int IDLE = 4;

    private final Loop loop;
    private final ArrayLoops arrays;
    private final TileLoops tiles;
    private final Line line = new Line(DATA, DATA, DATA, 1, 1, 1);
    private final Softmax[] softmaxes = {new Softmax(2, 1, 2), new Softmax(2, 1, 0.75)};
    private final double[] results = new double[TileLoops.ROWS * TileLoops.COLUMNS], sums = new double[8];
    private final int[] kept = new int[128];
    private final float[] floats = new float[1024], tile = new float[256], tileSums = new float[16];

    /** With no vectors, it calls the twin. */
    ArrayExercise(Loop loop, @Nullable Object vectors) {
        this.loop = loop;
        arrays = vectors instanceof ArrayLoops own ? own : new PlainArrays();
        tiles = vectors instanceof TileLoops own ? own : PlainTiles.LOOPS;
    }

    @Override
    public void round() {
        call(0, 64);
    }

    @Override
    public void idle() {
        for (int call = 0; call < (loop.family == Loop.Family.TILES ? 5 : 1) * IDLE_CALLS; call++) {
            call(IDLE, 0);
        }
    }

    @Override
    public void vary(boolean all) {
        call(1, 40);
        if (all) {
            call(2, 112);
            call(3, 8);
        }
    }

    private void call(int shape, int length) {
        switch (loop) {
            case DOT -> results[0] = arrays.dot(DATA, 0, DATA, 1, shape == 0 ? 2 * length : length);
            case MAX -> results[0] = arrays.max(DATA, 0, shape == 3 ? 16 : 4 * length);
            case FARTHEST_POINT, FARTHEST_BALL ->
                kept[0] = arrays.farthest(DATA, length, POINTS[shape % IDLE], loop == Loop.FARTHEST_BALL);
            case REACHES -> arrays.reaches(DATA, DATA, 0, results, 0, length);
            case REACHES_ALONG -> arrays.reachesAlong(line, 1, results, 0, length);
            case SHIFTED_EXP -> arrays.shiftedExp(DATA, softmaxes[shape % 2], results, sums, kept, 0, 0, length);
            case DISSIMILARITIES -> {
                System.arraycopy(DATA, 0, results, 0, length);
                arrays.dissimilarities(results, 1 + 40 * shape, 0, length);
            }
            case TILE_PRODUCT ->
                tiles.tileProduct(
                        DATA, STARTS, DATA, 12, shape == IDLE ? 0 : shape == 0 ? 8 : TileLoops.COLUMNS, results);
            case FLOAT_TILE -> tiles.floatTile(floats, 0, floats, 16, length / 8, tile);
            case FLOAT_DISSIMILARITIES -> {
                Arrays.fill(tile, shape - 5f * length);
                tiles.floatDissimilarities(tile, floats, shape == IDLE ? -1 : 0, floats, 16, floats, tileSums);
            }
            default -> throw new AssertionError(loop);
        }
    }
}
