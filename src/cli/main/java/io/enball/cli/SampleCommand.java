package io.enball.cli;

import io.enball.Picks;
import io.enball.Solver;
import io.enball.cli.answer.Counts;
import io.enball.cli.answer.Tables;
import io.enball.cli.console.Console;
import io.enball.cli.console.Interruption;
import io.enball.cli.console.Progress;
import io.enball.io.internal.read.Dataset;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sample",
        description = "Picks the most spread-out rows, farthest first, and prints them as CSV.",
        footer = {"  enball sample cloud.ply --count 1024", "  enball sample examples/airports.csv --radius 500km"})
final class SampleCommand implements Callable<Integer> {
    private final Console console;

    @Option(names = "--count", paramLabel = "K", description = "The most rows to pick.")
    @Nullable
    Integer count;

    @Option(names = "--radius", paramLabel = "R", description = "Stops once every row is within this of a pick.")
    @Nullable
    String radius;

    @Option(
            names = "--start",
            paramLabel = "ROWS|FILE",
            description =
                    "Rows that count as picked already: numbers from 0, such as 3,17 or 0-99, or a file of them, such as an earlier sample.")
    @Nullable
    String start;

    @Mixin
    SpaceOptions space;

    @Mixin
    InputOptions input;

    @Mixin
    SolverOptions settings;

    SampleCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        settings.check();
        settings.require(count != null || radius != null, "give --count, --radius or both");
        int most = Objects.requireNonNullElse(count, Integer.MAX_VALUE);
        within(!space.flat); // A wrong radius is refused before a long read.
        settings.require(most >= 1, "--count must be at least 1");

        try (Arena arena = Arena.ofShared();
                ForkJoinPool pool = new ForkJoinPool(settings.threads)) {
            Dataset data = input.load(console, arena, null, space.onEarth(), false);
            if (data.balls().hasRadii()) {
                throw new IllegalArgumentException(
                        input.name()
                                + ": the rows have radii, but are picked by their centres alone; give --radius-column none to do that");
            }
            long[] first = start == null ? new long[0] : StartRows.read(start, data);
            AtomicLong picked = new AtomicLong();
            Solver solver = settings.solver(
                    pool,
                    iteration -> {
                        picked.set(iteration.activeRows());
                        return true;
                    },
                    0);
            double reach = within(data.isOnEarth());
            Interruption interruption = new Interruption();
            try (interruption) {
                Picks picks = Progress.during(
                        console,
                        () -> "picking: " + picked + " rows",
                        () -> input.naming(() -> data.isOnEarth()
                                ? solver.onEarth().farthestFirst(data.balls(), most, reach, first)
                                : solver.farthestFirst(data.balls(), most, reach, first)));
                long[] rows = picks.rows();
                double[] distances = picks.distances();
                Writer out = new BufferedWriter(console.out(), 1 << 16);
                Tables.writeRows(
                        data,
                        List.of("distance"),
                        rows.length,
                        pick -> rows[pick],
                        pick -> List.of(Double.toString(distances[pick])),
                        out);
                out.flush();
                if (count != null && rows.length < count && picks.radius() == 0) {
                    console.say("note: there are only " + Counts.of(rows.length, "distinct row", "distinct rows")
                            + (start == null ? "" : " beside the start"));
                }
                return picks.statistics().finished() ? Main.ANSWERED : Main.STOPPED_SHORT;
            }
        }
    }

    private double within(boolean onEarth) {
        return radius == null ? 0 : input.length("--radius", radius, onEarth);
    }
}
