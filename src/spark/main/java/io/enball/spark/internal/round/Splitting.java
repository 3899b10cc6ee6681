package io.enball.spark.internal.round;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.jobs.rank.Bins;
import io.enball.internal.jobs.rank.DistanceQuery;
import io.enball.internal.jobs.rank.LocalRanks;
import io.enball.internal.jobs.rank.Split;
import io.enball.spark.internal.data.Block;
import java.util.Arrays;
import java.util.TreeMap;

/** A round that copies the band, and keeps only the count and the sums of the rows outside it. */
final class Splitting extends Tally<Splitting> {
    private static final long serialVersionUID = 1;

    /** Only the tally that takes blocks needs these. */
    private final transient DistanceQuery query;

    private final transient Bins.Edge inner;
    private final transient Bins.Edge outer;

    private final boolean notesUserIds;
    private final TreeMap<Long, double[]> band = new TreeMap<>();
    private final Sum squares = new Sum();
    private final double[] offsets;
    private long outside;
    private long measured;

    Splitting(DistanceQuery query, Bins.Edge inner, Bins.Edge outer, boolean notesUserIds) {
        this.notesUserIds = notesUserIds;
        this.query = query;
        this.inner = inner;
        this.outer = outer;
        offsets = new double[query instanceof DistanceQuery.FromCenter around ? around.center().length : 0];
    }

    @Override
    void take(Block block, Kernels kernels) {
        if (query instanceof DistanceQuery.FromCenter && block.dimension != offsets.length) {
            return;
        } // The data has changed, which its hashes will show.
        LocalRanks distances = block.distances(kernels);
        Split split = distances.split(query, inner, outer, () -> false);
        distances.release();
        Batch rows = split.band();
        for (int k = 0; k < rows.size(); k++) {
            // Each row is followed by its square and its radius. Of a pair, only the square counts.
            double[] row = new double[offsets.length + 2];
            if (query instanceof DistanceQuery.FromCenter) {
                rows.rows().copyRow(rows.positions()[k], row, 0);
                rows.rows().copyRadii(rows.positions()[k], 1, row, offsets.length + 1);
            }
            row[offsets.length] = split.bandSquared()[k];
            band.put(rows.ids()[k], row);
            if (notesUserIds) {
                noteUserId(block, rows.ids()[k]);
            }
        }
        include(split.outsideCount(), split.outsideSquares(), split.outsideOffsets(), split.rowsMeasured());
    }

    @Override
    void absorb(Splitting other) {
        band.putAll(other.band);
        include(other.outside, other.squares.value(), other.offsets, other.measured);
    }

    private void include(long count, double theirSquares, double[] theirOffsets, long theirMeasured) {
        outside += count;
        measured += theirMeasured;
        squares.add(theirSquares);
        Arrays.setAll(offsets, j -> offsets[j] + theirOffsets[j]);
    }

    Split toSplit() {
        int n = offsets.length, count = band.size(), k = 0;
        double[] values = new double[Math.multiplyExact(count, n)],
                squared = new double[count],
                radii = new double[count];
        for (double[] row : band.values()) {
            System.arraycopy(row, 0, values, k * n, n);
            radii[k] = row[n + 1];
            squared[k++] = row[n];
        }
        Batch rows = Batch.ofCopies(
                band.keySet().stream().mapToLong(id -> id).toArray(),
                Rows.of(values, Arrays.stream(radii).anyMatch(radius -> radius > 0) ? radii : null, count, n));
        return new Split(outside, squares.value(), offsets, new long[0], new double[0], rows, squared, measured);
    }
}
