package io.enball.internal.jobs.cells;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Work;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LocalCellsTest {
    /** The grid outweighs a scan only with thousands of anchors on a shell, which the contract test's covers are too small for. */
    @Test
    void itPollsWhileItBuildsTheGrid() {
        SplittableRandom random = new SplittableRandom(1);
        double[] shell = new double[3 * 20_000];
        for (int at = 0; at < shell.length; at += 3) {
            double height = random.nextDouble(-1, 1), angle = random.nextDouble(2 * Math.PI);
            shell[at] = height;
            shell[at + 1] = Math.sqrt(1 - height * height) * Math.cos(angle);
            shell[at + 2] = Math.sqrt(1 - height * height) * Math.sin(angle);
        }
        Rows rows = Rows.of(shell, null, shell.length / 3, 3);
        LocalCells cells = new LocalCells(new RowPasses(rows, new Kernels(LoopChoice.SCALAR), new Workers(null)), 0);
        AtomicLong work = new AtomicLong();
        Work.countInto(work);
        try {
            assertThat(cells.cells(new CellQuery(shell, shell, 4, 0), () -> true))
                    .isNull();
        } finally {
            Work.countInto(null);
        }
        assertThat(work.get()).isBetween(1L, 3L * CellQuery.VALUES_PER_POLL);
    }
}
