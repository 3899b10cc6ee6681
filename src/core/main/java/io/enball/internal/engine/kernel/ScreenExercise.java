package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.Exercise;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls one loop of the screen, or its twin, on shapes that between them take every branch. */
final class ScreenExercise implements Exercise {
    /** By loop: the strips, their rows and the columns of a round, of its variation, and of the rare ones. */
    private static final int[][] WIDE = {{4, 1, 128}, {7, 1, 37}, {1, 1, 16}},
            LONG = {{4, 2, 32}, {3, 3, 21}, {7, 1, 8}},
            SHORT = {{4, 16, 3}, {4, 16, 2}, {7, 16, 1}};

    private final Loop loop;
    private final int[][] shapes;
    private final List<ScreenLoops> loops = new ArrayList<>();
    private final float[] x = new float[128], results = new float[8];

    /** With no vectors, it calls the twin. */
    ScreenExercise(Loop loop, Element element, Storage.Backing backing, @Nullable ScreenLoops vectors) {
        this.loop = loop;
        shapes = loop == Loop.WIDE_SCREEN ? WIDE : loop == Loop.LONG_SCREEN ? LONG : SHORT;
        for (int[] shape : shapes) {
            Storage storage = MadeUpRows.of(element, backing, (shape[0] + 1) * shape[1], shape[2]);
            loops.add(vectors == null ? PlainScreen.of(storage) : vectors.over(storage));
        }
    }

    @Override
    public void round() {
        call(0, shapes[0][0]);
    }

    @Override
    public void idle() {
        for (int call = 0; call < IDLE_CALLS; call++) {
            call(0, 0);
        }
    }

    @Override
    public void vary(boolean all) {
        for (int shape = 1; shape < (all ? shapes.length : 2); shape++) {
            call(shape, shapes[shape][0]);
        }
    }

    private void call(int shape, int count) {
        if (loop == Loop.SHORT_SCREEN) {
            loops.get(shape).shortRows(RowLoops.IN_ORDER, count, shapes[shape][1], shapes[shape][2], x, results);
        } else {
            loops.get(shape).longRows(RowLoops.IN_ORDER, count, shapes[shape][1], shapes[shape][2], x, results);
        }
    }
}
