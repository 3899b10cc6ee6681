package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.SphereFit;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.Scan;
import org.jspecify.annotations.Nullable;

/**
 * For rows that lie almost on a sphere. It fits that sphere to a sample, and finds a centre whose farthest rows are the likeliest support. A {@link SpreadBound}
 * improves that centre where its reads cost less than the rounds that they save.
 */
final class NearSphere {
    /**
     * With this many rows for each dimension, a read of them all costs more than a larger sample and a larger working set. Those then take the place of the
     * spread weights, unless the tolerance is loose enough for the weights to end the solve.
     */
    private static final int MANY_ROWS = 100;

    /** The rows for each dimension in the fit's sample, and in the working set: before spreading, and without it. */
    private static final int SMALL_SAMPLE = 3, SMALL_SET = 4, LARGE_SAMPLE = 20, LARGE_SET = 7;

    /** The rows for each dimension that a loose proof is first sought among, and how often they may be read. */
    private static final int PROVING_SAMPLE = 8, READS_OF_SAMPLE = 200;

    private static final int SAMPLE_VALUES = 1 << 25;

    /** Beyond this, the fit's matrix would take over 256 MiB. */
    private static final int MAX_DIMENSIONS = 8192;

    /** The spread weights get at least so many reads: to end the solve, or only to find a centre. */
    private static final int READS_TO_CLOSE = 60, READS_TO_GUESS = 10;

    private final LocalSource source;
    private final Tuning tuning;
    private final Context context;
    private final int n;
    private @Nullable SpreadBound spread;
    private double allowedReads;
    private boolean tried, atWork;

    NearSphere(LocalSource source, Tuning tuning, Context context) {
        this.source = source;
        this.tuning = tuning;
        this.context = context;
        n = source.dimension();
    }

    boolean isAtWork() {
        return atWork;
    }

    /** Call after each round that left the gap open. The first time that it finds a sphere, it returns the likeliest support. */
    @Nullable
    Scan afterRound(int support) {
        if (spread != null) {
            // It gets a share of each round's time, so the gap keeps falling even where those make no headway.
            allowedReads += roundInReads() / 8;
            spread.advance(allowedReads);
        }
        if (tried || !suits(support)) {
            return null;
        }
        tried = true;
        SphereFit fit = fit();
        if (fit == null) {
            return null;
        }
        boolean loose = SpreadBound.mayClose(fit, context);
        // Where the last digits do not matter, pivots are quick in few columns.
        if (loose && (n < tuning.interiorFrom() || closesOnSample(fit))) {
            return null;
        }
        Scan scan = loose || !hasManyRows() ? scanAfterSpreading(fit, loose) : scanIfBetter(fit);
        atWork = scan != null;
        return scan;
    }

    /** Whether the rounds have slowed down, with the whole of a sample still as near the boundary as the gap is wide. */
    private boolean suits(int support) {
        Incumbent best = context.best();
        if (support <= n / 8
                || (n < tuning.interiorFrom() && !hasManyRows())
                || n > MAX_DIMENSIONS
                || source.count() < 2L * n + LocalSource.TESTED_ROWS
                || source.count() > Validation.MAX_COUNT
                || source.rows().hasRadii()
                || best.unit() != 1) {
            return false;
        }
        return best.floor() - source.nearestOfSample(best.center()) < 3 * (best.reach() - best.floor());
    }

    /** Past the factor's limit there is no interior point to take a large working set. */
    private boolean hasManyRows() {
        return source.count() >= (long) MANY_ROWS * n && n < tuning.factorLimit();
    }

    /** Null unless the sphere is thin. */
    private @Nullable SphereFit fit() {
        Incumbent best = context.best();
        int perDimension = hasManyRows() ? LARGE_SAMPLE : SMALL_SAMPLE;
        int size = (int) Math.min(source.count(), Math.clamp(SAMPLE_VALUES / n, n + n / 4 + 8, perDimension * n + 8));
        Batch rows = source.sample(size);
        WorkingSet sample = new WorkingSet(
                rows,
                source.distances(rows, best.center()),
                Frame.unitFor(best.reach()),
                context.kernels(),
                context.workers());
        SphereFit fit = SphereFit.of(sample, best.center(), context.monitor());
        sample.release();
        return fit != null && fit.thickness() < (1 - best.floor() / best.reach()) / 64 ? fit : null;
    }

    /** The centre of a sphere is of no use if the points lie on one side of it. */
    private @Nullable Scan scanIfBetter(SphereFit fit) {
        double before = context.best().reach();
        Scan scan = context.scan(source, fit.center(), LARGE_SET * (n + 1));
        return context.best().reach() < before ? scan : null;
    }

    private boolean closesOnSample(SphereFit fit) {
        if (source.count() < 2L * PROVING_SAMPLE * n || scanIfBetter(fit) == null) {
            return false;
        }
        SpreadBound.onSample(source, PROVING_SAMPLE * n, fit, context).advance(READS_OF_SAMPLE);
        return context.isClosed();
    }

    private @Nullable Scan scanAfterSpreading(SphereFit fit, boolean loose) {
        SpreadBound started = SpreadBound.start(source, fit, context);
        if (started == null) {
            return null;
        }
        allowedReads = n >= tuning.factorLimit()
                ? Double.POSITIVE_INFINITY
                : Math.max(loose ? READS_TO_CLOSE : READS_TO_GUESS, roundInReads() / 2);
        started.advance(allowedReads);
        spread = started.hasCollapsed() ? null : started;
        return spread == null || context.isClosed()
                ? null
                : context.scan(source, started.center(), SMALL_SET * (n + 1));
    }

    /** Twenty interior-point steps on a full working set, at eight products for the time of a value read. */
    private double roundInReads() {
        return 20.0 * SMALL_SET * n * n / 2 / 8 / source.count();
    }
}
