package io.enball.internal.jobs.soft;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.scan.RowSource;
import io.enball.internal.jobs.rank.DistanceQuery;
import io.enball.internal.jobs.rank.RankedSource;
import io.enball.internal.jobs.rank.Ranking;
import io.enball.internal.jobs.rank.Split;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The soft ball's rounds. Each scans from a centre, keeps the band of rows around the k-th farthest, and solves that
 * exactly while the rest keep their sides. Samples give the first centre. The best ball's reach is the square root of F,
 * and its floor that of D.
 */
public final class SoftMethod {
    /** Each sample has this many times the rows of the one before, and needs so many beyond its boundary to be of use. */
    private static final int SAMPLE_FACTOR = 8, MIN_SAMPLE_OUTSIDE = 16;

    /** A first band has at least so many rows to each side, and at most so many values. */
    private static final int MIN_ROWS_EACH_SIDE = 256, VALUES_EACH_SIDE = 1 << 20;

    /**
     * A sample of rows that tie has this many times k of them, which leaves its weights room. Its k is at least the second number
     * times the columns.
     */
    private static final double TIED_SAMPLE = 2.5, TIED_ROWS_PER_COLUMN = 24;

    private static final int MAX_ROUNDS = 200, MAX_IDLE_ROUNDS = 3;
    private static final int MANY_COPIES = 32, MAX_COPIES = 1 << 20, MAX_COPIED_VALUES = 1 << 24;

    private final RankedSource source;
    private final double share;
    private final double k;
    private final Context context;
    private final Incumbent best;
    private final Monitor monitor;
    private double guess = Double.NaN;

    /** The rows that a band takes on each side of the k-th farthest. */
    private long rowsEachSide;

    private @Nullable Band bestBand;
    private boolean triedSample;

    public SoftMethod(RankedSource source, double share, Context context) {
        this.source = source;
        this.share = share;
        this.k = rowsOutside(share, source.count());
        this.context = context;
        best = context.best();
        monitor = context.monitor();
    }

    /** k. A product within rounding of a whole number is that number: 0.29 of 100 rows is 29. */
    public static double rowsOutside(double share, long count) {
        return weightOutside(share, (double) count);
    }

    /** The same for rows that weigh so much in all. */
    public static double weightOutside(double share, double count) {
        double product = share * count, whole = Math.rint(product);
        return Math.min(
                whole > 0 && Math.abs(product - whole) <= 2 * Math.ulp(whole) ? whole : product, Math.nextDown(count));
    }

    /** Returns whether the gap was closed. */
    public boolean solve() {
        Band band = open(startFromSamples()); // Steps 1 and 2.
        Window weights = band.load(context);
        BandSolver solver = solverFor(band, weights);
        prove(band, weights);
        monitor.scanned(band.rows().size());
        for (int round = 0, idle = 0, growth = 1; best.reach() > 0 && !monitor.mustStop(); round++) {
            double gapBefore = best.reach() - best.floor();
            double[] center = solveBand(solver, weights); // Steps 3 and 4.
            double bound = prove(band, weights);
            Band next = context.isClosed() ? band : scan(center); // Step 5.
            if (next == null || context.isClosed()) {
                return next != null;
            }
            double gapLeft = (best.reach() - best.floor()) / gapBefore;
            boolean sidesChanged = sidesChanged(band, next, bound);
            idle = gapLeft < 0.5 || sidesChanged ? 0 : idle + 1;
            if (idle == MAX_IDLE_ROUNDS || round == MAX_ROUNDS) {
                return false;
            }
            // Rows near one sphere change sides at any step, so their band must soon be all of them.
            growth = sidesChanged && gapLeft >= 0.5 ? Math.min(4 * growth, 64) : 1;
            if (sidesChanged && gapLeft >= 1.0 / 16 && !triedSample) {
                triedSample = true;
                if (closesOnSample(band.query().center())) {
                    return true;
                }
            }
            if (sidesChanged && gapLeft >= 1.0 / 16) {
                rowsEachSide = Math.min(
                        source.count(),
                        Math.max(Math.max(2, growth) * rowsEachSide, rowsEachSideForCopies(weights, 1)));
            }
            band = next.reach() <= band.reach() || !sidesChanged ? next : backtrack(band, next, bound);
            if (band == null) {
                return false;
            }
            weights = band.load(context);
            solver = solverFor(band, weights);
        }
        return best.reach() == 0;
    }

    /**
     * Weights on a sample alone prove a bound for all the rows, as long as each is at most 1 / k. Where the rows lie on one
     * sphere, as one-hot rows do, they all tie at the answer, so any sample that can take the weight has
     * that answer too.
     */
    private boolean closesOnSample(double[] start) {
        double[] center = start;
        double few = TIED_ROWS_PER_COLUMN * source.dimension();
        // A small sample, with a cap of its own, shows at little cost whether the rows tie.
        for (double outside : k > few ? new double[] {few, k} : new double[] {k}) {
            int every = (int) (source.count() / (TIED_SAMPLE * Math.max(outside, few)));
            DistanceQuery.FromCenter query = new DistanceQuery.FromCenter(center, best.unit(), every);
            Split split = every < 2
                    ? null
                    : Ranking.split(source, query, count -> outside, source.count(), Double.NaN, monitor);
            if (split == null || split.rowsMeasured() < 2 * outside) {
                return false;
            }
            monitor.countPass(1.0 / every);
            Band sample = new Band(query, split, outside);
            Window weights = sample.load(context);
            center = solveBand(solverFor(sample, weights), weights);
            if (2 * weights.slots().length < weights.weights().length) {
                return false;
            }
            if (outside == k) {
                prove(sample, weights);
            }
        }
        return scan(center) != null && context.isClosed();
    }

