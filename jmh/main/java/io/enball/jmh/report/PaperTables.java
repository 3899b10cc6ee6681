package io.enball.jmh.report;

import static io.enball.jmh.report.Figure.brief;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.Method;
import io.enball.Smoothing;
import io.enball.Solver;
import io.enball.Status;
import io.enball.cli.drawing.Axis;
import io.enball.cli.drawing.Svg;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Runs the paper's instances, prints the table of docs/paper.md, and fails if an objective is off. The arguments select
 * rows. It also draws the figure if they include all of its rows.
 */
final class PaperTables {
    private static final Path FIGURE = Path.of("docs/paper.svg");
    private static final int FIGURE_DIMENSION = 2000;
    private static final List<Method> METHODS = List.of(Method.INEXACT_NEWTON, Method.NEWTON, Method.LBFGS);
    private static final List<String> COLOURS = List.of(Svg.BLUE, Svg.ORANGE, Svg.GREEN);

    /** The two slower methods are left out where they would take longer than this. */
    private static final double LIMIT_SECONDS =
            Double.parseDouble(System.getenv().getOrDefault("ENBALL_PAPER_SECONDS", "130"));

    private final Map<Method, Double> secondsPerValue = new EnumMap<>(Method.class);
    private final Map<Method, List<double[]>> series = new EnumMap<>(Method.class);
    private boolean allMatch = true;

    private PaperTables() {}

    public static void main(String[] selectors) throws IOException {
        List<PaperRow> rows = PaperRow.all().stream()
                .filter(row -> selectors.length == 0 || Arrays.stream(selectors).anyMatch(row::matches))
                .toList();
        if (rows.isEmpty()) {
            System.err.println("Name a table (1, 2 or 3), or a row such as 16000x100.");
            System.exit(2);
        }
        warmUp();
        PaperTables tables = new PaperTables();
        Report.header(
                "Table",
                "m",
                "n",
                "Published objective",
                "inexact-newton less published",
                "inexact-newton, s",
                "newton, s",
                "lbfgs, s",
                "newton / inexact",
                "lbfgs / inexact",
                "auto, s",
                "auto's relative error");
        rows.forEach(tables::run);
        if (rows.contains(PaperRow.all().getLast())) {
            withoutRepeats(PaperRow.all().getLast());
        }
        if (PaperRow.all().stream()
                .filter(row -> row.dimension() == FIGURE_DIMENSION)
                .allMatch(rows::contains)) {
            Files.writeString(FIGURE, tables.draw());
        }
        System.exit(tables.allMatch ? 0 : 1);
    }

    private static void warmUp() {
        Enball.warmUp();
        // Rows that end in part of a vector, or that span several blocks, take branches of their own.
        for (int dimension : new int[] {100, 400, 2000, 100}) {
            BallSet balls = new Instance(Kind.PAPER, 2_000_000 / dimension, dimension, 0).toBalls(Arena.global());
            for (Method method : Method.values()) {
                Solver.builder().method(method).build().solve(balls);
            }
        }
    }

    /** The same size, with balls that are all different, so that merging copies gains nothing. */
    private static void withoutRepeats(PaperRow row) {
        try (Arena arena = Arena.ofShared()) {
            Matrix centers = Matrix.allocate(Element.FLOAT32, row.count(), row.dimension(), arena);
            SplittableRandom random = new SplittableRandom(1);
            for (long at = 0; at < centers.rows() * centers.columns(); at++) {
                centers.values().setAtIndex(ValueLayout.JAVA_FLOAT, at, random.nextFloat(100));
            }
            EnclosingBall ball = Solver.builder()
                    .method(Method.INEXACT_NEWTON)
                    .smoothing(Smoothing.published())
                    .build()
                    .solve(centers.asPoints()
                            .withRadii(random.doubles(row.count(), 0, 100).toArray()));
            System.out.println(
                    "\nWithout repeats, " + row.count() + " x " + row.dimension() + ": " + brief(seconds(ball)) + " s");
        }
    }

