package io.enball;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.enball.internal.engine.warmup.LoopChoice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.ObjectName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"50, 3", "150000, 3", "10000, 41"})
    void everyKindOfSegmentGivesTheSameAnswerAndIsLeftAlone(int count, int dimension) {
        double[][] points = Inputs.gaussian(count, dimension, 4);
        double[] flat = Arrays.stream(points).flatMapToDouble(Arrays::stream).toArray();
        MemorySegment heap = MemorySegment.ofArray(flat.clone());
        String expected = Inputs.bits(Enball.solve(BallSet.copyOf(points, Arena.global())));
        try (Arena confined = Arena.ofConfined();
                Arena shared = Arena.ofShared()) {
            for (MemorySegment segment : List.of(
                    heap,
                    MemorySegment.ofArray(new byte[8 * flat.length + 5])
                            .asSlice(5)
                            .copyFrom(heap),
                    copy(MemorySegment.ofArray(flat), confined),
                    copy(MemorySegment.ofArray(flat), shared).asReadOnly(),
                    shared.allocate(heap.byteSize() + 99)
                            .fill((byte) -1)
                            .asSlice(3, heap.byteSize())
                            .copyFrom(heap))) {
                assertThat(Inputs.bits(Enball.solve(BallSet.ofDoubles(segment, dimension))))
                        .isEqualTo(expected);
                assertThat(segment.mismatch(MemorySegment.ofArray(flat))).isEqualTo(-1);
            }
        }
        assertThat(Enball.solve(points).support())
                .isEqualTo(Enball.solve(BallSet.ofDoubles(heap, dimension)).support());
        assertThat(points).isEqualTo(Inputs.gaussian(count, dimension, 4));
    }

    @ParameterizedTest
    @EnumSource
    @SuppressWarnings("MustBeClosedChecker") // The listener closes it.
    void anArenaClosedDuringASolveGivesAnException(Method method) {
        Arena arena = Arena.ofShared();
        BallSet balls = BallSet.copyOf(Inputs.gaussian(20_000, 30, 1), arena);
        Solver solver = Solver.builder()
                .method(method)
                .listener(unused -> {
                    if (arena.scope().isAlive()) {
                        arena.close();
                    }
                    return true;
                })
                .build();
        assertThatThrownBy(() -> solver.solve(balls)).isInstanceOf(IllegalStateException.class);
    }

    /** Many rounds, since a fault takes another path once the kernels are compiled. */
    @ParameterizedTest
    @CsvSource({"200000, 3", "20000, 30"})
    void aFileTruncatedDuringASolveGivesAnException(int count, int dimension) throws IOException {
        double[] flat = Arrays.stream(Inputs.gaussian(count, dimension, 1))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        for (int round = 0; round < 30; round++) {
            try (Arena arena = Arena.ofShared();
                    FileChannel file = open("cut" + round)) {
                MemorySegment mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, 8L * flat.length, arena)
                        .copyFrom(MemorySegment.ofArray(flat));
                BallSet balls = BallSet.ofDoubles(mapped, dimension);
                assertThat(Enball.solve(balls).status()).isEqualTo(Status.OPTIMAL);
                long kept = round % 3 == 0 ? 0 : mapped.byteSize() - 20_000L * round;
                Solver solver = Solver.builder()
                        .method(round % 2 == 0 ? Method.AUTO : Method.INEXACT_NEWTON)
                        .kernels(round % 4 < 2 ? LoopChoice.best() : LoopChoice.VECTOR)
                        .listener(unused -> truncate(file, kept))
                        .build();
                assertThatThrownBy(() -> solver.solve(balls))
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessageContaining("cut short");
            }
        }
    }

    @Test
    void aFileTruncatedByAnotherThreadInTheMiddleOfAPassGivesAnException() throws Exception {
        for (int round = 0; round < 20; round++) {
            try (Arena arena = Arena.ofShared();
                    FileChannel file = open("raced" + round)) {
                MemorySegment mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, 24_000_000, arena);
                mapped.setAtIndex(JAVA_FLOAT, 1, 1);
                BallSet balls = round % 2 == 0 ? BallSet.ofDoubles(mapped, 3) : BallSet.ofFloats(mapped, 100);
                double radius = Enball.solve(balls).radius();
                Thread cutter = Thread.ofPlatform().start(() -> {
                    LockSupport.parkNanos(5_000_000);
                    truncate(file, 4096);
                });
                assertThatThrownBy(() -> {
                            while (true) {
                                assertThat(Enball.solve(balls).radius()).isEqualTo(radius);
                            }
                        })
                        .isInstanceOf(IllegalStateException.class);
                cutter.join();
            }
        }
    }

    private static boolean truncate(FileChannel file, long size) {
        try {
            return file.truncate(size).size() == size;
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private FileChannel open(String name) throws IOException {
        return FileChannel.open(
                folder.resolve(name),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.SPARSE);
    }

    /** With one column, the row numbers pass 2^31 too. */
    @Test
    @Tag("large")
    void moreThanTwoToTheThirtyOneValues() throws IOException {
        long values = (1L << 31) + 4096;
        try (Arena arena = Arena.ofShared();
                FileChannel file = open("sparse")) {
            MemorySegment mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, 4 * values, arena);
            mapped.setAtIndex(JAVA_FLOAT, 1024 * 7, -3);
            mapped.setAtIndex(JAVA_FLOAT, values - 1024, 5);
            for (int dimension : new int[] {1024, 1}) {
                EnclosingBall ball = Enball.solve(BallSet.ofFloats(mapped, dimension));
                assertThat(ball.support()).containsExactly(1024 * 7 / dimension, (values - 1024) / dimension);
                assertThat(ball.radius()).isCloseTo(4, within(4e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"AUTO, 300, 3, 20000", "AUTO, 10000, 30, 200", "INEXACT_NEWTON, 300, 10, 200", "LBFGS, 100, 10, 100"})
    void repeatedSolvesLeakNoNativeMemory(Method method, int count, int dimension, int rounds) throws Exception {
        double[][] points = Inputs.gaussian(count, dimension, 1);
        Solver solver = Solver.builder().method(method).build();
        Enball.warmUp(); // Its rows are allocated once, and would otherwise come at any time.
        try (Arena arena = Arena.ofShared()) {
            long empty = nativeBytes();
            BallSet balls = BallSet.copyOf(points, arena);
            long before = nativeBytes();
            assertThat(before - empty).as("the measure sees arenas").isGreaterThanOrEqualTo(8L * count * dimension);
            for (int round = 0; round < rounds; round++) {
                assertThat(solver.solve(balls).statistics().finished()).isTrue();
            }
            assertThat(nativeBytes() - before).as("under eight bytes a solve").isLessThan(8L * rounds);
        }
    }

    private static long nativeBytes() throws Exception {
        Object report = ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "vmNativeMemory",
                        new Object[] {new String[] {"summary", "scale=b"}},
                        new String[] {String[].class.getName()});
        Matcher other = Pattern.compile("Other \\(reserved=(\\d+)").matcher(report.toString());
        return other.find() ? Long.parseLong(other.group(1)) : 0;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 24})
    void scratchIsUnderEightBytesARow(int dimension) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int count = 1_000_000;
        try (Arena confined = Arena.ofConfined()) {
            MemorySegment values = confined.allocate((long) Float.BYTES * count * dimension, Float.BYTES);
            SplittableRandom random = new SplittableRandom(1);
            for (long k = 0; k < (long) count * dimension; k++) {
                values.setAtIndex(JAVA_FLOAT, k, (float) random.nextGaussian());
            }
            // Until C2 has compiled the kernels, each vector is an object; so take the least of several solves.
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 50 && least >= 8L * count; round++) {
                System.gc(); // Drops the scratch that the last solve left for this one.
                long before = threads.getCurrentThreadAllocatedBytes();
                assertThat(Enball.solve(BallSet.ofFloats(values, dimension)).status())
                        .isEqualTo(Status.OPTIMAL);
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least).isLessThan(8L * count);
        }
    }

    private static MemorySegment copy(MemorySegment values, Arena arena) {
        return arena.allocate(values.byteSize(), Double.BYTES).copyFrom(values);
    }
}
