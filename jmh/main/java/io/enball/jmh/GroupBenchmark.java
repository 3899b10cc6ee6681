package io.enball.jmh;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBalls;
import io.enball.Solver;
import io.enball.Status;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claim;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;
import org.lwjgl.util.meshoptimizer.MeshoptBounds;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A ball for each of many patches of a bumpy surface, as a mesh's meshlets are. The time is for one patch. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@OperationsPerInvocation(GroupBenchmark.PATCHES)
public class GroupBenchmark {
    static final int PATCHES = 8192;

    private static final int SIDE = 8, POINTS = SIDE * SIDE;

    @Param({"false", "true"})
    public boolean radii;

    @Param("1")
    public int threads;

    private final long[] starts =
            LongStream.rangeClosed(0, PATCHES).map(patch -> patch * POINTS).toArray();
    private MemorySegment positions;
    private MemorySegment sizes;
    private BallSet balls;
    private Solver solver;
    private MeshoptBounds bounds;
    private double checked;

    @Setup
    public void prepare() {
        Enball.warmUp();
        positions = Arena.global().allocate(3L * Float.BYTES * PATCHES * POINTS, Float.BYTES);
        sizes = Arena.global().allocate((long) Float.BYTES * PATCHES * POINTS, Float.BYTES);
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < PATCHES * POINTS; row++) {
            int patch = row / POINTS;
            double u = patch % 128 * SIDE + row % SIDE + random.nextDouble(-0.4, 0.4),
                    v =
                            (double) (patch >> 7) * SIDE
                                    + (row % POINTS - row % SIDE) / (double) SIDE
                                    + random.nextDouble(-0.4, 0.4);
            float[] position = {(float) u, (float) v, (float) (6 * Math.sin(u / 7) * Math.cos(v / 9))};
            MemorySegment.copy(position, 0, positions, JAVA_FLOAT, 12L * row, 3);
            sizes.setAtIndex(JAVA_FLOAT, row, random.nextFloat());
        }
        balls = radii ? BallSet.ofFloats(positions, 3).withRadii(sizes) : BallSet.ofFloats(positions, 3);
        solver = Solver.builder().pool(new ForkJoinPool(threads)).build();
        bounds = MeshoptBounds.create();
        EnclosingBalls answers = solver.solveEach(balls, starts);
        for (int patch = 0; patch < PATCHES; patch += 64) {
            long first = starts[patch];
            Claim claim = BallClaim.of(answers.get(patch), 1e-12, POINTS).renumbered(row -> row - first);
            BallSet rows = balls.select(MemorySegment.ofArray(
                    IntStream.range((int) first, (int) first + POINTS).toArray()));
            if (claim.terms().status() != Status.OPTIMAL || claim.fault(rows).isPresent()) {
                throw new IllegalStateException("patch " + patch + " has no optimal ball");
            }
        }
        checked = answers.radius(PATCHES - 1);
    }

    @Benchmark
    public EnclosingBalls solveEach() {
        EnclosingBalls answers = solver.solveEach(balls, starts);
        if (answers.radius(PATCHES - 1) != checked) {
            throw new IllegalStateException("the answer has changed");
        }
        return answers;
    }

    @Benchmark
    public double meshoptimizer() {
        double sum = 0;
        for (int patch = 0; patch < PATCHES; patch++) {
            sum += peerRadius(patch);
        }
        return sum;
    }

    private double peerRadius(int patch) {
        MeshOptimizer.nmeshopt_computeSphereBounds(
                positions.address() + 12 * starts[patch],
                POINTS,
                12,
                radii ? sizes.address() + 4 * starts[patch] : 0,
                radii ? 4 : 0,
                bounds.address());
        return bounds.radius();
    }

    /** The peer's radii over the smallest ones. */
    public static DoubleSummaryStatistics peerExcess(boolean radii) {
        GroupBenchmark patches = new GroupBenchmark();
        patches.radii = radii;
        patches.threads = 1;
        patches.prepare();
        EnclosingBalls answers = patches.solver.solveEach(patches.balls, patches.starts);
        return IntStream.range(0, PATCHES)
                .mapToDouble(patch -> patches.peerRadius(patch) / answers.radius(patch))
                .summaryStatistics();
    }
}
