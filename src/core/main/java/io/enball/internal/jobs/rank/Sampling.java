package io.enball.internal.jobs.rank;

import io.enball.internal.engine.scan.RowSource;
import java.util.Arrays;

/** Copies a sample of the rows, wherever they are held. */
public final class Sampling {
    /** A sample has at most so many values, unless that is fewer than the least rows. */
    private static final int SAMPLE_VALUES = 1 << 20, MIN_SAMPLE = 64;

    private Sampling() {}

    /** Between so many rows and twice as many, spread over the data, or else all of them. They are checked. */
    public static HeldRows sample(RankedSource source, long wanted) {
        long size = Math.min(wanted, Math.max(MIN_SAMPLE, SAMPLE_VALUES / source.dimension()));
        // On a cluster, a block with fewer rows than the step gives none.
        for (int every = Math.clamp(source.count() / size, 1, Integer.MAX_VALUE); ; every = Math.ceilDiv(every, 8)) {
            Split all = source.split(
                    new DistanceQuery.FromCenter(new double[source.dimension()], 1, every),
                    Bins.Edge.FIRST,
                    Bins.Edge.LAST,
                    () -> false);
            if (all == null) {
                throw RowSource.cancelledEarly();
            }
            if (!Arrays.stream(all.bandSquared()).allMatch(Double::isFinite)) {
                source.extent(new double[source.dimension()]);
            }
            if (all.band().size() > 0 || every == 1) {
                return HeldRows.of(all.band());
            }
        }
    }
}
