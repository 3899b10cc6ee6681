package io.enball.cli;

import io.enball.BallSet;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.SavedResult;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Checks a saved result against the data, in extended precision, without solving.",
        footer = {"  enball solve points.csv --json > result.json", "  enball verify points.csv result.json"})
final class VerifyCommand implements Callable<Integer> {
    private final Console console;

    @Spec
    CommandSpec spec;

    @Mixin
    InputOptions input;

    @Parameters(
            index = "1",
            paramLabel = "RESULT.json",
            description = "What solve --json printed; - for standard input.")
    String resultFile;

    VerifyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        boolean piped = resultFile.equals(InputOptions.STANDARD_INPUT);
        if (piped && input.readsStandardInput()) {
            throw new ParameterException(spec.commandLine(), "only one file can come from standard input");
        }
        Claim claim;
        try (InputStream in = piped ? console.in() : Files.newInputStream(Path.of(resultFile))) {
            claim = SavedResult.read(in);
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException(resultFile + ": " + bad.getMessage(), bad);
        }
        try (Arena arena = Arena.ofShared()) {
            BallSet balls = input.load(console, arena).balls();
            String fault = Progress.during(console, () -> "verifying", () -> claim.fault(balls))
                    .orElse(null);
            if (fault != null) {
                console.say("verification failed: " + fault);
                return Main.FAILED;
            }
        }
        console.out()
                .printf(
                        Locale.ROOT,
                        "verified: %s. The ball of radius %s encloses every row, and none under %s can (relative gap %.1e).\n",
                        claim.status(),
                        claim.radius(),
                        claim.lowerBound(),
                        Trace.gap(claim.radius(), claim.lowerBound()));
        return Main.ANSWERED;
    }
}
