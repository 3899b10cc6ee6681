package io.enball.internal.ball.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.engine.rows.Rows;
import org.junit.jupiter.api.Test;

class NearRowsTest {
    @Test
    void aRowComesBackOnceThePathCouldHaveCarriedItToTheLevel() {
        NearRows near = new NearRows(Rows.of(new double[2], null, 2, 1));
        near.record(new double[] {10, 4}, 0, 2);
        near.moved(2);
        near.moved(3.9);
        near.choose(10);
        assertThat(near.count()).isEqualTo(1);
        assertThat(near.largestLeftOut()).isBetween(9.9, 9.91);
        near.moved(0.1);
        near.choose(10);
        assertThat(near.count()).isEqualTo(2);
    }
}
