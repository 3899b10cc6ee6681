package io.enball.internal.jobs.cells;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Work;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    /** Rows on a lattice tie often, and a tiny jitter leaves near ties that a product's rounding would decide wrongly. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0", "2, 0, 0", "3, 1e6, 0", "9, 0, 0", "9, 1e6, 0", "40, 0, 1e-13", "40, 0, 1"})
    void eachRowGoesToTheFirstOfItsNearestAnchors(int n, double offset, double jitter) {
        SplittableRandom random = new SplittableRandom(n);
        double[] values = random.doubles(5000L * n)
                .map(value -> offset + Math.floor(4 * value) + jitter * random.nextDouble())
                .toArray();
        double[] anchors = Arrays.copyOf(values, 31 * n), squared = new double[31];
        // A far anchor makes every product's rounding large.
        anchors[0] += 1000;
        Kernels kernels = new Kernels(LoopChoice.SCALAR);
        LocalCells cells = new LocalCells(new RowPasses(Rows.of(values, null, 5000, n), kernels, new Workers(null)), 0);
        CellReaches found = cells.cells(new CellQuery(anchors, anchors, 2, 0), () -> false);
        RowKernel overAnchors = kernels.rows(Rows.of(anchors, null, 31, n));
        double[] reaches = new double[31];
        for (int row = 0; row < 5000; row++) {
            overAnchors.squaredDistances(0, 31, Arrays.copyOfRange(values, row * n, (row + 1) * n), squared, 0);
            int nearest = 0;
            for (int anchor = 1; anchor < 31; anchor++) {
                nearest = squared[anchor] < squared[nearest] ? anchor : nearest;
            }
            assertThat(cells.owners(anchors)[row]).as("row %d", row).isEqualTo(nearest);
            reaches[nearest] = Math.max(reaches[nearest], Lengths.distance(values, row * n, anchors, nearest * n, n));
        }
        assertThat(IntStream.range(0, 31).mapToDouble(found::reach).toArray()).isEqualTo(reaches);
    }
}
