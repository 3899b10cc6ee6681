package io.enball.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
    /** The signal is SIGTERM, since a test run in the background inherits an ignored SIGINT. Both take one path. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Timeout(120)
    void aSignalDuringASolvePrintsTheBestBallAndKeepsItsExitCode(@TempDir Path folder) throws Exception {
        String data = folder.resolve("sphere.npy").toString();
        assertThat(Run.of("generate", "shell", "--count", "20000", "--dimension", "300", "--out", data)
                        .code())
                .isZero();
        Process solve = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        data,
                        "--method",
                        "lbfgs",
                        "--verbose",
                        "--json")
                .start();
        assertThat(solve.errorReader(UTF_8).lines().anyMatch(line -> line.contains("smooth")))
                .isTrue();
        solve.toHandle().destroy();
        String json = new String(solve.getInputStream().readAllBytes(), UTF_8);
        assertThat(solve.waitFor()).isEqualTo(128 + 15);
        assertThat(Run.piping(json, "verify", data, "-").out()).startsWith("verified: CANCELLED");
    }
}