    private BandSolver solverFor(Band band, Window weights) {
        return new BandSolver(weights, weights.set().frame().enter(band.query().center()), monitor);
    }

    /** Returns the mean of the band's best weights. */
    private double[] solveBand(BandSolver solver, Window weights) {
        Frame frame = weights.set().frame();
        double scale = best.reach() * (best.unit() / frame.unit());
        solver.solve(Math.max(context.tolerance() / 8, 2e-15) * scale * scale, false);
        weights.set().release();
        best.allowForRounding(frame.roundingOf(solver.center()) * (frame.unit() / best.unit()));
        return frame.leave(solver.center());
    }

    /** Rows that change sides show as a gap that the band's own solution does not have. */
    private boolean sidesChanged(Band band, Band next, double bound) {
        return next.reach() - bound > 64 * Kernels.squaredDistanceError(source.dimension()) * bound
                && band.rows().size() < source.count()
                && !context.isClosedToRounding(64, source.dimension());
    }

    /** The band's solution overshot, since too many rows changed sides on the way. F falls at first along that way. */
    private @Nullable Band backtrack(Band from, Band to, double bound) {
        double promised = from.reach() - bound,
                step = Math.clamp(promised / (promised + to.reach() - bound), 0.01, 0.5);
        double[] center = from.query().center().clone();
        Arrays.setAll(center, j -> (1 - step) * center[j] + step * to.query().center()[j]);
        Band between = scan(Double.isNaN(step) ? from.query().center() : center);
        return between == null || between.reach() <= from.reach()
                ? between
                : scan(from.query().center());
    }

    /** A sample's error puts about the square root of k n rows on the wrong side. */
    private long firstRowsEachSide(double outside) {
        return Math.max(MIN_ROWS_EACH_SIDE, (long)
                Math.min(Math.sqrt(outside * source.dimension()), (double) VALUES_EACH_SIDE / source.dimension()));
    }

    /** Copies cost the band's solver nothing, so a band that is mostly copies may be as wide as its memory allows. */
    private long rowsEachSideForCopies(Window band, int every) {
        long perPoint = band.rows() / band.weights().length;
        return perPoint < 4 || perPoint * every < MANY_COPIES
                ? 0
                : Math.min(MAX_COPIES, MAX_COPIED_VALUES / source.dimension());
    }

    private double[] startFromSamples() {
        double[] center = source.sampleMean();
        rowsEachSide = firstRowsEachSide(k);
        int every = 1;
        while (source.count() / every > 8 * firstRowsEachSide(k / every)
                && k / every >= SAMPLE_FACTOR * MIN_SAMPLE_OUTSIDE) {
            every *= SAMPLE_FACTOR;
        }
        for (; every > 1 && !monitor.isStopped(); every /= SAMPLE_FACTOR) {
            Band band = band(
                    new DistanceQuery.FromCenter(center, 1, every), firstRowsEachSide(k / every), monitor::isStopped);
            if (band == null || !Lengths.isPlain(band.reach())) {
                break;
            }
            Window all = band.load(context);
            BandSolver solver = new BandSolver(all, all.set().frame().enter(center), monitor.forPart());
            solver.solve(0, true);
            rowsEachSide = Math.max(firstRowsEachSide(k), rowsEachSideForCopies(all, every));
            center = all.set().frame().leave(solver.center());
            all.set().release();
        }
        return center;
    }

    /** The first scan of all the rows, which checks them, settles the unit and is never cut short. */
    private Band open(double[] center) {
        Band band = band(new DistanceQuery.FromCenter(center, 1, 1), rowsEachSide, () -> false);
        if (band != null && !Lengths.isPlain(band.reach()) && best.settleUnit(source, center)) {
            band = band(new DistanceQuery.FromCenter(center, best.unit(), 1), rowsEachSide, () -> false);
        }
        if (band == null) {
            throw RowSource.cancelledEarly();
        }
        return offer(band);
    }

    private @Nullable Band scan(double[] center) {
        Band band = monitor.mustStop()
                ? null
                : band(new DistanceQuery.FromCenter(center, best.unit(), 1), rowsEachSide, monitor);
        if (band == null) {
            monitor.cancel();
            return null;
        }
        offer(band);
        monitor.scanned(band.rows().size());
        return band;
    }

    private Band offer(Band band) {
        if (!Double.isFinite(band.reach())) {
            throw new IllegalStateException("the data changed during the solve");
        }
        bestBand = band.reach() < best.reach() ? band : bestBand;
        best.offerBall(band.query().center(), band.reach());
        return band;
    }

    private @Nullable Band band(DistanceQuery.FromCenter query, long rowsEachSide, BooleanSupplier giveUp) {
        Split split = Ranking.split(source, query, count -> rowsOutside(share, count), rowsEachSide, guess, giveUp);
        if (split == null) {
            return null;
        }
        monitor.countPass(1.0 / query.every());
        Band band = split.band().size() == 0 ? null : new Band(query, split, rowsOutside(share, split.rowsMeasured()));
        guess = band == null ? guess : band.boundary();
        return band;
    }

    private double prove(Band band, Window all) {
        double[] weights = band.weightsOfRows(all);
        double bound = band.floor(weights, context);
        if (best.offerFloor(bound)) {
            band.writeProof(weights, best);
        }
        return bound;
    }

    /** The best ball's radius, in the data's units and rounded up. */
    public double radius() {
        return Objects.requireNonNull(bestBand).radius();
    }

    /** The ids beyond it, ascending. Of rows on other machines, only those in the band. */
    public long[] outside() {
        return Objects.requireNonNull(bestBand).outside();
    }
}
