package io.enball.internal.jobs.rank;

import io.enball.internal.engine.scan.RowSource;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What the soft ball, the trimmed ball and the cover ask of the whole data. A call returns null if it gave up because it was told to. */
public interface RankedSource extends RowSource {
    /** For each set of bins, the number of rows at each place. */
    long @Nullable [][] histograms(DistanceQuery query, List<Bins> bins, BooleanSupplier giveUp);

    /** The band is the rows from the inner edge up to the outer one. */
    @Nullable
    Split split(DistanceQuery query, Bins.Edge inner, Bins.Edge outer, BooleanSupplier giveUp);

    /** For each column, the number of rows whose value is at most its pivot; then, for each, the number at least as large. */
    long @Nullable [] sides(double[] pivots, BooleanSupplier giveUp);
}
