package io.enball.jmh;

import io.enball.io.internal.generate.InstanceFiles;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        WIDE_NPY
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
        Path input = job == Job.TINY_CSV
                ? Path.of("examples/sensors.csv")
                : InstanceFiles.write(Workload.WIDE.instance(share, 1), folder.resolve("wide.npy"), unused -> {})
                        .getFirst();
        command = List.of("bin/enball", "solve", input.toString(), "--json");
        Path result = Files.write(folder.resolve("result.json"), Processes.output(command));
        Processes.output(List.of("bin/enball", "verify", input.toString(), result.toString()));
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
