package io.enball.internal.engine.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

/** The build runs this with C2, and without. */
class CompilerTest {
    @Test
    void theFlagsShowWhatThePropertyDoes() {
        boolean off = ManagementFactory.getRuntimeMXBean().getInputArguments().contains("-XX:TieredStopAtLevel=1");
        assertThat(Compiler.isOffByFlags()).isEqualTo(off);
        assertThat(Compiler.isOff()).isEqualTo(off);
    }
}
