package io.enball.internal.ball.auto;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.Scan;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides when rows that lie almost on a sphere get a {@link SpreadBound}, and how much time it gets between rounds. */
final class NearSphere {
    /** The working set that the spread weights choose holds this many supports. They get at least so many reads. */
    private static final int SUPPORTS = 4, MIN_READS = 60;

    private final LocalSource source;
    private final Tuning tuning;
    private final Context context;
    private @Nullable SpreadBound spread;
    private boolean tried;

    NearSphere(LocalSource source, Tuning tuning, Context context) {
        this.source = source;
        this.tuning = tuning;
        this.context = context;
    }

    boolean isAtWork() {
        return spread != null;
    }

    /** Call after each round that left the gap open. Returns true if it has just set to work. */
    boolean afterRound(int support) {
        if (spread != null) {
            // It gets about the time of a round, so the gap keeps falling even where those make no headway.
            spread.advance(spread.reads() + roundInReads() / 8);
        } else if (!tried && SpreadBound.suits(source, support, context.best())) {
            tried = true;
            SpreadBound started = SpreadBound.start(source, context);
            if (started != null) {
                started.advance(
                        source.dimension() >= tuning.factorLimit()
                                ? Double.POSITIVE_INFINITY
                                : Math.max(MIN_READS, roundInReads() / 2));
                spread = started.hasCollapsed() ? null : started;
            }
            return isAtWork();
        }
        return false;
    }

    /** The likeliest support: the rows farthest from the spread weights' centre. */
    @Nullable
    Scan scan() {
        return context.scan(source, Objects.requireNonNull(spread).center(), SUPPORTS * (source.dimension() + 1));
    }

    /** Twenty interior-point steps on a full working set, at eight products for the time of a value read. */
    private double roundInReads() {
        return 20.0 * SUPPORTS * source.dimension() * source.dimension() / 2 / 8 / source.count();
    }
}
