package io.enball.cli;

import io.enball.cli.answer.Tables;
import io.enball.cli.console.Console;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.SavedResults;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "score",
        description = "Prints each row's distance to the boundary of a saved ball, positive outside, as CSV.",
        footer = {"  enball solve train.csv --outliers 0.01 --json > ball.json", "  enball score new.csv ball.json"})
final class ScoreCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    InputAndResult input;

    ScoreCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        try (SavedResults results = input.openResult(console);
                Arena arena = Arena.ofShared()) {
            Claim claim = results.first().claim();
            if (results.next().isPresent()) {
                throw new IllegalArgumentException(
                        input.result + ": score needs one result, not one for each of several groups");
            }
            input.expect(results.first());
            Dataset data = input.load(console, arena, null, claim.terms().space() == Earth.SURFACE, false);
            if (data.balls().dimension() != claim.ball().center().length) {
                throw new IllegalArgumentException(
                        input.name() + ": the rows have " + data.balls().dimension() + " coordinates, but the ball has "
                                + claim.ball().center().length);
            }
            return input.naming(() -> {
                Tables.writeScores(data, claim, console.out());
                return Main.ANSWERED;
            });
        }
    }
}
