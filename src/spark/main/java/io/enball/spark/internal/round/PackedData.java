package io.enball.spark.internal.round;

import io.enball.spark.internal.data.Block;
import io.enball.spark.internal.data.Layout;
import io.enball.spark.internal.data.Packer;
import java.io.Serializable;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Product;
import scala.Tuple2;

/** A DataFrame as persisted blocks, and the jobs that run over them. */
public final class PackedData implements AutoCloseable {
    /** Each task of the tree merges this many tallies, one at a time. */
    private static final int FAN_IN = 16;

    private final Layout layout;
    private final Dataset<?> selected;
    private final Jobs jobs;

    /** Blocks and tallies travel only as types that Spark registers with Kryo, so a job needs no registration of its own. */
    private @Nullable JavaRDD<Product> packed;

    /** Makes a task's empty tally. */
    @FunctionalInterface
    interface Start<T> extends Serializable {
        T from(double[] center);
    }

    public PackedData(Dataset<?> data, Layout layout) {
        this.layout = layout;
        selected = layout.select(data);
        jobs = new Jobs(data);
    }

    /** Planned in the first round, where the solve's clock runs: planning runs any shuffle upstream. Null if cancelled. */
    private @Nullable JavaRDD<Product> blocks() {
        if (packed == null) {
            Layout chosen = layout;
            // Internal rows give their arrays without boxing each value.
            JavaRDD<InternalRow> rows = jobs.plan(() -> {
                JavaRDD<InternalRow> planned = selected.queryExecution().toRdd().toJavaRDD();
                var unused = planned.partitions();
                return planned;
            });
            packed = rows == null
                    ? null
                    : jobs.shielded(() -> rows.<Block>mapPartitionsWithIndex(
                                    (partition, some) -> new Packer(chosen, partition, some), false)
                            .map(Block::toTuple)
                            .setName("Enball blocks")
                            .persist(StorageLevel.MEMORY_AND_DISK()));
        }
        return packed;
    }

    public Layout layout() {
        return layout;
    }

    /** One round, as one job. Returns null if it was told to give up, or was cancelled. */
    <T extends Tally<T>> @Nullable T round(double[] center, Start<T> start, BooleanSupplier giveUp) {
        JavaRDD<Product> blocks = blocks();
        if (blocks == null) {
            return null;
        }
        if (jobs.shielded(blocks::getNumPartitions) == 0) {
            return start.from(center);
        }
        Broadcast<double[]> shared = jobs.shielded(
                () -> JavaSparkContext.fromSparkContext(blocks.context()).broadcast(center));
        try {
            List<byte[]> merged = jobs.await(jobs.shielded(() -> submit(blocks, shared, start)), giveUp);
            return merged == null ? null : Tally.<T>fromBytes(merged.getFirst());
        } finally {
            jobs.release(() -> shared.destroy(false));
        }
    }

    private static <T extends Tally<T>> JavaFutureAction<List<byte[]>> submit(
            JavaRDD<Product> blocks, Broadcast<double[]> center, Start<T> start) {
        JavaRDD<byte[]> tallies = blocks.mapPartitions(partition -> {
            T tally = start.from(center.value());
            partition.forEachRemaining(block -> tally.add(Block.fromTuple(block)));
            return List.of(tally.toBytes()).iterator();
        });
        while (tallies.getNumPartitions() > 1) {
            tallies = PackedData.<T>mergeLevel(tallies);
        }
        return tallies.collectAsync();
    }

    /** Tallies are merged in the order of their partitions, so that the bits do not depend on timing. */
    private static <T extends Tally<T>> JavaRDD<byte[]> mergeLevel(JavaRDD<byte[]> tallies) {
        JavaRDD<Tuple2<Integer, byte[]>> numbered = tallies.mapPartitionsWithIndex(
                (partition, one) -> List.of(new Tuple2<>(partition, one.next())).iterator(), false);
        return JavaPairRDD.fromJavaRDD(numbered)
                .repartitionAndSortWithinPartitions(
                        new HashPartitioner(Math.ceilDiv(tallies.getNumPartitions(), FAN_IN)))
                .values()
                .mapPartitions(several -> {
                    T merged = Tally.<T>fromBytes(several.next());
                    several.forEachRemaining(next -> merged.merge(Tally.<T>fromBytes(next)));
                    return List.of(merged.toBytes()).iterator();
                });
    }

    @Override
    public void close() {
        JavaRDD<Product> blocks = packed;
        if (blocks != null) {
            jobs.release(() -> blocks.unpersist(false));
        }
    }
}
