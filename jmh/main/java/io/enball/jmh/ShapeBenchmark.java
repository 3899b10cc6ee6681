package io.enball.jmh;

import io.enball.BallSet;
import io.enball.EnclosingBalls;
import io.enball.Solver;
import io.enball.io.BallFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A circle for each of many polygons of 50 vertices, beside JTS; and a million groups of four rows. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2)
@Measurement(iterations = 3)
public class ShapeBenchmark {
    private static final int VERTICES = 50;

    /** Of 100,000 polygons, or a million groups. */
    @Param("1")
    public double share;

    private Path polygons, table;
    private final List<Geometry> shapes = new ArrayList<>();
    private BallSet vertices;
    private long[] starts;

    @Setup
    public void prepare() throws IOException, ParseException {
        SplittableRandom random = new SplittableRandom(1);
        polygons = Files.createTempFile("polygons", ".wkt");
        table = Files.createTempFile("groups", ".csv");
        try (Writer shapesOut = Files.newBufferedWriter(polygons);
                Writer tableOut = Files.newBufferedWriter(table)) {
            for (int k = 0; k < 100_000 * share; k++) {
                shapesOut.write(polygon(random));
            }
            tableOut.write("key,x,y,z\n");
            for (int row = 0; row < 4e6 * share; row++) {
                tableOut.write("g" + row / 4 + "," + rounded(random.nextGaussian()) + ","
                        + rounded(random.nextGaussian()) + "," + rounded(random.nextGaussian()) + "\n");
            }
        }
        WKTReader reader = new WKTReader();
        for (String line : Files.readAllLines(polygons)) {
            shapes.add(reader.read(line));
        }
        vertices = BallFiles.read(polygons);
        starts = LongStream.rangeClosed(0, shapes.size())
                .map(k -> k * (VERTICES + 1))
                .toArray();
        if (Math.abs(solveEach() / jtsCircles() - 1) > 1e-9) {
            throw new IllegalStateException("the radii differ from JTS's");
        }
    }

    private static String polygon(SplittableRandom random) {
        double x = random.nextDouble(-170, 170), y = random.nextDouble(-80, 80);
        List<String> ring = new ArrayList<>();
        for (int k = 0; k < VERTICES; k++) {
            double reach = random.nextDouble(0.5, 1), turn = 2 * Math.PI * k / VERTICES;
            ring.add(rounded(x + reach * Math.cos(turn)) + " " + rounded(y + reach * Math.sin(turn)));
        }
        return "POLYGON ((" + String.join(", ", ring) + ", " + ring.getFirst() + "))\n";
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e6) / 1e6;
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(polygons);
        Files.delete(table);
    }

    @Benchmark
    public int eachProcess() throws IOException, InterruptedException {
        return enball(polygons, "--each");
    }

    @Benchmark
    public int groupsProcess() throws IOException, InterruptedException {
        return enball(table, "--group-by=key");
    }

    private static int enball(Path file, String option) throws IOException, InterruptedException {
        int code = new ProcessBuilder("bin/enball", "solve", file.toString(), option)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (code != 0) {
            throw new IllegalStateException("enball exited with " + code);
        }
        return code;
    }

    /** In a fresh JVM, as ours is. */
    @Benchmark
    public byte[] jtsProcess() throws IOException {
        return Processes.output(List.of(
                Processes.tool("java"),
                "-cp",
                System.getProperty("java.class.path"),
                ShapeBenchmark.class.getName(),
                polygons.toString()));
    }

    public static void main(String[] arguments) throws IOException, ParseException {
        System.out.println(countByJts(Path.of(arguments[0])));
    }

    @Benchmark
    public long jtsParse() throws IOException, ParseException {
        return countByJts(polygons);
    }

    private static long countByJts(Path polygons) throws IOException, ParseException {
        WKTReader reader = new WKTReader();
        long points = 0;
        try (BufferedReader lines = Files.newBufferedReader(polygons)) {
            for (String line; (line = lines.readLine()) != null; ) {
                points += reader.read(line).getNumPoints();
            }
        }
        return points;
    }

    /** On one thread, as JTS is. */
    @Benchmark
    public double solveEach() {
        try (ForkJoinPool one = new ForkJoinPool(1)) {
            EnclosingBalls balls = Solver.builder().pool(one).build().solveEach(vertices, starts);
            return IntStream.range(0, balls.count()).mapToDouble(balls::radius).sum();
        }
    }

    @Benchmark
    public double jtsCircles() {
        return shapes.stream()
                .mapToDouble(shape -> new MinimumBoundingCircle(shape).getRadius())
                .sum();
    }
}
