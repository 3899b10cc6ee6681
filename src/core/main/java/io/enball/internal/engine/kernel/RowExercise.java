package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.Exercise;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls one loop over rows, or its twin, on shapes that between them take every branch. */
final class RowExercise implements Exercise {
    /** Rows with and without a last part of eight columns, and rows of two blocks. */
    private static final int[] DIMENSIONS = {64, 21, RowLoops.WIDEST_BLOCK + 2};

    private static final double[] DATA = MadeUpRows.values(DIMENSIONS[2]), RADII = {1, 3, 2, 0, 1, 2, -1, 1};
    private static final int ROWS = 8, SHORT_ROWS = 64;

    private final Loop loop;
    private final List<RowLoops> rows = new ArrayList<>();
    private final @Nullable ShortRowLoops shortRows;
    private final PlainShortRows shortTwin;
    private final Measures measures = new Measures();
    private final double[] first = new double[DIMENSIONS[2]], second = new double[ROWS], third = new double[ROWS];

    /** With no vectors, it calls the twin. */
    RowExercise(Loop loop, Element element, Storage.Backing backing, @Nullable Object vectors) {
        this.loop = loop;
        int n = loop == Loop.PAIRS ? 2 : 3;
        shortTwin = new PlainShortRows(n);
        shortRows =
                vectors instanceof ShortRowLoops any ? any.over(MadeUpRows.of(element, backing, SHORT_ROWS, n)) : null;
        for (int dimension : DIMENSIONS) {
            Storage storage = MadeUpRows.of(element, backing, ROWS, dimension);
            if (loop.family == Loop.Family.ROWS) {
                rows.add(vectors instanceof RowLoops any ? any.over(storage) : PlainRows.of(storage));
            }
        }
    }

    @Override
    public void round() {
        call(0, RowLoops.QUAD);
    }

    @Override
    public void idle() {
        // Idle calls cost the loops for short rows a third of their speed.
        for (int call = 0; call < IDLE_CALLS && loop.family == Loop.Family.ROWS; call++) {
            call(0, 0);
        }
    }

    @Override
    public void vary(boolean all) {
        call(1, ROWS - 1);
        if (all) {
            call(2, 1);
        }
    }

    private void call(int shape, int count) {
        if (loop.family == Loop.Family.SHORT_ROWS) {
            int size = shape == 0 ? SHORT_ROWS : shape == 1 ? 19 : 1,
                    done = shortRows == null ? 0 : shortRows.distances(0, size, DATA, first, 0);
            shortTwin.distances(DATA, 0, size - done, DATA, first, done);
        } else if (loop == Loop.COMBINE) {
            rows.get(shape).combine(RowLoops.IN_ORDER, DATA, 0, count, DATA, first);
        } else if (loop == Loop.RANK_PRODUCT) {
            rows.get(shape).rankProduct(RowLoops.IN_ORDER, DATA, 0, count, DATA, DATA, first);
        } else {
            boolean squares = loop != Loop.SLOPES;
            measures.set(DATA, DATA, squares && shape == 0 ? first : null, loop == Loop.DISTANCES ? null : second);
            if (squares && shape != 0) {
                measures.withReaches(1, RADII, third);
            }
            rows.get(shape).reaches(measures, 0, shape == 0 ? null : RowLoops.IN_ORDER, 0, count);
        }
    }
}
