package io.enball.internal.ball.gram;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.SplittableRandom;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

class ReuseTest {
    /** A thread keeps its solver, and every solve goes through all the meters. */
    @Test
    void aSolverThatIsUsedAgainGathersNoMeters() {
        Kernels kernels = new Kernels(LoopChoice.SCALAR);
        DirectSolver solver = GramSolver.of(16, kernels);
        for (int seed = 0; seed < 20; seed++) {
            solver.start(Rows.of(new SplittableRandom(seed).doubles(50 * 16).toArray(), null, 50, 16), 0, 50, 1e-12);
        }
        assertThat(kernels).extracting("meters", InstanceOfAssertFactories.LIST).hasSize(1);
    }
}
