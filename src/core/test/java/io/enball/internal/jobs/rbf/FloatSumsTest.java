package io.enball.internal.jobs.rbf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatSumsTest {
    /** The product of this row with itself starts at 1, and then loses every later term. A row is at no distance from itself. */
    @Test
    void theMarginCoversARowThatUsesNearlyAllOfIt() {
        int n = 8192;
        double[] row = new double[n];
        Arrays.fill(row, 0.999 * 0x1p-12);
        row[0] = 1.0001;
        Sums.Field field = new Sums.Field(1);
        new FloatSums(passes(Rows.of(row, null, 1, n), LoopChoice.SCALAR, 0), new double[n], Math.log(2))
                .add(new int[1], new Sums.Terms(new int[1], new double[] {1}), field, () -> false);
        assertThat(field.values()[0]).isBetween(0.9 * field.errors()[0], field.errors()[0]);
    }

    private static RowPasses passes(Rows rows, LoopChoice loops, int lanes) {
        return new RowPasses(rows, new Kernels(loops, lanes), new Workers(null));
    }

    @ParameterizedTest
    @Tag("kernels")
    @ValueSource(doubles = {1e-9, 0.01, 1, 300})
    void bothPrecisionsAreWithinTheirMarginsAndRepeatAtEveryWidth(double gamma) {
        int m = 37, n = 11;
        double[] values = new SplittableRandom(1).doubles((long) m * n, -1, 1).toArray(),
                weights = new SplittableRandom(2).doubles(m, -0.5, 1).toArray();
        Rows rows = Rows.of(values, null, m, n);
        int[] all = IntStream.range(0, m).toArray();
        for (boolean exact : new boolean[] {false, true}) {
            Set<String> bits = new HashSet<>();
            for (int lanes = 1; lanes <= (LoopChoice.HAS_FMA ? 8 : 1); lanes *= 2) {
                RowPasses passes = passes(rows, lanes == 1 ? LoopChoice.SCALAR : LoopChoice.VECTOR, lanes);
                Sums.Field field = new Sums.Field(m);
                (exact ? new ExactSums(passes, rows, gamma) : new FloatSums(passes, new double[n], gamma))
                        .add(all, new Sums.Terms(all, weights), field, () -> false);
                bits.add(Arrays.toString(field.values()));
                for (int i : all) {
                    double expected = Arrays.stream(all)
                            .mapToDouble(j ->
                                    -weights[j] * Math.expm1(-gamma * Lengths.squared(values, i * n, values, j * n, n)))
                            .sum();
                    assertThat(field.values()[i]).isCloseTo(expected, within(field.errors()[i]));
                }
            }
            assertThat(bits).hasSize(1);
        }
    }
}
