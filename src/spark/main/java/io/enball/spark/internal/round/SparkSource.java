package io.enball.spark.internal.round;

import io.enball.internal.engine.scan.RowSource;
import io.enball.internal.engine.scan.Scan;
import io.enball.internal.engine.scan.ScanQuery;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.engine.warmup.Usage;
import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.CellReaches;
import io.enball.internal.jobs.common.RemoteSource;
import io.enball.internal.jobs.rank.Bins;
import io.enball.internal.jobs.rank.DistanceQuery;
import io.enball.internal.jobs.rank.Split;
import io.enball.spark.internal.data.Layout;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Answers the default method's questions with one round each, and refuses an answer about other data. */
public final class SparkSource implements RemoteSource {
    private final PackedData data;
    private final boolean isCover, hasRadii;
    private final Map<Long, Long> userIds = new HashMap<>();
    private @Nullable Census census;
    private Usage usage = new Usage(LoopChoice.SWITCHING, 0, 0);

    /** The same rows came back in other places, so the ids held so far mean nothing. */
    public static final class RowsMoved extends IllegalStateException {
        private static final long serialVersionUID = 1;

        public RowsMoved() {
            super("the rows kept moving as partitions were computed again; checkpoint the DataFrame first");
        }
    }

    /** A cover's witness may be any row of its samples, so only then does a split bring their user ids along. */
    public SparkSource(PackedData data, boolean isCover, boolean hasRadii) {
        this.hasRadii = hasRadii;
        this.isCover = isCover;
        this.data = data;
    }

    /** Taken on first use, so that the solve's clock counts the packing. */
    private Census census() {
        if (census == null) {
            String column = data.layout().centerColumn();
            Census taken = data.round(new double[0], unused -> new Census(column), () -> false);
            if (taken == null) {
                throw RowSource.cancelledEarly();
            }
            if (taken.problem != null || taken.count == 0) {
                throw new IllegalArgumentException(Objects.requireNonNullElse(
                        taken.problem, Layout.named(column) + ": the input is empty: there are no rows"));
            }
            census = taken;
        }
        return census;
    }

    private <T extends Tally<T>> @Nullable T round(double[] center, PackedData.Start<T> start, BooleanSupplier giveUp) {
        T tally = data.round(center, start, giveUp);
        if (tally == null) {
            return null;
        }
        if (tally.content != census().content) {
            throw new IllegalStateException(
                    Layout.named(data.layout().centerColumn())
                            + " changed during the solve: a partition was computed again and gave other values; checkpoint the DataFrame first");
        }
        if (tally.placement != census().placement) {
            throw new RowsMoved();
        }
        usage = usage.plus(tally.usage);
        userIds.putAll(tally.userIds);
        return tally;
    }

    @Override
    public @Nullable Scan scan(ScanQuery query, BooleanSupplier giveUp) {
        double unit = query.unit(), floor = query.floor();
        int limit = query.limit();
        Farthest found =
                round(query.center(), center -> new Farthest(new ScanQuery(center, unit, floor, limit)), giveUp);
        return found == null ? null : found.toScan(dimension(), userIds);
    }

    @Override
    public long @Nullable [][] histograms(DistanceQuery query, List<Bins> bins, BooleanSupplier giveUp) {
        Histograms found = ranking(query, same -> new Histograms(same, bins), giveUp);
        return found == null ? null : found.counts;
    }

    @Override
    public @Nullable Split split(DistanceQuery query, Bins.Edge inner, Bins.Edge outer, BooleanSupplier giveUp) {
        boolean notesUserIds = isCover;
        Splitting found = ranking(query, same -> new Splitting(same, inner, outer, notesUserIds), giveUp);
        return found == null ? null : found.toSplit();
    }

    /** Makes a round's tally on an executor. */
    private interface OfQuery<T> extends Serializable {
        T tally(DistanceQuery query);
    }

    /** A centre travels as a broadcast, and not with each task. */
    private <T extends Tally<T>> @Nullable T ranking(DistanceQuery query, OfQuery<T> start, BooleanSupplier giveUp) {
        double unit = query.unit();
        if (query instanceof DistanceQuery.FromCenter around) {
            int every = around.every();
            boolean sums = around.sumsOffsets();
            return round(
                    around.center(),
                    center -> start.tally(new DistanceQuery.FromCenter(center, unit, every, sums)),
                    giveUp);
        }
        return round(new double[0], unused -> start.tally(new DistanceQuery.OfPairs(unit)), giveUp);
    }

    @Override
    public long @Nullable [] sides(double[] pivots, BooleanSupplier giveUp) {
        Sides found = round(pivots, Sides::new, giveUp);
        return found == null ? null : found.counts;
    }

    @Override
    public @Nullable CellReaches cells(CellQuery query, BooleanSupplier giveUp) {
        int limit = query.limit();
        CellRound found = round(
                DoubleStream.concat(Arrays.stream(query.anchors()), Arrays.stream(query.centers()))
                        .toArray(),
                both -> new CellRound(both, limit),
                giveUp);
        return found == null ? null : found.cells;
    }

    @Override
    public double extent(double[] center) {
        Extent extent = round(center, Extent::new, () -> false);
        if (extent == null) {
            throw RowSource.cancelledEarly();
        }
        return extent.largest;
    }

    @Override
    public long count() {
        return census().count;
    }

    @Override
    public int dimension() {
        return census().mean.length;
    }

    @Override
    public double[] sampleMean() {
        return census().mean.clone();
    }

    @Override
    public Usage usage() {
        return usage;
    }

    @Override
    public long reportedId(long id) {
        return data.layout().idColumn() == null ? census().position(id) : Objects.requireNonNull(userIds.get(id));
    }

    @Override
    public boolean hasRadii() {
        return hasRadii;
    }
}
