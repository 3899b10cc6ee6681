package io.enball.jmh;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.jmh.data.FlatPoints;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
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
import org.openjdk.jmh.annotations.Warmup;

/** Small calls, cycling through more inputs than a branch predictor can learn. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 3, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class SmallBenchmark {
    /** Gaussian points, in each library's own form. */
    @State(Scope.Thread)
    public static class Inputs {
        public static final int COUNT = 256;

        @Param({"10x2", "100x3", "1000x2", "200x30"})
        public String size;

        final List<double[][]> arrays = new ArrayList<>();
        final List<BallSet> sets = new ArrayList<>();
        final List<FlatPoints> flat = new ArrayList<>();
        final List<Geometry> geometries = new ArrayList<>();
        final List<EnclosingBall> checked = new ArrayList<>();
        int at;

        @Setup
        public void prepare() {
            Enball.warmUp();
            String[] shape = size.split("x", 2);
            for (int seed = 0; seed < COUNT; seed++) {
                BallSet balls = new Instance(Kind.GAUSSIAN, Long.parseLong(shape[0]), Integer.parseInt(shape[1]), seed)
                        .toBalls(Arena.global());
                double[][] rows = LongStream.range(0, balls.count())
                        .mapToObj(balls::center)
                        .toArray(double[][]::new);
                arrays.add(rows);
                sets.add(balls);
                flat.add(new FlatPoints(balls));
                geometries.add(new GeometryFactory()
                        .createMultiPointFromCoords(Arrays.stream(rows)
                                .map(row -> new Coordinate(row[0], row[1]))
                                .toArray(Coordinate[]::new)));
                checked.add(Checked.optimal(Enball.solve(rows), balls));
            }
        }

        int next() {
            at = (at + 1) % COUNT;
            return at;
        }
    }

    /** JTS works in the plane only. */
    @State(Scope.Thread)
    public static class Plane {
        @Param({"10", "1000"})
        public int count;

        final Inputs inputs = new Inputs();

        @Setup
        public void prepare() {
            inputs.size = count + "x2";
            inputs.prepare();
        }
    }

    @Benchmark
    public EnclosingBall arrays(Inputs inputs) {
        return Checked.same(Enball.solve(inputs.arrays.get(inputs.next())), inputs.checked.get(inputs.at));
    }

    @Benchmark
    public EnclosingBall ballSet(Inputs inputs) {
        return Checked.same(Enball.solve(inputs.sets.get(inputs.next())), inputs.checked.get(inputs.at));
    }

    @Benchmark
    public double miniball(Inputs inputs) {
        return Checked.near(inputs.flat.get(inputs.next()).miniballRadius(), inputs.checked.get(inputs.at));
    }

    @Benchmark
    public double jts(Plane plane) {
        Inputs inputs = plane.inputs;
        return Checked.near(
                new MinimumBoundingCircle(inputs.geometries.get(inputs.next())).getRadius(),
                inputs.checked.get(inputs.at));
    }
}
