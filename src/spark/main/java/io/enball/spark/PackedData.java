package io.enball.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** A DataFrame as persisted blocks, and the jobs that run over them. */
final class PackedData implements AutoCloseable {
    /** Each task of the tree merges this many tallies, one at a time. */
    private static final int FAN_IN = 16;

    private static final long POLL_MILLISECONDS = 10;

    private final Layout layout;
    private final JavaRDD<Block> blocks;

    /** Makes a task's empty tally. */
    @FunctionalInterface
    interface Start<T> extends Serializable {
        T from(double[] center);
    }

    PackedData(Dataset<?> data, String column, SparkOptions options) {
        Layout chosen = Layout.of(data, column, options);
        layout = chosen;
        // Internal rows give their arrays without boxing each value.
        blocks = chosen.select(data)
                .queryExecution()
                .toRdd()
                .toJavaRDD()
                .<Block>mapPartitionsWithIndex((partition, rows) -> new Packer(chosen, partition, rows), false)
                .setName("Enball blocks")
                .persist(StorageLevel.MEMORY_AND_DISK());
    }

    Layout layout() {
        return layout;
    }

    /** One round, as one job. Returns null if it was told to give up, or the thread was interrupted. */
    <T extends Tally<T>> @Nullable T round(double[] center, Start<T> start, BooleanSupplier giveUp) {
        if (blocks.getNumPartitions() == 0) {
            return start.from(center);
        }
        Broadcast<double[]> shared = shielded(
                () -> JavaSparkContext.fromSparkContext(blocks.context()).broadcast(center));
        try {
            return await(shielded(() -> submit(shared, start)), giveUp);
        } finally {
            release(() -> shared.destroy(false));
        }
    }

    private <T extends Tally<T>> JavaFutureAction<List<T>> submit(Broadcast<double[]> center, Start<T> start) {
        JavaRDD<T> tallies = blocks.mapPartitions(partition -> {
            T tally = start.from(center.value());
            partition.forEachRemaining(tally::add);
            return List.of(tally).iterator();
        });
        while (tallies.getNumPartitions() > 1) {
            tallies = mergeLevel(tallies);
        }
        return tallies.collectAsync();
    }

    /**
     * Makes a short call to Spark where no interrupt can reach it, since one would leave it half done. The new thread
     * inherits the caller's job group.
     */
    private static <T> T shielded(Supplier<T> call) {
        return CompletableFuture.supplyAsync(
                        call, task -> Thread.ofPlatform().name("enball-spark").start(task))
                .join();
    }

    private void release(Runnable call) {
        if (!blocks.context().isStopped()) {
            shielded(() -> {
                call.run();
                return call;
            });
        }
    }

    /** Tallies are merged in the order of their partitions, so that the bits do not depend on timing. */
    private static <T extends Tally<T>> JavaRDD<T> mergeLevel(JavaRDD<T> tallies) {
        JavaRDD<Tuple2<Integer, T>> numbered = tallies.mapPartitionsWithIndex(
                (partition, one) -> List.of(new Tuple2<>(partition, one.next())).iterator(), false);
        return JavaPairRDD.fromJavaRDD(numbered)
                .repartitionAndSortWithinPartitions(
                        new HashPartitioner(Math.ceilDiv(tallies.getNumPartitions(), FAN_IN)))
                .values()
                .mapPartitions(several -> {
                    T merged = several.next();
                    several.forEachRemaining(merged::merge);
                    return List.of(merged).iterator();
                });
    }

    private static <T> @Nullable T await(JavaFutureAction<List<T>> job, BooleanSupplier giveUp) {
        try {
            while (!job.isDone()) {
                if (giveUp.getAsBoolean()) {
                    job.cancel(true);
                    return null;
                }
                Thread.sleep(POLL_MILLISECONDS);
            }
            return job.get().getFirst();
        } catch (InterruptedException interrupted) {
            job.cancel(true);
            Thread.currentThread().interrupt();
            return null;
        } catch (ExecutionException failed) {
            throw new IllegalStateException("the Spark job failed: " + failed.getCause(), failed);
        }
    }

    static CancellationException interruptedEarly() {
        return new CancellationException("interrupted before the first scan had found a ball");
    }

    @Override
    public void close() {
        release(() -> blocks.unpersist(false));
    }
}
