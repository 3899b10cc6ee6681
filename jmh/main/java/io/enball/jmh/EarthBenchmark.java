package io.enball.jmh;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.GeoCircle;
import io.enball.Solver;
import io.enball.io.Proofs;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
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

/** Three million places that are spread over a continent, solved on the Earth and as flat points. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class EarthBenchmark {
    @Param("1")
    public double share;

    private final Solver solver = Solver.builder().build();
    private BallSet places;

    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        double[] degrees = new double[2 * (int) (share * 3_000_000)];
        for (int k = 0; k < degrees.length; k += 2) {
            degrees[k] = random.nextGaussian(45, 4);
            degrees[k + 1] = random.nextGaussian(10, 8);
        }
        places = BallSet.of(degrees, 2);
        Proofs.fault(places, onEarth()).ifPresent(fault -> {
            throw new IllegalStateException(fault);
        });
    }

    @Benchmark
    public GeoCircle onEarth() {
        return solver.onEarth().solve(places);
    }

    @Benchmark
    public EnclosingBall flat() {
        return solver.solve(places);
    }
}
