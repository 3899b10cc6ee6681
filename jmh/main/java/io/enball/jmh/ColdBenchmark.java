package io.enball.jmh;

import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.InstanceFiles;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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

/** Whole processes, run from the root of a checkout. The file is in the page cache. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2)
@Measurement(iterations = 10)
public class ColdBenchmark {
    /** What the process does. */
    public enum Job {
        EMPTY_JVM,
        TINY_CSV,
        WIDE_NPY,
        TALL_CSV,
        WIDE_CSV,
        PLACES_IN_GROUPS
    }

    @Param
    public Job job;

    @Param("1")
    public double share;

    private Path folder;
    private List<String> command;

    @Setup
    public void prepare() throws IOException {
        folder = Files.createTempDirectory("enball");
        if (job == Job.EMPTY_JVM) {
            Path source = Files.writeString(
                    folder.resolve("Empty.java"), "class Empty { public static void main(String[] a) {} }");
            Processes.output(List.of(Processes.tool("javac"), source.toString()));
            command = List.of(Processes.tool("java"), "-cp", folder.toString(), "Empty");
            return;
        }
        if (job == Job.PLACES_IN_GROUPS) {
            command = List.of("bin/enball", "solve", places().toString(), "--geo", "--group-by", "trip");
            return;
        }
        Path input = switch (job) {
            case WIDE_NPY -> written(Workload.WIDE.instance(share, 1), "wide.npy");
            case TALL_CSV -> written(Workload.CLOUD.instance(0.18 * share, 1), "tall.csv");
            case WIDE_CSV -> written(Workload.WIDE.instance(0.05 * share, 1), "wide.csv");
            default -> Path.of("examples/sensors.csv");
        };
        command = List.of("bin/enball", "solve", input.toString(), "--json");
        Path result = Files.write(folder.resolve("result.json"), Processes.output(command));
        Processes.output(List.of("bin/enball", "verify", input.toString(), result.toString()));
    }

    private Path written(Instance instance, String name) throws IOException {
        return InstanceFiles.write(instance, folder.resolve(name), unused -> {}).getFirst();
    }

    /** 300,000 trips of nine places on average, in no order. */
    private Path places() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int trips = (int) (300_000 * share);
        StringBuilder text = new StringBuilder("trip,lat,lon\n");
        for (int row = 0; row < 9 * trips; row++) {
            int trip = random.nextInt(trips);
            text.append(String.format(
                    Locale.ROOT,
                    "t%d,%.6f,%.6f\n",
                    trip,
                    trip % 120 - 60 + random.nextDouble(0.1),
                    trip % 341 - 170 + random.nextDouble(0.1)));
        }
        return Files.writeString(folder.resolve("places.csv"), text);
    }

    @Benchmark
    public byte[] process() throws IOException {
        return Processes.output(command);
    }

    @TearDown
    public void clean() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
