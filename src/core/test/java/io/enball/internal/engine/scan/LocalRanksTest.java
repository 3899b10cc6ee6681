package io.enball.internal.engine.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.engine.rows.Validation;
import io.enball.internal.jobs.rank.LocalRanks;
import org.junit.jupiter.api.Test;

class LocalRanksTest {
    @Test
    void rangesArePositiveUpToTheLimits() {
        for (int dimension = 1; dimension <= Validation.MAX_DIMENSION; dimension *= 2) {
            for (long count = 1;
                    count <= Math.min(Validation.MAX_COUNT, Validation.MAX_VALUES / dimension);
                    count += 1 + count / 3) {
                int rows = LocalRanks.rangeRows((int) count, dimension);
                assertThat(rows).isPositive();
                assertThat((long) rows * dimension).isLessThan(1 << 23);
            }
        }
    }
}
