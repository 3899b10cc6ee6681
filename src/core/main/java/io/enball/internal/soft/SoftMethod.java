package io.enball.internal.soft;

import io.enball.internal.finish.CappedWeights;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.rows.Frame;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Workers;
import io.enball.internal.scan.Gauge;
import io.enball.internal.scan.RowSource;
import io.enball.internal.scan.SoftSource;
import io.enball.internal.scan.Split;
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
    private static final int SAMPLE_FACTOR = 8, LEAST_SAMPLE_OUTSIDE = 16;

    /** A first band has at least so many rows to each side, and at most so many values. */
    private static final int LEAST_HALF = 256, HALF_VALUES = 1 << 20;

    private static final int MOST_ROUNDS = 200, MOST_IDLE_ROUNDS = 3;
    private static final int MANY_COPIES = 32, MOST_COPIES = 1 << 20, MOST_COPIED_VALUES = 1 << 24;

    private final SoftSource source;
    private final double share;
    private final double k;
    private final Kernels kernels;
    private final Workers workers;
    private final Incumbent best;
    private final Monitor monitor;
    private double guess = Double.NaN;
    private long sampledHalf;
    private @Nullable Band bestBand;

    public SoftMethod(
            SoftSource source, double share, Kernels kernels, Workers workers, Incumbent best, Monitor monitor) {
        this.source = source;
        this.share = share;
        this.k = rowsOutside(share, source.count());
        this.kernels = kernels;
        this.workers = workers;
        this.best = best;
        this.monitor = monitor;
    }

    /** k. A product within rounding of a whole number is that number: 0.29 of 100 rows is 29. */
    public static double rowsOutside(double share, long count) {
        double product = share * count, whole = Math.rint(product);
        return Math.min(
                whole > 0 && Math.abs(product - whole) <= 2 * Math.ulp(whole) ? whole : product,
                Math.nextDown((double) count));
    }

    /** Returns whether the gap was closed. */
    public boolean solve(double tolerance) {
        double[] start = startFromSamples();
        long half = Math.max(firstHalf(k), sampledHalf);
        Band band = open(start, half);
        for (int round = 0, idle = 0; best.reach() > 0 || round == 0; round++) {
            double gapBefore = best.reach() - best.floor();
            CappedWeights all = band.load(kernels, workers);
            Frame frame = all.set().frame();
            BandSolver solver = new BandSolver(all, frame.enter(band.gauge().center()), monitor);
            double scale = best.reach() * (best.unit() / frame.unit());
            if (round == 0) {
                prove(band, band.weightsOfRows(all));
                monitor.scanned(all.weights().length);
            }
            if (best.reach() == 0 || monitor.mustStop()) {
                return best.reach() == 0;
            }
            solver.solve(Math.max(tolerance / 8, 2e-15) * scale * scale, false);
            double bound = prove(band, band.weightsOfRows(all));
            all.set().release();
            best.excuse(frame.roundingOf(solver.center()) * (frame.unit() / best.unit()));
            Band next = best.isClosed(tolerance) ? band : scan(frame.leave(solver.center()), half);
            if (next == null || best.isClosed(tolerance)) {
                return next != null;
            }
            // Rows that change sides show as a gap that the band's own solution does not have.
            boolean headway = best.reach() - best.floor() < gapBefore / 2;
            boolean sidesChanged = next.reach() - bound > 64 * Kernels.squaredDistanceError(source.dimension()) * bound
                    && band.rows().ids().length < source.count()
                    && !best.isClosed(64 * Kernels.squaredDistanceError(source.dimension()));
            idle = headway || sidesChanged ? 0 : idle + 1;
            if (idle == MOST_IDLE_ROUNDS || round == MOST_ROUNDS) {
                return false;
            }
            long wider = Math.max((headway ? 2 : 3) * half, halfForCopies(all, 1));
            half = Math.min(
                    source.count(), !sidesChanged || best.reach() - best.floor() < gapBefore / 16 ? half : wider);
            band = next.reach() <= band.reach() || !sidesChanged ? next : backtrack(band, next, bound, half);
            if (band == null) {
                return false;
            }
        }
        return true;
    }

    /** The band's solution overshot, since too many rows changed sides on the way. F falls at first along that way. */
    private @Nullable Band backtrack(Band from, Band to, double bound, long half) {
        double promised = from.reach() - bound,
                step = Math.clamp(promised / (promised + to.reach() - bound), 0.01, 0.5);
        double[] center = from.gauge().center().clone();
        Arrays.setAll(center, j -> (1 - step) * center[j] + step * to.gauge().center()[j]);
        Band between = scan(Double.isNaN(step) ? from.gauge().center() : center, half);
        return between == null || between.reach() <= from.reach()
                ? between
                : scan(from.gauge().center(), half);
    }

    /** A sample's error puts about the square root of k n rows on the wrong side. */
    private long firstHalf(double outside) {
        return Math.max(LEAST_HALF, (long)
                Math.min(Math.sqrt(outside * source.dimension()), (double) HALF_VALUES / source.dimension()));
    }

    /** Copies cost the band's solver nothing, so a band that is mostly copies may be as wide as its memory allows. */
    private long halfForCopies(CappedWeights band, int every) {
        long perPoint = band.rows() / band.weights().length;
        return perPoint < 4 || perPoint * every < MANY_COPIES
                ? 0
                : Math.min(MOST_COPIES, MOST_COPIED_VALUES / source.dimension());
    }

    private double[] startFromSamples() {
        double[] center = source.sampleMean();
        int every = 1;
        while (source.count() / every > 8 * firstHalf(k / every) && k / every >= SAMPLE_FACTOR * LEAST_SAMPLE_OUTSIDE) {
            every *= SAMPLE_FACTOR;
        }
        for (; every > 1 && !monitor.isStopped(); every /= SAMPLE_FACTOR) {
            Band band = band(new Gauge(center, 1, every), firstHalf(k / every), monitor::isStopped);
            if (band == null || !Incumbent.isPlain(band.reach())) {
                break;
            }
            CappedWeights all = band.load(kernels, workers);
            BandSolver solver = new BandSolver(all, all.set().frame().enter(center), monitor.forPart());
            solver.solve(0, true);
            sampledHalf = halfForCopies(all, every);
            center = all.set().frame().leave(solver.center());
            all.set().release();
        }
        return center;
    }

    /** The first scan of all the rows, which checks them, settles the unit and is never cut short. */
    private Band open(double[] center, long half) {
        Band band = band(new Gauge(center, 1, 1), half, () -> false);
        if (band != null && !Incumbent.isPlain(band.reach()) && best.settleUnit(source, center)) {
            band = band(new Gauge(center, best.unit(), 1), half, () -> false);
        }
        if (band == null) {
            throw RowSource.cancelledEarly();
        }
        return offer(band);
    }

    private @Nullable Band scan(double[] center, long half) {
        Band band = monitor.mustStop() ? null : band(new Gauge(center, best.unit(), 1), half, monitor);
        if (band == null) {
            monitor.cancel();
            return null;
        }
        offer(band);
        monitor.scanned(band.rows().ids().length);
        return band;
    }

    private Band offer(Band band) {
        if (!Double.isFinite(band.reach())) {
            throw new IllegalStateException("the data changed during the solve");
        }
        bestBand = band.reach() < best.reach() ? band : bestBand;
        best.offerBall(band.gauge().center(), band.reach());
        return band;
    }

    private @Nullable Band band(Gauge gauge, long half, BooleanSupplier giveUp) {
        Split split = Ranking.split(source, gauge, count -> rowsOutside(share, count), half, guess, giveUp);
        if (split == null) {
            return null;
        }
        monitor.countPass(1.0 / gauge.every());
        Band band = split.band().ids().length == 0
                ? null
                : new Band(gauge, split, rowsOutside(share, split.band().rowsRead()));
        guess = band == null ? guess : band.level();
        return band;
    }

    private double prove(Band band, double[] weights) {
        double bound = band.floor(weights, kernels, workers);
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