    private void run(PaperRow row) {
        try (Arena arena = Arena.ofShared()) {
            BallSet balls = new Instance(Kind.PAPER, row.count(), row.dimension(), 0).toBalls(arena);
            EnclosingBall inexact = solve(row, balls, Method.INEXACT_NEWTON).orElseThrow(), auto = Enball.solve(balls);
            Optional<EnclosingBall> newton = solve(row, balls, Method.NEWTON), lbfgs = solve(row, balls, Method.LBFGS);
            double error = Math.abs(auto.radius() / row.optimum() - 1);
            Report.row(
                    row.table(),
                    row.count(),
                    row.dimension(),
                    row.objective(),
                    String.format(Locale.ROOT, "%.0e", inexact.radius() - row.objective()),
                    time(row, Method.INEXACT_NEWTON, Optional.of(inexact)),
                    time(row, Method.NEWTON, newton),
                    time(row, Method.LBFGS, lbfgs),
                    newton.map(ball -> brief(seconds(ball) / seconds(inexact))).orElse(""),
                    lbfgs.map(ball -> brief(seconds(ball) / seconds(inexact))).orElse(""),
                    brief(seconds(auto)),
                    String.format(Locale.ROOT, "%.0e", error)
                            + mark(error <= 1e-12 && auto.status() == Status.OPTIMAL));
        }
    }

    private Optional<EnclosingBall> solve(PaperRow row, BallSet balls, Method method) {
        Solver.Builder solver = Solver.builder().method(method).smoothing(Smoothing.published());
        if (method != Method.INEXACT_NEWTON) {
            if (secondsPerValue.getOrDefault(method, 0.0) * row.values() > LIMIT_SECONDS) {
                return Optional.empty();
            }
            solver.timeLimit(Duration.ofMillis(Math.round(1000 * LIMIT_SECONDS)));
        }
        EnclosingBall ball = solver.build().solve(balls);
        secondsPerValue.put(method, seconds(ball) / row.values());
        if (ball.status() == Status.TIME_LIMIT) {
            return Optional.empty();
        }
        if (row.dimension() == FIGURE_DIMENSION) {
            series.computeIfAbsent(method, unused -> new ArrayList<>()).add(new double[] {row.count(), seconds(ball)});
        }
        return Optional.of(ball);
    }

    private String time(PaperRow row, Method method, Optional<EnclosingBall> answer) {
        String published = row.seconds().getOrDefault(method, "");
        return answer.map(ball -> brief(seconds(ball)) + mark(Math.abs(ball.radius() - row.objective()) <= 5e-7))
                        .orElse("not run")
                + (published.isEmpty() ? "" : " (" + published + ")");
    }

    private String mark(boolean matches) {
        allMatch &= matches;
        return matches ? "" : " MISMATCH";
    }

    private static double seconds(EnclosingBall ball) {
        return ball.statistics().elapsed().toNanos() / 1e9;
    }

    private String draw() {
        Svg svg = new Svg(640, 400, "Time against the number of balls, at n = " + FIGURE_DIMENSION);
        List<double[]> points = series.values().stream().flatMap(List::stream).toList();
        Axis x = Axis.linear(
                "m", 0, points.stream().mapToDouble(point -> point[0]).max().orElseThrow(), 60, 610);
        Axis y = Axis.linear(
                "seconds",
                0,
                1.05 * points.stream().mapToDouble(point -> point[1]).max().orElseThrow(),
                350,
                64);
        Axis.drawGrid(svg, x, y);
        for (int k = 0; k < METHODS.size(); k++) {
            Axis.drawSeries(svg, x, y, series.getOrDefault(METHODS.get(k), List.of()), COLOURS.get(k));
            svg.text(76, 86 + 18 * k, "● " + METHODS.get(k), "fill", COLOURS.get(k));
        }
        return svg.finish();
    }
}
