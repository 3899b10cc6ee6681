package io.enball.spark;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.scan.Bins;
import io.enball.internal.scan.Distances;
import io.enball.internal.scan.Gauge;
import java.util.List;

/** A round of the soft ball that counts the rows by their distances. */
final class Histograms extends Tally<Histograms> {
    private static final long serialVersionUID = 1;

    /** Only the tally that takes blocks needs these. */
    private final transient Gauge gauge;

    private final transient List<Bins> bins;

    final long[][] counts;

    Histograms(Gauge gauge, List<Bins> bins) {
        this.gauge = gauge;
        this.bins = bins;
        counts = new long[bins.size()][Bins.COUNT + 2];
    }

    @Override
    void take(Block block, Kernels kernels) {
        if (block.dimension == gauge.center().length) {
            Distances distances = block.distances(kernels);
            addCounts(distances.histograms(gauge, bins, () -> false));
            distances.release();
        }
    }

    @Override
    void absorb(Histograms other) {
        addCounts(other.counts);
    }

    private void addCounts(long[][] more) {
        for (int b = 0; b < counts.length; b++) {
            for (int place = 0; place < counts[b].length; place++) {
                counts[b][place] += more[b][place];
            }
        }
    }
}
