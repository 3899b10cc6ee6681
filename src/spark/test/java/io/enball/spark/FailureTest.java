package io.enball.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.enball.EnclosingBall;
import io.enball.Method;
import io.enball.Solver;
import io.enball.Status;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.result.BallClaim;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad data, failing tasks, lost blocks and early stops. In local mode the tasks share this class's statics. */
@Timeout(120)
class FailureTest {
    private static final SparkSession SPARK = Frames.local();
    private static final Instance INSTANCE = new Instance(Kind.GAUSSIAN, 4000, 20, 1);
    private static final AtomicReference<UnaryOperator<List<Row>>> IN_TASK = new AtomicReference<>();

    @AfterEach
    void nothingStaysCached() {
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        if(id = 70, null, array(1D, 2D))            | 1D                    | column "features", partition 1, row 20: the value is null
        array(1D, if(id = 70, null, 2D))            | 1D                    | column "features", partition 1, row 20: element 1 is null
        array(1F, if(id = 70, float('NaN'), 2F))    | 1D                    | column "features", partition 1, row 20: element 1 is NaN
        if(id = 70, array(1D), array(1D, 2D))       | 1D                    | column "features", partition 1, row 20: the rows are ragged
        if(id < 50, array(1D), array(1D, 2D))       | 1D                    | column "features": the rows are ragged
        cast(array() as array<double>)              | 1D                    | column "features", partition 0, row 0: the row has 0 elements
        array('a')                                  | 1D                    | column "features" has the type array<string>
        array(1D)                                   | 'a'                   | column "radius" has the type string
        array(1D)                                   | 69 - id               | column "radius", partition 1, row 20: the radius -1.0 is negative
        array(1D)                                   | if(id = 70, null, 1D) | column "radius", partition 1, row 20: the value is null
        """, quoteCharacter = '~')
    void badDataNamesTheColumnAndTheCause(String features, String radius, String message) {
        Dataset<Row> data = SPARK.range(0, 100, 1, 2).selectExpr(features + " as features", radius + " as radius");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkEnball.solve(
                        data, "features", SparkOptions.defaults().withRadiusColumn("radius")))
                .withMessageStartingWith(message);
    }

    @Test
    void emptyDataAndThePapersMethodsAreRefused() {
        Dataset<Row> data = Frames.of(SPARK, INSTANCE, 2);
        for (String condition : List.of("false", "radius > 1")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> SparkEnball.solve(data.where(condition), "features"))
                    .withMessageContaining("no rows");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(Solver.builder().method(Method.LBFGS)))
                .withMessageContaining("must be auto");
    }

    private static EnclosingBall solve(Solver.Builder solver) {
        return SparkEnball.solve(
                meddled(),
                "features",
                SparkOptions.defaults().withIdColumn("id").withSolver(solver.build()));
    }

    /** The instance, with each partition passed through {@link #IN_TASK}. */
    private static Dataset<Row> meddled() {
        Dataset<Row> data = Frames.of(SPARK, INSTANCE, 4);
        MapPartitionsFunction<Row, Row> hook = partition -> {
            List<Row> rows = new ArrayList<>();
            partition.forEachRemaining(rows::add);
            return IN_TASK.get().apply(rows).iterator();
        };
        return data.mapPartitions(hook, data.encoder());
    }

    /** After the first scan the cached blocks are lost, and partitions come back through {@code change}. */
    private static Solver.Builder losingBlocks(UnaryOperator<List<Row>> change) {
        IN_TASK.set(rows -> rows);
        AtomicBoolean lost = new AtomicBoolean();
        return Solver.builder().listener(unused -> {
            if (!lost.getAndSet(true)) {
                IN_TASK.set(change);
                JavaSparkContext.fromSparkContext(SPARK.sparkContext())
                        .getPersistentRDDs()
                        .keySet()
                        .forEach(id -> SparkEnv.get().blockManager().removeRdd(id));
            }
            return true;
        });
    }

    @Test
    void aTaskThatFailsOnceIsRetried() {
        AtomicInteger failures = new AtomicInteger();
        IN_TASK.set(rows -> {
            if (TaskContext.get().attemptNumber() == 0 && TaskContext.getPartitionId() == 2) {
                throw new IllegalStateException("failure " + failures.incrementAndGet());
            }
            return rows;
        });
        AgreementTest.assertAgrees(solve(Solver.builder()), INSTANCE);
        assertThat(failures).hasValue(1);
    }

    @Test
    void aTaskThatAlwaysFailsGivesItsCause() {
        IN_TASK.set(unused -> {
            throw new IllegalStateException("the disk is gone");
        });
        assertThatThrownBy(() -> solve(Solver.builder())).hasMessageContaining("the disk is gone");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPartitionMayComeBackInAnyOrder(boolean reversed) {
        AtomicInteger recomputed = new AtomicInteger();
        AgreementTest.assertAgrees(
                solve(losingBlocks(rows -> {
                    recomputed.incrementAndGet();
                    return reversed ? rows.reversed() : rows;
                })),
                INSTANCE);
        assertThat(recomputed).hasValue(4);
    }

    @Test
    void aPartitionThatComesBackWithOtherValuesGivesNoCertificate() {
        Solver.Builder solver = losingBlocks(rows -> {
            rows.set(5, RowFactory.create(rows.get(5).get(0), new double[20], 0.0));
            return rows;
        });
        assertThatThrownBy(() -> solve(solver))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("changed during the solve");
    }

    /** Tasks that end only when Spark kills them, so that a job left running would hang the next one. */
    private static UnaryOperator<List<Row>> stalling(Runnable onStart) {
        return rows -> {
            onStart.run();
            while (!TaskContext.get().isInterrupted()) {
                LockSupport.parkNanos(1_000_000);
            }
            return rows;
        };
    }

    private static void assertStopped(EnclosingBall ball, Status status) {
        assertThat(ball.status()).isEqualTo(status);
        assertThat(BallClaim.of(ball, 1e-12).fault(INSTANCE.toBalls(Arena.global())))
                .isEmpty();
        assertThat(SPARK.range(10).count()).isEqualTo(10);
    }

    @Test
    void theTimeLimitStopsTheRunningJob() {
        assertStopped(solve(losingBlocks(stalling(() -> {})).timeLimit(Duration.ofSeconds(4))), Status.TIME_LIMIT);
    }

    @Test
    void anInterruptStopsTheRunningJob() {
        AtomicReference<Thread> caller = new AtomicReference<>(Thread.currentThread());
        Runnable interruptOnce =
                () -> Optional.ofNullable(caller.getAndSet(null)).ifPresent(Thread::interrupt);
        EnclosingBall ball = solve(losingBlocks(stalling(interruptOnce)));
        assertThat(Thread.interrupted()).isTrue();
        assertStopped(ball, Status.CANCELLED);

        caller.set(Thread.currentThread());
        assertThatThrownBy(() -> solve(Solver.builder())).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(SPARK.range(10).count()).isEqualTo(10);
    }

    @Test
    void anInterruptDuringAShuffleUpstreamLeavesNoJob() {
        Thread caller = Thread.currentThread();
        AtomicBoolean sent = new AtomicBoolean();
        IN_TASK.set(stalling(() -> {
            if (!sent.getAndSet(true)) {
                caller.interrupt();
            }
        }));
        assertThatThrownBy(() -> SparkEnball.solve(meddled().repartition(2), "features"))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(SPARK.range(10).count()).as("the cores are free").isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSessionsInterruptsReachTheJobs(boolean byTag) {
        SPARK.addTag("mine");
        try {
            // A thread knows only the tags that its maker had, so these are made here.
            Runnable call = byTag ? () -> SPARK.interruptTag("mine") : SPARK::interruptAll;
            Iterator<Thread> senders =
                    List.of(new Thread(call), new Thread(call)).iterator();
            AtomicBoolean sent = new AtomicBoolean();
            Runnable interrupt = () -> {
                if (!sent.getAndSet(true)) {
                    senders.next().start();
                }
            };
            assertStopped(solve(losingBlocks(stalling(interrupt))), Status.CANCELLED);
            sent.set(false);
            assertThatThrownBy(() -> SparkEnball.solve(meddled().repartition(2), "features"))
                    .isInstanceOf(CancellationException.class);
        } finally {
            SPARK.clearTags();
        }
    }
}
