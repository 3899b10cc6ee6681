package io.enball.internal.engine.scan;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** All that the default method asks of the whole data, wherever it is held. One solve uses one instance. */
public interface RowSource {
    long count();

    int dimension();

    /** The mean of a fixed sample of the centres. */
    double[] sampleMean();

    /** Finds the rows that reach farthest from a centre, or returns null if it gave up because it was told to. */
    @Nullable
    Scan scan(ScanQuery query, BooleanSupplier giveUp);

    /**
     * The largest radius, or difference between a coordinate and the centre's. It may be infinite. This is a slow pass,
     * made only when a scan's result is out of range.
     *
     * @throws IllegalArgumentException naming a value that is not finite, or a negative radius
     */
    double extent(double[] center);

    /** For a source that was cancelled from elsewhere while no ball was known. */
    static CancellationException cancelledEarly() {
        return new CancellationException("interrupted before the first scan had found a ball");
    }
}
