package io.enball.spark.internal.round;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.jobs.rank.Bins;
import io.enball.internal.jobs.rank.DistanceQuery;
import io.enball.internal.jobs.rank.LocalRanks;
import io.enball.spark.internal.data.Block;
import java.util.List;

/** A round that counts the rows by their distances. */
final class Histograms extends Tally<Histograms> {
    private static final long serialVersionUID = 1;

    /** Only the tally that takes blocks needs these. */
    private final transient DistanceQuery query;

    private final transient List<Bins> bins;

    final long[][] counts;

    Histograms(DistanceQuery query, List<Bins> bins) {
        this.query = query;
        this.bins = bins;
        counts = new long[bins.size()][Bins.COUNT + 2];
    }

    @Override
    void take(Block block, Kernels kernels) {
        if (query instanceof DistanceQuery.FromCenter around
                ? block.dimension == around.center().length
                : block.dimension > 0) {
            LocalRanks distances = block.distances(kernels);
            addCounts(distances.histograms(query, bins, () -> false));
            distances.release();
        }
    }

    @Override
    void absorb(Histograms other) {
        addCounts(other.counts);
    }

    private void addCounts(long[][] more) {
        for (int b = 0; b < counts.length; b++) {
            for (int index = 0; index < counts[b].length; index++) {
                counts[b][index] += more[b][index];
            }
        }
    }
}
