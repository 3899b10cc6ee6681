package io.enball.spark;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.Solver;
import io.enball.Status;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.result.BallClaim;
import java.lang.foreign.Arena;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** The driver of standalone.sh. Its arguments are a folder to write Parquet to, and a worker's process id. */
public final class ClusterDemo extends SparkListener {
    private static final int PARTITIONS = 32;

    private final AtomicInteger jobs = new AtomicInteger();
    private final AtomicInteger executorsLost = new AtomicInteger();
    private final AtomicLong bytes = new AtomicLong();

    @Override
    public void onJobStart(SparkListenerJobStart start) {
        jobs.incrementAndGet();
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        bytes.addAndGet(end.taskMetrics() == null ? 0 : end.taskMetrics().resultSize());
    }

    @Override
    public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
        executorsLost.incrementAndGet();
    }

    public static void main(String[] arguments) throws Exception {
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            ClusterDemo counts = new ClusterDemo();
            spark.sparkContext().addSparkListener(counts);
            System.out.println("| m | n | Rounds | Bytes to the driver | Executors' kernel |\n|--:|--:|--:|--:|---|");
            counts.measure(spark, new Instance(Kind.GAUSSIAN, 100_000, 100, 1));
            counts.measure(spark, new Instance(Kind.GAUSSIAN, 1_000_000, 100, 1));
            counts.measure(spark, new Instance(Kind.GAUSSIAN, 10_000_000, 100, 1));
            counts.measure(spark, new Instance(Kind.GAUSSIAN, 1_000_000, 768, 1));
            counts.killAnExecutor(
                    spark, ProcessHandle.of(Long.parseLong(arguments[1])).orElseThrow());
            Frames.of(spark, new Instance(Kind.BALLS, 10_000, 20, 1), 4).write().parquet(arguments[0]);
        }
    }

    private void measure(SparkSession spark, Instance instance) throws TimeoutException {
        jobs.set(0);
        bytes.set(0);
        EnclosingBall ball = SparkEnball.solve(Frames.of(spark, instance, PARTITIONS), "features");
        spark.sparkContext().listenerBus().waitUntilEmpty();
        require(
                ball.status() == Status.OPTIMAL && ball.statistics().kernel().equals("vector"),
                ball + " " + ball.statistics());
        System.out.printf(
                Locale.ROOT,
                "| %,d | %d | %d | %,d | %s |%n",
                instance.count(),
                instance.dimension(),
                jobs.get(),
                bytes.get(),
                ball.statistics().kernel());
    }

    private void killAnExecutor(SparkSession spark, ProcessHandle worker) throws TimeoutException {
        Instance instance = new Instance(Kind.GAUSSIAN, 500_000, 100, 2);
        AtomicBoolean killed = new AtomicBoolean();
        Solver solver = Solver.builder()
                .listener(unused -> killed.getAndSet(true)
                        || worker.children().findFirst().orElseThrow().destroyForcibly())
                .build();
        EnclosingBall ball = SparkEnball.solve(
                Frames.of(spark, instance, PARTITIONS),
                "features",
                SparkOptions.defaults().withSolver(solver));
        spark.sparkContext().listenerBus().waitUntilEmpty();
        try (Arena arena = Arena.ofShared()) {
            BallSet balls = instance.toBalls(arena);
            Optional<String> fault = BallClaim.of(ball, 1e-12).fault(balls);
            require(executorsLost.get() > 0, "no executor was lost");
            require(ball.status() == Status.OPTIMAL && fault.isEmpty(), ball + " " + fault);
            System.out.println("With an executor killed after the first scan: radius " + ball.radius()
                    + ", verified; on one machine: " + Enball.solve(balls).radius());
        }
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw new IllegalStateException(problem);
        }
    }
}
