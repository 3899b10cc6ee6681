package io.enball.internal.ball.finish;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PivotFinishTest {
    private static final int DIMENSION = 200, THIN_AXES = 30, BATCH = 4 * DIMENSION;

    /** Each batch lies a little farther out, and replaces part of the support. Thin axes make rows nearly dependent. */
    @Test
    void staysExactHoweverOftenTheSupportTurnsOver() {
        WorkingSet set =
                new WorkingSet(batch(0), new double[BATCH], 1, new Kernels(LoopChoice.best()), new Workers(null));
        DualPoint dual = new DualPoint(set);
        PivotFinish finish = new PivotFinish(set, dual, Integer.MAX_VALUE, false, new Monitor(Monitor.NO_LIMIT, null));
        for (int round = 1; round <= 10; round++) {
            finish.solve(1e-14);
            assertThat(dual.gap()).as("round %d", round).isLessThanOrEqualTo(1e-14);
            dual.takeIn(batch(round), BATCH);
            dual.followSet();
        }
    }

    private static Batch batch(int round) {
        SplittableRandom random = new SplittableRandom(round);
        double[] values = new double[BATCH * DIMENSION];
        for (int i = 0; i < BATCH; i++) {
            double[] row =
                    DoubleStream.generate(random::nextGaussian).limit(DIMENSION).toArray();
            for (int j = 0; j < THIN_AXES; j++) {
                row[j] *= 0.03;
            }
            double length = Math.sqrt(new Kernels(LoopChoice.SCALAR).arrays().dot(row, row));
            double radius = 1 + 1e-9 * (0.3 * round + random.nextGaussian());
            for (int j = 0; j < DIMENSION; j++) {
                values[i * DIMENSION + j] = row[j] / length * radius;
            }
        }
        long[] ids =
                LongStream.range((long) round * BATCH, (round + 1L) * BATCH).toArray();
        long[] positions = LongStream.range(0, BATCH).toArray();
        return new Batch(ids, Rows.of(values, null, BATCH, DIMENSION), positions);
    }
}
