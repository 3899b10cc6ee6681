package io.enball.spark.internal.round;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.Scan;
import io.enball.internal.engine.scan.ScanQuery;
import io.enball.spark.internal.data.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;

/** A scan: how far the rows reach from a centre, and copies of the farthest. Equal rows count once. */
final class Farthest extends Tally<Farthest> {
    private static final long serialVersionUID = 1;

    private static final Comparator<Candidate> FARTHEST_FIRST = Comparator.<Candidate>comparingDouble(row -> -row.reach)
            .thenComparing(row -> row.center, Arrays::compare)
            .thenComparingDouble(row -> row.radius)
            .thenComparingLong(row -> row.id);

    /** Only the tally that takes blocks needs it. */
    private final transient ScanQuery query;

    private final int limit;
    private final ArrayList<Candidate> candidates = new ArrayList<>();
    private double threshold = Double.NEGATIVE_INFINITY;
    private double radius;
    private long rowsRead;

    private static final class Candidate implements Serializable {
        private static final long serialVersionUID = 1;

        final long id;
        final long userId;
        final double reach;
        final double radius;
        final double[] center;

        Candidate(Block block, Rows rows, int row, double reach) {
            this.id = block.firstId + row;
            this.userId = block.userId(row);
            this.reach = reach;
            this.radius = block.radius(row);
            this.center = new double[block.dimension];
            rows.copyRow(row, center, 0);
        }

        boolean equalsInValue(Candidate other) {
            return radius == other.radius && Arrays.equals(center, other.center);
        }
    }

    Farthest(ScanQuery query) {
        this.query = query;
        this.limit = query.limit();
    }

    @Override
    void take(Block block, Kernels kernels) {
        if (block.dimension != query.center().length) {
            return; // The data has changed, which its hashes will show.
        }
        LocalSource source = block.source(kernels);
        Scan scan = Objects.requireNonNull(source.scanBeyond(query, threshold, () -> false));
        source.release();
        radius = Math.max(radius, scan.radius());
        rowsRead += scan.rowsRead();
        for (int k = 0; k < scan.reaches().length; k++) {
            if (scan.reaches()[k] > threshold) {
                candidates.add(new Candidate(
                        block, scan.farthest().rows(), (int) scan.farthest().positions()[k], scan.reaches()[k]));
            }
        }
        prune();
    }

    @Override
    void absorb(Farthest other) {
        radius = Math.max(radius, other.radius);
        rowsRead += other.rowsRead;
        candidates.addAll(other.candidates);
        prune();
    }

    private void prune() {
        candidates.sort(FARTHEST_FIRST);
        int kept = 0;
        for (int k = 0; k < candidates.size() && kept < limit; k++) {
            if (kept == 0 || !candidates.get(k).equalsInValue(candidates.get(kept - 1))) {
                candidates.set(kept++, candidates.get(k));
            }
        }
        candidates.subList(kept, candidates.size()).clear();
        if (kept == limit) {
            threshold = candidates.getLast().reach;
        }
    }

    /** Also notes what the user calls each row. */
    Scan toScan(int dimension, Map<Long, Long> userIds) {
        candidates.sort(Comparator.comparingLong(row -> row.id));
        int count = candidates.size();
        double[] values = new double[Math.multiplyExact(count, dimension)],
                radii = new double[count],
                reaches = new double[count];
        long[] ids = new long[count];
        for (int k = 0; k < count; k++) {
            Candidate row = candidates.get(k);
            System.arraycopy(row.center, 0, values, k * dimension, dimension);
            radii[k] = row.radius;
            reaches[k] = row.reach;
            ids[k] = row.id;
            userIds.put(row.id, row.userId);
        }
        return new Scan(radius, rowsRead, Batch.ofCopies(ids, Rows.of(values, radii, count, dimension)), reaches);
    }
}
