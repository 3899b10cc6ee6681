package io.enball.spark.internal.round;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.spark.internal.data.Block;
import io.enball.spark.internal.data.Layout;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The first round: the data's shape, a point among it, and its first bad row. */
final class Census extends Tally<Census> {
    private static final long serialVersionUID = 1;

    private final String column;
    private final TreeMap<Integer, Long> rowsByPartition = new TreeMap<>();
    long count;
    double[] mean = {};

    @Nullable
    String problem;

    Census(String column) {
        this.column = column;
    }

    @Override
    void take(Block block, Kernels kernels) {
        if (block.problem != null) {
            complain(block.problem);
            return;
        }
        int partition = (int) (block.firstId >>> Block.ROW_BITS);
        include(block.count, block.source(kernels).sampleMean(), partition);
        rowsByPartition.merge(partition, (long) block.count, Long::sum);
    }

    @Override
    void absorb(Census other) {
        if (other.problem != null) {
            complain(other.problem);
        } else if (other.count > 0) {
            include(other.count, other.mean, other.rowsByPartition.firstKey());
            rowsByPartition.putAll(other.rowsByPartition);
        }
    }

    private void include(long rows, double[] theirMean, int partition) {
        if (count == 0) {
            mean = theirMean;
        } else if (theirMean.length != mean.length) {
            complain(
                    Layout.named(column) + ": the rows are ragged: they have " + mean.length + " elements in partition "
                            + rowsByPartition.firstKey() + ", and " + theirMean.length + " in partition " + partition);
        } else {
            double share = 0.5 * rows / (count + rows);
            for (int j = 0; j < mean.length; j++) {
                // Offsets keep equal rows exact, and halves cannot overflow.
                double halfOffset = theirMean[j] * share - mean[j] * share;
                mean[j] = mean[j] + halfOffset + halfOffset;
            }
        }
        count += rows;
    }

    private void complain(String found) {
        problem = problem == null ? found : problem;
    }

    /** A row's position in the whole DataFrame. */
    long position(long id) {
        long before = rowsByPartition.headMap((int) (id >>> Block.ROW_BITS)).values().stream()
                .mapToLong(rows -> rows)
                .sum();
        return before + (id & ((1L << Block.ROW_BITS) - 1));
    }
}
