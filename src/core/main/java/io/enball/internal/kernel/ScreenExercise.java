package io.enball.internal.kernel;

import io.enball.internal.kernel.gate.Exercise;
import io.enball.internal.rows.Element;
import io.enball.internal.rows.Storage;

/** Calls one loop of the screen, or its twin, on shapes that between them take every branch. */
final class ScreenExercise implements Exercise {
    private static final int STRIPS = 8, LONG_COLUMNS = 77, SHORT_ROWS = 16;

    /** By loop: the strips, their rows and the columns of a round, of its variation, and of the rare ones. */
    private static final int[][] WIDE = {{STRIPS, 1, 64}, {4, 1, LONG_COLUMNS}, {21, 1, 16}, {1, 1, 16}, {0, 1, 16}},
            LONG = {{STRIPS, 1, 16}, {4, 4, 21}, {STRIPS - 1, 3, 8}, {1, 1, 9}, {0, 1, 9}},
            SHORT =
                    {
                        {STRIPS, SHORT_ROWS, 3},
                        {4, SHORT_ROWS, 2},
                        {STRIPS - 1, SHORT_ROWS, 1},
                        {1, SHORT_ROWS, 2},
                        {0, SHORT_ROWS, 2}
                    };

    private final Loop loop;
    private final int[][] shapes;
    private final ScreenLoops loops;
    private final float[] x = new float[LONG_COLUMNS];
    private final float[] results = new float[3 * STRIPS];

    ScreenExercise(Loop loop, Element element, Storage.Backing backing, boolean vector) {
        this.loop = loop;
        shapes = loop == Loop.WIDE_SCREEN ? WIDE : loop == Loop.LONG_SCREEN ? LONG : SHORT;
        Storage storage = MadeUpRows.of(
                element, backing, (STRIPS + 1) * SHORT_ROWS, loop == Loop.SHORT_SCREEN ? 3 : LONG_COLUMNS);
        loops = vector ? VectorLanes.screen(0, storage) : ScreenLoops.twinsOn(storage);
    }

    @Override
    public void round() {
        call(shapes[0]);
    }

    @Override
    public void idle() {
        for (int call = 0; loop == Loop.WIDE_SCREEN && call < LoopExercise.IDLE_CALLS; call++) {
            loops.wideRows(RowLoops.IN_ORDER, 0, 0, x, results);
        }
    }

    @Override
    public void vary(boolean all) {
        for (int shape = 1; shape < (all ? shapes.length : 2); shape++) {
            call(shapes[shape]);
        }
    }

    private void call(int[] shape) {
        if (loop == Loop.WIDE_SCREEN) {
            loops.wideRows(RowLoops.IN_ORDER, shape[0], shape[2], x, results);
        } else if (loop == Loop.LONG_SCREEN) {
            loops.longRows(RowLoops.IN_ORDER, shape[0], shape[1], shape[2], x, results);
        } else {
            loops.shortRows(RowLoops.IN_ORDER, shape[0], shape[1], shape[2], x, results);
        }
    }
}
