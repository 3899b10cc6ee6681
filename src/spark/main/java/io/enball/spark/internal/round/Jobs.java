package io.enball.spark.internal.round;

import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.execution.SQLExecution;
import org.jspecify.annotations.Nullable;

/** Starts Spark's jobs and waits for them, so that an interrupt, the session's own included, leaves none running. */
public final class Jobs {
    private static final long POLL_MILLISECONDS = 10;

    /** A plan that is being cancelled may start further jobs; they are cancelled for this many polls. */
    private static final int MAX_CANCEL_POLLS = 1000;

    private final SparkSession session;
    private final String tag = "enball-" + UUID.randomUUID();

    public Jobs(Dataset<?> data) {
        session = (SparkSession) data.sparkSession();
    }

    /** Makes a short call to Spark where no interrupt can reach it, since one would leave it half done. */
    <T> T shielded(Supplier<T> call) {
        return start(call).join();
    }

    /** Like {@link #shielded}, for a clean-up, which a stopped context does not need. */
    void release(Runnable call) {
        if (!session.sparkContext().isStopped()) {
            shielded(() -> {
                call.run();
                return call;
            });
        }
    }

    /** Makes a call that may run jobs of its own, as planning a shuffle does. Returns null if it was cancelled. */
    <T> @Nullable T plan(Supplier<T> call) {
        CompletableFuture<T> planning = start(call);
        T planned = await(planning, () -> false);
        boolean interrupted = Thread.interrupted();
        for (int poll = 0; poll < MAX_CANCEL_POLLS && !planning.isDone(); poll++) {
            release(() -> session.sparkContext().cancelJobsWithTag(tag));
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLISECONDS));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return planned;
    }

    /** The new thread inherits the caller's job group and tags. Its jobs get the session's tags, as a query's do. */
    private <T> CompletableFuture<T> start(Supplier<T> call) {
        return CompletableFuture.supplyAsync(
                () -> {
                    session.sparkContext().addJobTag(tag);
                    return SQLExecution.withExecutionId(
                            session,
                            session.sparkContext().getLocalProperty(SQLExecution.EXECUTION_ID_KEY()),
                            call::get);
                },
                task -> Thread.ofPlatform().daemon().name("enball-spark").start(task));
    }

    /** Returns null if it was told to give up, the thread was interrupted, or Spark cancelled the job. */
    <T> @Nullable T await(Future<T> job, BooleanSupplier giveUp) {
        try {
            while (!job.isDone()) {
                if (giveUp.getAsBoolean()) {
                    cancel(job);
                    return null;
                }
                Thread.sleep(POLL_MILLISECONDS);
            }
            return job.get();
        } catch (InterruptedException interrupted) {
            cancel(job);
            Thread.currentThread().interrupt();
            return null;
        } catch (ExecutionException failed) {
            if (wasCancelled(failed)) {
                return null;
            }
            throw new IllegalStateException("the Spark job failed: " + failed.getCause(), failed);
        }
    }

    private static void cancel(Future<?> job) {
        if (job instanceof JavaFutureAction) {
            job.cancel(true);
        }
    }

    private static boolean wasCancelled(Throwable failure) {
        return causes(failure)
                .anyMatch(cause ->
                        cause instanceof SparkThrowable spark && "SPARK_JOB_CANCELLED".equals(spark.getCondition()));
    }

    /** A failure and what led to it, the root last. */
    public static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20);
    }
}
