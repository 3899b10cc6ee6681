package io.enball.jmh;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.Refit;
import io.enball.Solver;
import io.enball.Status;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;
import org.lwjgl.util.meshoptimizer.MeshoptBounds;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A ball for each patch of a mesh that moves in every frame. Patches share vertices, which lie in records of 32 bytes. The time is for one patch. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@OperationsPerInvocation(RefitBenchmark.PATCHES)
public class RefitBenchmark {
    private static final int ACROSS = 32, SIDE = 8, POINTS = SIDE * SIDE, GRID = ACROSS * (SIDE - 1) + 1, RECORD = 32;
    public static final int PATCHES = ACROSS * ACROSS;

    /** What the vertices do from frame to frame. */
    public enum Motion {
        /** A wave that takes 120 frames. */
        ANIMATED,
        /** Each takes a new random place. */
        SCATTERED
    }

    @Param
    public Motion motion;

    private final long[] starts =
            LongStream.rangeClosed(0, PATCHES).map(patch -> patch * POINTS).toArray();
    private final int[] indices = new int[PATCHES * POINTS];
    private final float[] packed = new float[3 * PATCHES * POINTS], spheres = new float[4 * PATCHES];
    private final MemorySegment records = Arena.global().allocate((long) RECORD * GRID * GRID, RECORD);
    private final MemorySegment gathered = Arena.global().allocate(3L * Float.BYTES * POINTS, Float.BYTES);
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] jitter = random.doubles(2L * GRID * GRID, -0.4, 0.4).toArray();
    private final Solver solver = Solver.builder().pool(new ForkJoinPool(1)).build();
    private BallSet selected;
    private Refit refit;
    private MeshoptBounds bounds;
    private int frame;

    @Setup
    public void prepare() {
        Enball.warmUp();
        Arrays.setAll(indices, at -> {
            int patch = at / POINTS, corner = (patch / ACROSS * GRID + patch % ACROSS) * (SIDE - 1);
            return corner + at % POINTS / SIDE * GRID + at % SIDE;
        });
        selected = BallSet.ofFloats(records, 3, RECORD).select(indices);
        refit = solver.refit(selected, starts);
        bounds = MeshoptBounds.create();
    }

    @Setup(Level.Invocation)
    public void move() {
        double phase = frame++ * Math.PI / 60;
        for (int vertex = 0, row = 0; row < GRID; row++) {
            for (int column = 0; column < GRID; column++, vertex++) {
                boolean waves = motion == Motion.ANIMATED;
                double u = waves ? column + jitter[2 * vertex] : random.nextDouble(),
                        v = waves ? row + jitter[2 * vertex + 1] : random.nextDouble(),
                        height = waves ? 6 * Math.sin(u / 7 + phase) * Math.cos(v / 9) : random.nextDouble();
                records.set(JAVA_FLOAT, (long) RECORD * vertex, (float) u);
                records.set(JAVA_FLOAT, (long) RECORD * vertex + 4, (float) v);
                records.set(JAVA_FLOAT, (long) RECORD * vertex + 8, (float) height);
            }
        }
        for (int at = 0; at < packed.length; at++) {
            packed[at] = coordinate(at / 3, at % 3);
        }
    }

    private float coordinate(int at, int axis) {
        return records.get(JAVA_FLOAT, (long) RECORD * indices[at] + 4L * axis);
    }

    private static void requireOptimal(Status status) {
        if (status != Status.OPTIMAL) {
            throw new IllegalStateException("a patch has no optimal ball");
        }
    }

    @Benchmark
    public float[] refit() {
        requireOptimal(refit.solve());
        refit.toFloats(spheres, 0);
        return spheres;
    }

    @Benchmark
    public void solveEach() {
        requireOptimal(solver.solveEach(selected, starts).status());
    }

    @Benchmark
    public void solveEachPacked() {
        requireOptimal(solver.solveEach(BallSet.of(packed, 3), starts).status());
    }

    /** What engines write by hand: the centre of the bounding box, and the farthest vertex from there. */
    @Benchmark
    public float[] boxCentred() {
        for (int patch = 0; patch < PATCHES; patch++) {
            int first = patch * POINTS;
            float lowX = coordinate(first, 0), lowY = coordinate(first, 1), lowZ = coordinate(first, 2);
            float highX = lowX, highY = lowY, highZ = lowZ, farthest = 0;
            for (int at = first + 1; at < first + POINTS; at++) {
                float x = coordinate(at, 0), y = coordinate(at, 1), z = coordinate(at, 2);
                lowX = Math.min(lowX, x);
                lowY = Math.min(lowY, y);
                lowZ = Math.min(lowZ, z);
                highX = Math.max(highX, x);
                highY = Math.max(highY, y);
                highZ = Math.max(highZ, z);
            }
            float midX = (lowX + highX) / 2, midY = (lowY + highY) / 2, midZ = (lowZ + highZ) / 2;
            for (int at = first; at < first + POINTS; at++) {
                float x = coordinate(at, 0) - midX, y = coordinate(at, 1) - midY, z = coordinate(at, 2) - midZ;
                farthest = Math.max(farthest, x * x + y * y + z * z);
            }
            spheres[4 * patch] = midX;
            spheres[4 * patch + 1] = midY;
            spheres[4 * patch + 2] = midZ;
            spheres[4 * patch + 3] = (float) Math.sqrt(farthest);
        }
        return spheres;
    }

    /** It takes no indices, so each patch is gathered first. */
    @Benchmark
    public float[] meshoptimizer() {
        for (int patch = 0; patch < PATCHES; patch++) {
            for (int at = 0; at < POINTS; at++) {
                MemorySegment.copy(records, (long) RECORD * indices[patch * POINTS + at], gathered, 12L * at, 12);
            }
            MeshOptimizer.nmeshopt_computeSphereBounds(gathered.address(), POINTS, 12, 0, 0, bounds.address());
            spheres[4 * patch + 3] = bounds.radius();
        }
        return spheres;
    }
}
