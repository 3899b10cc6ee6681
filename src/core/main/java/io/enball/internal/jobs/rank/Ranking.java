package io.enball.internal.jobs.rank;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a band of rows around the k-th farthest, by histograms that narrow in on its two edges. */
public final class Ranking {
    private Ranking() {}

    /** One edge, with about {@code rank} rows beyond it. */
    private static final class Search {
        Bins bins;
        Bins.@Nullable Edge edge;

        Search(Bins bins) {
            this.bins = bins;
        }

        /** An inner edge errs toward more rows beyond it, and an outer one toward fewer. */
        void narrow(long[] counts, long rank, long slack, boolean inner) {
            long beyond = 0;
            int index = counts.length - 1;
            while (index > 0 && beyond + counts[index] < rank) {
                beyond += counts[index--];
            }
            if (rank <= 0 || beyond + counts[index] < rank) {
                edge = inner ? Bins.Edge.FIRST : Bins.Edge.LAST;
            } else if (index == 0 || index > Bins.COUNT) {
                bins = Bins.ALL;
            } else if (counts[index] > slack) {
                bins = bins.within(index);
            } else {
                edge = bins.startOf(inner ? index : index + 1);
            }
        }
    }

    /**
     * The band reaches at least {@code rowsEachSide} rows to each side of the k-th farthest, where there are so many.
     *
     * @param outsideOf k, for the number of rows measured
     * @param guess at that row's squared distance, or NaN
     */
    public static @Nullable Split split(
            RankedSource source,
            DistanceQuery query,
            LongToDoubleFunction outsideOf,
            long rowsEachSide,
            double guess,
            BooleanSupplier giveUp) {
        Bins first = guess > 0 && guess < Double.MAX_VALUE / 4 ? Bins.around(guess) : Bins.ALL;
        Search inner = new Search(first), outer = new Search(first);
        // Each round takes twelve more bits of the distances or of the ids, so there are at most a dozen after the
        // guess.
        while (inner.edge == null || outer.edge == null) {
            List<Bins> bins = Stream.of(inner, outer)
                    .filter(search -> search.edge == null)
                    .map(search -> search.bins)
                    .distinct()
                    .toList();
            long[][] counts = source.histograms(query, bins, giveUp);
            if (counts == null) {
                return null;
            }
            long rank = (long) outsideOf.applyAsDouble(Arrays.stream(counts[0]).sum());
            if (inner.edge == null) {
                inner.narrow(counts[bins.indexOf(inner.bins)], rank + 1 + rowsEachSide, rowsEachSide / 2 + 1, true);
            }
            if (outer.edge == null) {
                outer.narrow(counts[bins.indexOf(outer.bins)], rank - rowsEachSide, rowsEachSide / 2 + 1, false);
            }
        }
        return source.split(query, inner.edge, outer.edge, giveUp);
    }
}
