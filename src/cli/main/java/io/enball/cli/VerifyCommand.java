package io.enball.cli;

import io.enball.Status;
import io.enball.cli.answer.Counts;
import io.enball.cli.console.Console;
import io.enball.cli.console.Progress;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.SavedResult;
import io.enball.io.internal.result.SavedResults;
import io.enball.io.internal.result.Terms;
import io.enball.io.internal.result.WholeClaim;
import io.enball.io.internal.table.Shapes;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Checks a saved result against the data, in extended precision, without solving.",
        footer = {"  enball solve points.csv --json > result.json", "  enball verify points.csv result.json"})
final class VerifyCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    InputAndResult input;

    @Option(
            names = "--group-by",
            paramLabel = "LIST",
            description = "The column of the groups. Default: the one that the results name.")
    @Nullable
    String groupColumn;

    @Option(names = "--geo", description = "Requires circles on the Earth. Default: as the result says.")
    boolean geo;

    @Option(names = "--flat", description = "Requires balls that are not on the Earth. Default: as the result says.")
    boolean flat;

    @Option(names = "--each", description = "Requires a result for each feature. Default: as the results say.")
    boolean each;

    VerifyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        try (SavedResults results = input.openResult(console);
                Arena arena = Arena.ofShared()) {
            SavedResult first = results.first();
            boolean onEarth = first.claim().terms().space() == Earth.SURFACE;
            String column = groupColumn == null ? first.groupColumn() : groupColumn;
            if ((column == null && !first.each()) != (first.group() == null)
                    || (each && !first.each())
                    || (geo && !onEarth)
                    || (flat && onEarth)) {
                throw new IllegalArgumentException(
                        input.result + ": this was not solved with the same --group-by, --each, --geo and --flat");
            }
            if (first.claim() instanceof WholeClaim whole) {
                input.faces = whole.edges() == null ? Shapes.Use.AS_IN_RELEASE_4 : Shapes.Use.ALL;
            }
            if (onEarth && first.claim() instanceof BallClaim && !first.input().firstDefaults()) {
                input.faces = Shapes.Use.OUTLINES;
            }
            input.expect(first);
            Dataset data = input.load(console, arena, column, onEarth, first.each());
            if (input.faces == Shapes.Use.AS_IN_RELEASE_4
                    && onEarth
                    && data.shapes().hasArcs()) {
                console.say(
                        "note: this result takes edges as straight in degrees, but the file means great circles; cover it again to hold those");
            }
            Grouping groups = first.group() == null ? null : new Grouping(data);
            Caveats caveats = new Caveats();
            Optional<String> fault = Progress.during(
                    console,
                    () -> "verifying",
                    () -> groups == null ? fault(first.claim(), data) : groupFault(results, data, groups, caveats));
            if (fault.isPresent()) {
                console.say("verification failed: " + fault.get()
                        + (data.rows().skippedCount() > 0 ? " (not counting the rows skipped)" : ""));
                return Main.FAILED;
            }
            console.out()
                    .print("verified: "
                            + (groups == null
                                    ? conclusion(first.claim())
                                    : Counts.of(groups.names().size(), "group", "groups")
                                            + ". Each result holds its rows, and proves its lower bound and its status."
                                            + caveats)
                            + "\n");
            console.out().flush();
            return Main.ANSWERED;
        }
    }

    private static Optional<String> fault(Claim claim, Dataset data) {
        return claim instanceof WholeClaim whole
                ? whole.fault(Objects.requireNonNull(data.mesh()))
                : claim.renumbered(data.rows()::kept).fault(data.balls());
    }

    private static Optional<String> groupFault(SavedResults results, Dataset data, Grouping groups, Caveats caveats) {
        Map<String, Integer> waiting = new LinkedHashMap<>();
        groups.names().forEach(name -> waiting.put(name, waiting.size()));
        for (SavedResult saved = results.first();
                saved != null;
                saved = results.next().orElse(null)) {
            String title = "group " + Quoting.quote(String.valueOf(saved.group()));
            Integer group = saved.group() == null
                    ? null
                    : waiting.remove(
                            Objects.requireNonNull(data.table().groups()).current(saved.group()));
            if (group == null) {
                return Optional.of(title + " is not in the data, or has two results");
            }
            if (!saved.claim().kind().equals(results.first().claim().kind())
                    || !saved.claim()
                            .terms()
                            .space()
                            .equals(results.first().claim().terms().space())) {
                return Optional.of(title + " has a result of another kind");
            }
            Optional<String> fault = saved.claim()
                    .renumbered(row -> groups.indexIn(group, data.rows().kept(row)))
                    .fault(groups.rowsOf(group));
            if (fault.isPresent()) {
                return Optional.of("within " + title + ", " + fault.get());
            }
            caveats.add(title, saved.claim().terms());
        }
        return waiting.keySet().stream().findFirst().map(name -> "group " + Quoting.quote(name) + " has no result");
    }

    private static String conclusion(Claim claim) {
        Caveats caveats = new Caveats();
        caveats.loosest = claim.terms().tolerance();
        return String.format(
                Locale.ROOT,
                "%s. %s (relative gap %.1e).%s",
                claim.terms().status(),
                claim.conclusion(),
                claim.relativeGap(),
                caveats);
    }

    /** What "verified" alone would hide: results that are true, but claim little. */
    private static final class Caveats {
        private static final int MAX_NAMED = 5;

        private final List<String> named = new ArrayList<>();
        private long notOptimal;
        private double loosest;

        void add(String group, Terms terms) {
            loosest = Math.max(loosest, terms.tolerance());
            if (terms.status() != Status.OPTIMAL && notOptimal++ < MAX_NAMED) {
                named.add(group + " is " + terms.status());
            }
        }

        @Override
        public String toString() {
            return (loosest > SolverOptions.DEFAULT_TOLERANCE ? " The tolerance is as loose as " + loosest + "." : "")
                    + (notOptimal == 0
                            ? ""
                            : " Not OPTIMAL: " + String.join(", ", named)
                                    + (notOptimal > MAX_NAMED ? ", and " + (notOptimal - MAX_NAMED) + " more." : "."));
        }
    }
}
