package io.enball.cli;

import io.enball.cli.console.Console;
import io.enball.io.internal.result.RbfClaim;
import io.enball.io.internal.result.SavedResult;
import io.enball.io.internal.result.SavedResults;
import io.enball.io.internal.result.SoftClaim;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The data file, and after it the saved result that verify and score read. */
final class InputAndResult extends InputOptions {

    @Parameters(
            index = "1",
            paramLabel = "RESULT.json",
            description = "What solve --json printed; - for standard input.")
    String result;

    SavedResults openResult(Console console) throws IOException {
        boolean piped = result.equals(STANDARD_INPUT);
        if (piped && readsStandardInput()) {
            throw new ParameterException(spec.commandLine(), "only one file can come from standard input");
        }
        return new SavedResults(result, piped ? console.in() : Files.newInputStream(Path.of(result)));
    }

    /** Has the data read as the result's own was. */
    void expect(SavedResult first) {
        saved = first.input();
        features = first.claim() instanceof SoftClaim || first.claim() instanceof RbfClaim;
    }
}
