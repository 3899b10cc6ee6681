package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.enball.internal.ball.paper.NewtonCg;
import io.enball.internal.ball.paper.Schedule;
import io.enball.internal.ball.paper.SmoothedObjective;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** What a fresh JVM loads, and how it moves to the vector loops. */
class FirstCallTest {
    private static final String MODULE = "--add-modules=jdk.incubator.vector";

    @Test
    void aFirstCallLoadsNoVectorNoLambdaAndNoManagementBean() throws Exception {
        String log = Inputs.runJvm(FirstCalls.class, MODULE, "-Xlog:class+load");
        assertThat(log.substring(log.indexOf("io.enball.Enball "), log.indexOf("solved by")))
                .contains("PivotFinish")
                .doesNotContain("jdk.incubator", "$$Lambda", "management", "jdk.internal.foreign");
        assertThat(log).contains("solved by vector 0.0");
    }

    static final class FirstCalls {
        public static void main(String[] arguments) {
            Statistics last = null;
            for (int[] shape : new int[][] {{4, 2}, {10_000, 3}, {3000, 100}}) {
                double[][] points = new double[shape[0]][shape[1]];
                SplittableRandom random = new SplittableRandom(1);
                for (double[] point : points) {
                    for (int j = 0; j < point.length; j++) {
                        point[j] = random.nextDouble();
                    }
                }
                last = Enball.solve(points).statistics();
            }
            System.out.println("solved by " + last.kernel() + " " + last.vectorShare());
        }
    }

    @Test
    void theBitsAreTheSameBeforeDuringAndAfterTheSwitch() throws Exception {
        assertThat(Inputs.runJvm(Switching.class, MODULE)).contains("1 distinct, from 0.0 by way of a mixture");
    }

    static final class Switching {
        public static void main(String[] arguments) {
            BallSet wide = BallSet.copyOf(Inputs.gaussian(3000, 137, 1), Arena.global());
            Set<EnclosingBall> answers = new HashSet<>();
            List<Double> shares = new ArrayList<>();
            // The limit only keeps a JVM that never switches from hanging the build.
            for (long end = System.nanoTime() + 120_000_000_000L;
                    shares.isEmpty() || (shares.getLast() < 0.9 && System.nanoTime() < end); ) {
                EnclosingBall ball = Enball.solve(wide);
                answers.add(ball);
                shares.add(ball.statistics().vectorShare());
            }
            boolean mixed = shares.getLast() >= 0.9 && shares.stream().anyMatch(share -> share > 0 && share < 0.9);
            System.out.println(answers.size() + " distinct, from " + shares.getFirst()
                    + (mixed ? " by way of a mixture" : " to " + shares.getLast()));
        }
    }

    @Test
    void aRefitAllocatesNothingWhileItsLoopIsCompiled() throws Exception {
        assertThat(Inputs.runJvm(Frames.class, MODULE)).contains("quiet after frame 50: true, and on vectors: true");
    }

    static final class Frames {
        public static void main(String[] arguments) {
            Refit refit = Solver.builder()
                    .pool(new ForkJoinPool(1))
                    .build()
                    .refit(
                            BallSet.of(Inputs.gaussian(64 * 256, 3, 1)),
                            LongStream.rangeClosed(0, 256).map(g -> 64 * g).toArray());
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            Thread warmUp = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("enball-warm-up"))
                    .findAny()
                    .orElse(new Thread(() -> {}));
            long bytes = 0;
            for (int frame = 0; frame < 3000 || warmUp.isAlive(); frame++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                refit.solve();
                bytes += frame < 50 ? 0 : threads.getCurrentThreadAllocatedBytes() - before;
            }
            refit.solve();
            // HotSpot itself makes a class's string constants, once, on the thread that asks C2 for it.
            System.out.println("quiet after frame 50: " + (bytes < 2000) + ", and on vectors: "
                    + (refit.balls().statistics().vectorShare() > 0.5));
        }
    }

    /** The JVM compiles the methods that have been called, and says which. */
    @Test
    void algorithmTwoCallsAllThreeKernels() throws Exception {
        assertThat(Inputs.runJvm(
                        Newton.class,
                        MODULE,
                        "-XX:+UnlockDiagnosticVMOptions",
                        "-XX:CompileCommand=quiet",
                        "-XX:+PrintCompilation",
                        "-XX:TieredStopAtLevel=1",
                        "-Xbatch"))
                .containsPattern("VectorRows\\S*::reaches ")
                .containsPattern("VectorArrays\\S*::shiftedExp ")
                .containsPattern("VectorRows\\S*::rankProduct ");
    }

    static final class Newton {
        public static void main(String[] arguments) {
            RowPasses passes = new RowPasses(
                    BallSet.of(Inputs.gaussian(64, 12, 1)).rows(), new Kernels(LoopChoice.VECTOR), new Workers(null));
            for (int solve = 0; solve < 50; solve++) {
                NewtonCg.minimize(
                        new SmoothedObjective(passes, new double[12]),
                        new Schedule(List.of(new Schedule.Stage(0.1, 1e-6, 0.01))),
                        step -> {},
                        () -> false);
            }
        }
    }

    @Test
    void afterWarmUpTheFirstCallRunsOnVectors() throws Exception {
        assertThat(Inputs.runJvm(WarmedUp.class, MODULE)).contains("on vectors: true");
    }

    static final class WarmedUp {
        public static void main(String[] arguments) {
            Enball.warmUp();
            System.out.println("on vectors: "
                    + (Enball.solve(BallSet.copyOf(Inputs.gaussian(3000, 100, 1), Arena.global()))
                                    .statistics()
                                    .vectorShare()
                            > 0.5));
        }
    }

    @Test
    void theLoopsThatWinWithTwoLanesDoNotBox() throws Exception {
        assertThat(Inputs.runJvm(TwoLanes.class, MODULE, "-XX:MaxVectorSize=16"))
                .contains("no boxes");
    }

    static final class TwoLanes {
        public static void main(String[] arguments) {
            Enball.warmUp();
            BallSet odd = BallSet.copyOf(Inputs.gaussian(4000, 101, 1), Arena.global());
            Solver solver = Solver.builder()
                    .method(Method.INEXACT_NEWTON)
                    .pool(new ForkJoinPool(1))
                    .build();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long bytes = Long.MAX_VALUE, limit = 5_000_000;
            // A loop boxes for a while whenever it is compiled again.
            for (int round = 0; round < 500 && bytes > limit; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                solver.solve(odd);
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            }
            System.out.println(bytes > limit ? bytes + " bytes" : "no boxes");
        }
    }
}
