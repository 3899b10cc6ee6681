package io.enball.internal.jobs.rank;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;

/** How far each row reaches past a ball's boundary. */
public final class Scores {
    private static final int RANGE_VALUES = 1 << 17;

    private Scores() {}

    /** For {@code into.length} rows from {@code firstRow} on. */
    public static void write(Rows rows, long firstRow, double[] center, double radius, Workers workers, double[] into) {
        int n = rows.dimension(), size = (RANGE_VALUES / n + 4) & -4;
        try {
            new RowPasses(rows, new Kernels(LoopChoice.best()), workers)
                    .forRanges(into.length, size, (long) into.length * n, (kernel, chunk, from, to) -> {
                        double[] reaches = new double[to - from];
                        kernel.reaches(firstRow + from, reaches.length, center, new double[reaches.length], reaches);
                        for (int i = from; i < to; i++) {
                            into[i] = (Lengths.isPlain(reaches[i - from])
                                            ? reaches[i - from]
                                            : carefulReach(rows, firstRow + i, center))
                                    - radius;
                        }
                    });
        } catch (InternalError fault) {
            throw rows.explain(fault);
        }
    }

    /** For a row that is not valid, or whose squares are out of range. */
    private static double carefulReach(Rows rows, long row, double[] center) {
        double[] point = new double[center.length];
        return Validation.readChecked(rows, row, point) + Lengths.distance(point, 0, center, 0, point.length);
    }
}
