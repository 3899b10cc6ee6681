package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.engine.rows.Compression;
import io.enball.internal.jobs.rank.HeldRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Covers a working set, and bounds what any cover of it can do. The bounds are from the rows as they are, and the search is on a {@link Compression}. */
final class Planner {
    /**
     * On a sample, the search aims at a radius this much smaller, since rows outside the sample will stick out. Later rounds hold
     * the worst of those.
     */
    private static final double FIRST_AIM = 0.97, LATER_AIM = 0.99;

    private final HeldRows held;
    private final Parts parts;
    private final Context context;
    private final int n;

    /** Row-major centres, the radius that should hold the working set from them, and the proof. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Plan(double[] centers, double radius, Packing proof) {}

    Planner(HeldRows held, Parts parts, Context context) {
        this.held = held;
        this.parts = parts;
        n = held.dimension();
        this.context = new Context(
                context.tolerance(),
                context.kernels(),
                context.workers(),
                context.best(),
                context.monitor().forPart());
    }

    private FarthestFirst.Result picks(long most, double radius) {
        return FarthestFirst.pick(
                held.rows(),
                new FarthestFirst.Request((int) Math.min(most, held.size()), Math.min(radius, Double.MAX_VALUE)),
                context);
    }

    private double[] valuesOf(long[] picks, int most) {
        return Arrays.stream(picks)
                .limit(most)
                .mapToObj(pick -> held.center((int) pick))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private double[][] entered(Compression space, double[] centers) {
        return IntStream.range(0, centers.length / n)
                .mapToObj(ball -> space.enter(Arrays.copyOfRange(centers, ball * n, (ball + 1) * n)))
                .toArray(double[][]::new);
    }

    private static double[] left(Compression space, double[][] centers) {
        return Arrays.stream(centers)
                .map(space::leave)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private HeldRows rowsIn(Compression space) {
        return new HeldRows(
                LongStream.range(0, held.size()).toArray(),
                space.enter(held.values()),
                IntStream.range(0, held.size())
                        .mapToDouble(row -> held.radius(row) / space.unit())
                        .toArray(),
                n);
    }

    /** The bound on k balls, with the picks moved apart. */
    Packing proof(int k) {
        return proofFrom(picks(k + 1L, 0), k, context.monitor()::isStopped);
    }

    private Packing proofFrom(FarthestFirst.Result picks, int k, BooleanSupplier stopSpreading) {
        Packing largest = Packing.largest(held);
        Packing apart = picks.rows().length <= k
                ? largest
                : Packing.spread(held, picks.rows(), picks.distances()[k], stopSpreading);
        return apart.radius() > largest.radius() ? apart : largest;
    }

    /** From the greedy picks, or from earlier centres if those do better. */
    Plan ofCount(int k, double[] earlier, CoverSearch.Budget budget) {
        FarthestFirst.Result picks = picks(k + 1L, 0);
        Packing proof = proofFrom(picks, k, () -> true);
        double[] greedy = valuesOf(picks.rows(), k);
        if (picks.rows().length <= k) {
            return new Plan(greedy, proof.radius(), proof);
        }
        Compression space = new Compression(held.values(), proof.radius());
        CoverSearch search = new CoverSearch(new Partition(rowsIn(space), parts, context));
        CoverSearch.Layout best = search.settle(entered(space, greedy));
        if (earlier.length == greedy.length) {
            CoverSearch.Layout before = search.settle(entered(space, earlier));
            best = before.radius() < best.radius() || budget.work() == 0
                    ? smaller(before, best)
                    : smaller(search.settle(best.centers()), best);
        }
        if (budget.work() > 0 && best.radius() < Double.POSITIVE_INFINITY) {
            best = smaller(search.shrink(proof.radius() / space.unit() * (1 + 1e-9), budget), best);
        }
        return new Plan(left(space, best.centers()), best.radius() * space.unit(), proof);
    }

    private static CoverSearch.Layout smaller(CoverSearch.Layout one, CoverSearch.Layout other) {
        return one.radius() < other.radius() ? one : other;
    }

