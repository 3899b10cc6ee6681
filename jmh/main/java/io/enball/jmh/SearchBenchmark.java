package io.enball.jmh;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Enball;
import io.enball.Solver;
import io.enball.TrimmedBall;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.CoverClaim;
import io.enball.io.internal.result.Euclidean;
import io.enball.io.internal.result.TrimmedClaim;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The trimmed ball and the cover, beside a read of the same segment. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-Xmx8g"})
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
public class SearchBenchmark {

    @Param({"TALL", "CLOUD"})
    public Workload workload;

    /** The share of the workload's rows. */
    @Param("1")
    public double share;

    @Param("10")
    public int balls;

    @Param("0.05")
    public double trimmedShare;

    private final Solver solver = Solver.builder().build();
    private Workload.Data data;
    private @Nullable TrimmedBall trimmed;
    private @Nullable Cover cover;

    @Setup
    public void prepare() throws IOException {
        Enball.warmUp();
        data = workload.make(share, 1, Arena.global());
    }

    @Setup(Level.Invocation)
    public void read(ReadClock clock) {
        clock.read(data.centers().values(), ForkJoinPool.commonPool());
    }

    @Benchmark
    public TrimmedBall trimmed() {
        trimmed = solver.solveTrimmed(data.balls(), rowsOut());
        return trimmed;
    }

    @Benchmark
    public Cover cover() {
        cover = solver.cover(data.balls(), balls);
        return cover;
    }

    private long rowsOut() {
        return (long) (trimmedShare * data.balls().count());
    }

    @TearDown
    public void check() {
        Claim claim = cover != null
                ? CoverClaim.of(cover, balls, 0, Euclidean.SPACE, 1e-12)
                : TrimmedClaim.of(Objects.requireNonNull(trimmed), rowsOut(), Euclidean.SPACE, 1e-12);
        claim.fault(data.balls()).ifPresent(fault -> {
            throw new IllegalStateException(fault);
        });
    }

    /** The radius of a cover, over that of the greedy picks once each is moved to the centre of its own rows. */
    public static double overRecentredPicks(Workload workload, int k) throws IOException {
        try (Arena arena = Arena.ofShared()) {
            BallSet rows = workload.make(1, 1, arena).balls();
            Solver solver = Solver.builder().build();
            double[] nearest = Enball.score(rows, rows.center(0), 0);
            int[] owners = new int[nearest.length];
            long[] picks = solver.farthestFirst(rows, k);
            for (int pick = 1; pick < k; pick++) {
                double[] distances = Enball.score(rows, rows.center(picks[pick]), 0);
                for (int row = 0; row < owners.length; row++) {
                    if (distances[row] < nearest[row]) {
                        nearest[row] = distances[row];
                        owners[row] = pick;
                    }
                }
            }
            return solver.cover(rows, k).radius()
                    / IntStream.range(0, k)
                            .mapToDouble(pick -> solver.solve(rows.select(IntStream.range(0, owners.length)
                                            .filter(row -> owners[row] == pick)
                                            .toArray()))
                                    .radius())
                            .max()
                            .orElseThrow();
        }
    }
}
