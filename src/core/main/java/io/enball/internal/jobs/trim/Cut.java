package io.enball.internal.jobs.trim;

import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.jobs.rank.DistanceQuery;
import io.enball.internal.jobs.rank.RankedSource;
import io.enball.internal.jobs.rank.Ranking;
import io.enball.internal.jobs.rank.Split;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One scan's cut between the k rows that measure most and the rest, with the band of rows around it. */
final class Cut {

    private final DistanceQuery query;
    private final Split split;

    /** How many of the band lie beyond the cut. */
    private final int inBand;

    /** The (k + 1)-th largest square. */
    private final double square;

    private Cut(DistanceQuery query, Split split, long k) {
        this.query = query;
        this.split = split;
        double[] squares = Arrays.stream(split.bandSquared())
                .map(value -> Double.isNaN(value) ? Double.POSITIVE_INFINITY : value)
                .toArray();
        inBand = (int) (k - split.outsideCount());
        square = inBand >= squares.length || inBand < 0
                ? Double.NaN
                : Order.select(squares, squares.length, squares.length - 1 - inBand);
    }

    /** Null if it was told to give up. {@code guess} is at the cut's length, or NaN. */
    static @Nullable Cut scan(
            RankedSource source, DistanceQuery query, long k, long rowsEachSide, double guess, BooleanSupplier giveUp) {
        Split split = Ranking.split(
                source,
                query,
                count -> (double) k,
                rowsEachSide,
                guess / query.unit() * (guess / query.unit()),
                giveUp);
        return split == null ? null : new Cut(query, split, k);
    }

    /** The unit to scan again in, or this one's own if it suits. Rows beyond the cut may overflow, since only their order counts. */
    double betterUnit() {
        return Lengths.betterUnit(square, query.unit());
    }

    /** Whether some square is not finite, which a value that is not would cause. */
    boolean overflows() {
        return !Double.isFinite(split.outsideSquares())
                || !Arrays.stream(split.bandSquared()).allMatch(Double::isFinite);
    }

    /** For a cut around a centre. */
    double[] center() {
        return ((DistanceQuery.FromCenter) query).center();
    }

    double unit() {
        return query.unit();
    }

    Batch band() {
        return split.band();
    }

    int beyondInBand() {
        return inBand;
    }

    /** Whether the band has every row beyond the cut. */
    boolean holdsAllBeyond() {
        return split.outsideCount() == 0;
    }

    /** The cut, as computed. */
    double length() {
        return lengthOf(square);
    }

    private double lengthOf(double squared) {
        return Math.sqrt(squared) * query.unit();
    }

    /** The cut, rounded up, and on past any row of the band that lies within rounding of it. Each row is then clearly in or out. */
    double radius() {
        int n = center().length;
        double radius = Margins.reachAbove(length(), n);
        for (double next : Arrays.stream(split.bandSquared())
                .filter(value -> value > square && value < square * 1.001)
                .sorted()
                .toArray()) {
            radius = Margins.reachBelow(lengthOf(next), n) <= radius ? Margins.reachAbove(lengthOf(next), n) : radius;
        }
        return square > 0 ? Math.max(radius, Double.MIN_VALUE) : 0;
    }

    /** The ids that are clearly beyond a radius, ascending. Of rows on other machines, only the band's. */
    long[] beyond(double radius) {
        double limit = radius / query.unit() * (radius / query.unit());
        return ids(Math.max(limit, square), 0);
    }

    /** The ids of the k + 1 that measure most, ascending. */
    long[] upToTheCut() {
        return ids(
                square,
                inBand
                        + 1
                        - Arrays.stream(split.bandSquared())
                                .filter(value -> !(value <= square))
                                .count());
    }

    /** Those over a square, and so many of the band's that equal it. */
    private long[] ids(double least, long ties) {
        long[] far = split.outsideIds(), near = band().ids(), ids = new long[far.length + near.length];
        int count = 0;
        boolean allFar = ties > 0;
        for (int a = 0, b = 0; a < far.length || b < near.length; ) {
            boolean isFar = b == near.length || (a < far.length && far[a] < near[b]);
            double value = isFar ? split.outsideSquared()[a] : split.bandSquared()[b];
            ids[count] = isFar ? far[a++] : near[b++];
            count += !(value <= least) || (isFar ? allFar : value == least && ties-- > 0) ? 1 : 0;
        }
        return Arrays.copyOf(ids, count);
    }
}
