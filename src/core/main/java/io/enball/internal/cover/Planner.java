package io.enball.internal.cover;

import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Parts;
import io.enball.internal.rows.Frame;
import io.enball.internal.scan.Batch;
import io.enball.internal.scan.HeldRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Covers a working set, and bounds what any cover of it can do. It works in a frame where the rows' squares are in range. */
final class Planner {
    /** On a sample, balls aim this much lower, since the rows that it lacks will stick out. */
    private static final double AIM_ON_A_SAMPLE = 0.97;

    private final HeldRows held;
    private final Frame frame;
    private final HeldRows rows;
    private final Context context;
    private final Partition partition;
    private final CoverSearch search;
    private final int n;

    /** Row-major centres, the radius that holds the working set from them, and the proof. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Plan(double[] centers, double radius, Apart proof) {}

    Planner(HeldRows held, Parts parts, Context context) {
        this.held = held;
        n = held.dimension();
        double extent = Arrays.stream(held.reaches(held.center(0))).max().orElseThrow();
        boolean plain = extent == 0 || Incumbent.isPlain(extent);
        frame = new Frame(plain ? new double[n] : held.center(0), plain ? 1 : Frame.unitFor(extent));
        long[] places = LongStream.range(0, held.size()).toArray();
        rows = HeldRows.of(new Batch(places, frame.view(held.rows()), places));
        this.context = new Context(
                context.tolerance(),
                context.kernels(),
                context.workers(),
                context.best(),
                context.monitor().forPart());
        partition = new Partition(rows, parts, this.context);
        search = new CoverSearch(partition, this.context);
    }

    private FarthestFirst.Result picks(int most, double radius) {
        return FarthestFirst.pick(rows.rows(), 1, most, radius, context, () -> false);
    }

    private double[][] centersOf(long[] places, int most) {
        return Arrays.stream(places)
                .limit(most)
                .mapToObj(place -> rows.center((int) place))
                .toArray(double[][]::new);
    }

    private double[][] entered(double[] centers) {
        return IntStream.range(0, centers.length / n)
                .mapToObj(ball -> frame.enter(Arrays.copyOfRange(centers, ball * n, (ball + 1) * n)))
                .toArray(double[][]::new);
    }

    private double[] left(double[][] centers) {
        return Arrays.stream(centers)
                .map(frame::leave)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The bound on k balls, with the picks moved apart. */
    Apart proof(int k) {
        return proofFrom(picks((int) Math.min(k + 1L, rows.size()), 0), k, true);
    }

    /** Rows of a frame are rounded, so the proof then measures the rows themselves. */
    private Apart proofFrom(FarthestFirst.Result picks, int k, boolean thorough) {
        Apart largest = Apart.largest(held);
        Apart apart = picks.rows().length <= k
                ? largest
                : Apart.spread(
                        held,
                        picks.rows(),
                        frame.unit() == 1 ? picks.distances()[k] : 0,
                        thorough || frame.unit() != 1 ? context.monitor()::isStopped : () -> true);
        return apart.radius() > largest.radius() ? apart : largest;
    }

    /** From the greedy picks, or from earlier centres if those do better. */
    Plan ofCount(int k, double[] earlier, double work, double movesEach) {
        FarthestFirst.Result picks = picks((int) Math.min(k + 1L, rows.size()), 0);
        Apart proof = proofFrom(picks, k, false);
        double[][] greedy = centersOf(picks.rows(), k);
        Partition.State best = search.improve(greedy, 0, 0, 0);
        if (earlier.length == greedy.length * n) {
            Partition.State before = search.improve(entered(earlier), 0, 0, 0);
            best = before.radius() < best.radius() ? before : best;
        }
        Partition.State moved = work > 0
                ? search.improve(
                        best.centers(), proof.radius() / frame.unit() * (1 + 1e-9), work, movesEach * greedy.length)
                : best;
        best = moved.radius() < best.radius() ? moved : best;
        return new Plan(left(best.centers()), best.radius() * frame.unit(), proof);
    }

    /** From earlier centres, and one on each row that is then left out, farthest first. */
    Plan ofRadius(double radius, boolean isSample, double[] earlier, double work, double movesEach) {
        Apart largest = Apart.largest(held);
        if (largest.radius() > radius) {
            throw new IllegalArgumentException("the radius is smaller than that of row " + held.id(largest.places()[0])
                    + ", which no ball could then hold");
        }
        double exact = radius / frame.unit() * (1 + context.tolerance() / 4),
                aim = isSample ? Math.max(AIM_ON_A_SAMPLE * exact, largest.radius() / frame.unit()) : exact;
        Apart proof = new Apart(
                Arrays.stream(picks(rows.size(), 2 * exact * (1 + 2 * context.tolerance() + 1e-9))
                                .rows())
                        .mapToInt(place -> (int) place)
                        .sorted()
                        .toArray(),
                0);
        double[][] centers = completed(entered(earlier), earlier.length == 0 ? aim : exact);
        Partition.State settled = search.improve(centers, Double.POSITIVE_INFINITY, 0, 0);
        Partition.State fewest =
                work > 0 ? search.reduce(settled, aim, proof.places().length, work, movesEach) : settled;
        // The search's balls are exact to six digits only, and the picks are sure to fit.
        return new Plan(
                left(completed(fewest.radius() <= exact ? fewest.centers() : centers, exact)),
                radius * (1 + context.tolerance() / 2),
                proof);
    }

    private double[][] completed(double[][] centers, double radius) {
        List<double[]> all = new ArrayList<>(List.of(centers));
        double[] reaches = new double[rows.size()];
        Arrays.fill(reaches, Double.POSITIVE_INFINITY);
        for (int ball = 0; ; ball++) {
            if (ball == all.size()) {
                int farthest = IntStream.range(0, reaches.length)
                        .reduce((one, other) -> reaches[other] > reaches[one] ? other : one)
                        .orElseThrow();
                if (reaches[farthest] <= radius
                        || (ball > 0 && context.monitor().isStopped())) {
                    return all.toArray(double[][]::new);
                }
                all.add(rows.center(farthest));
            }
            double[] center = all.get(ball);
            Arrays.setAll(reaches, row -> Math.min(reaches[row], rows.reach(row, center)));
        }
    }
}