    /** Rows of which no two fit one ball of the radius. */
    Packing apart(double radius) {
        // Among subnormal numbers, a product would lose the margin.
        double span = radius == 0 ? 0 : Math.nextUp(Math.nextUp(2 * radius * (1 + 3 * context.tolerance() + 1e-9)));
        long[] picks = span == Double.POSITIVE_INFINITY
                ? new long[1]
                : picks(held.size(), span).rows();
        return new Packing(
                Arrays.stream(picks).mapToInt(pick -> (int) pick).sorted().toArray(), 0);
    }

    /** Starts from the earlier centres, and adds a centre on each row that they leave out. */
    Plan ofRadius(double radius, boolean isSample, double[] earlier, CoverSearch.Budget budget) {
        Packing largest = Packing.largest(held);
        if (largest.radius() > radius) {
            throw new IllegalArgumentException("the radius is smaller than that of row " + held.id(largest.indices()[0])
                    + ", which no ball could then hold");
        }
        Packing proof = apart(radius);
        if (radius == 0) {
            return new Plan(
                    valuesOf(Arrays.stream(proof.indices()).asLongStream().toArray(), held.size()), 0, proof);
        }
        Compression space = new Compression(held.values(), radius);
        HeldRows rows = rowsIn(space);
        double exact = radius / space.unit() * (1 + context.tolerance() / 4),
                aim =
                        isSample
                                ? Math.max(
                                        (earlier.length == 0 ? FIRST_AIM : LATER_AIM) * exact,
                                        largest.radius() / space.unit())
                                : exact;
        CoverSearch search = new CoverSearch(new Partition(rows, parts, context));
        double[][] centers = earlier.length == 0
                ? completed(rows, fewestPicks(search, space, aim), aim)
                : completed(rows, mended(search, entered(space, earlier), exact, budget), exact);
        // The search's balls are exact to six digits only, so any row that they miss gets a ball of its own.
        if (search.settle(centers).radius() <= exact) {
            centers = completed(rows, search.reduce(aim, proof.indices().length, budget), exact);
        }
        return new Plan(left(space, centers), radius * (1 + context.tolerance() / 2), proof);
    }

    /** Settling shrinks the balls of the greedy picks by about a fifth, so the last picks can be spared. Bisection finds how many. */
    private double[][] fewestPicks(CoverSearch search, Compression space, double aim) {
        double[][]
                all =
                        entered(
                                space,
                                valuesOf(picks(held.size(), aim * space.unit()).rows(), held.size())),
                best = all;
        for (int low = all.length / 3, high = all.length;
                high - low > 1 + all.length / 32 && !context.monitor().isStopped(); ) {
            int count = (low + high) / 2;
            CoverSearch.Layout layout = search.settle(Arrays.copyOf(all, count));
            if (layout.radius() <= aim) {
                best = layout.centers();
                high = count;
            } else {
                low = count;
            }
        }
        return best;
    }

    /** Most rows that stick out can be taken in by moving the balls, which is better than a ball for each. */
    private static double[][] mended(CoverSearch search, double[][] centers, double radius, CoverSearch.Budget budget) {
        CoverSearch.Layout settled = search.settle(centers);
        return settled.radius() < Double.POSITIVE_INFINITY
                ? search.shrink(radius, budget).centers()
                : centers;
    }

    private double[][] completed(HeldRows rows, double[][] centers, double radius) {
        List<double[]> all = new ArrayList<>(List.of(centers));
        int[] near = new int[centers.length + rows.size() + 1];
        CenterGrid grid = new CenterGrid(near.length, n, 2 * radius);
        IntStream.range(0, centers.length).forEach(ball -> grid.put(ball, centers[ball]));
        for (int row = 0;
                row < rows.size()
                        && (all.isEmpty() || row % 16 > 0 || !context.monitor().isStopped());
                row++) {
            double[] point = rows.center(row);
            int p = grid.near(point, radius, near) - 1;
            while (p >= 0 && rows.reach(row, all.get(near[p])) > radius) {
                p--;
            }
            if (p < 0) {
                grid.put(all.size(), point);
                all.add(point);
            }
        }
        return all.toArray(double[][]::new);
    }
}
