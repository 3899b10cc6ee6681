package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Gap;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.cover.Assignment;
import io.enball.internal.jobs.cover.Goal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Shares out places by their unit vectors, and gives each share its own circle. A circle lies in the ball whose radius is its angle. */
public record EarthCover(Places places, Goal goal, CircleMethod method) implements Assignment.Geometry {
    @Override
    public Rows points() {
        return places.points();
    }

    @Override
    public double[] pointOf(double[] center) {
        return Globe.vectorOf(center);
    }

    @Override
    public double reach(int row, double[] point) {
        return Math.nextUp(
                (Globe.angle(point, places.vectors(), 3 * row) + places.angles()[row] + Margins.ANGLE) * Globe.RADIUS);
    }

    @Override
    public Solution fit(int[] rows) {
        return method.solve(places.only(rows)).toSolution(method.tolerance());
    }

    @Override
    public double spanOf(double radius) {
        return places.hasRadii() ? Double.NaN : Globe.chordOf(radius) - 8 * Margins.ANGLE;
    }

    @Override
    public EarthCover over(double[] points, int count) {
        return new EarthCover(Places.ofPoints(Arrays.copyOf(points, 3 * count)), goal, method);
    }

    /** {@code flat} covers any rows in space. */
    public Solution solve(BiFunction<Rows, Goal, Solution> flat) {
        if (!(goal instanceof Goal.Within within)) {
            Solution cover = circlesOf(flat.apply(balls(places.angles()), goal));
            long[] apart = cover.witnesses().rows();
            double bound = neededByTwo(apart);
            return cover.with(
                    Witnesses.one(Globe.metresBelow(bound), apart, new double[0]),
                    Gap.closes(cover.radius() / Globe.RADIUS, bound, method.tolerance(), Globe.PROMISED));
        }
        double angle = within.radius() / Globe.RADIUS, flatRadius = StrictMath.sin(angle);
        if (angle >= Math.PI / 2) {
            throw new IllegalArgumentException(
                    "the radius must be under a quarter of the way round the Earth, but is " + within.radius() + " m");
        }
        double[] radii = Arrays.stream(places.angles())
                .map(own -> own > angle ? own : Math.min(own, flatRadius))
                .toArray();
        Solution cover = circlesOf(flat.apply(balls(radii), new Goal.Within(flatRadius)));
        long[] apart = apart(cover.witnesses().rows(), angle * (1 + 2 * method.tolerance()) + Globe.NEGLIGIBLE);
        return cover.with(
                Witnesses.one(0, apart, new double[0]),
                cover.radii().length <= apart.length
                        && Gap.closes(cover.radius() / Globe.RADIUS, angle, method.tolerance(), Globe.PROMISED));
    }

    private Rows balls(double[] radii) {
        return Rows.of(places.vectors(), places.hasRadii() ? radii : null, places.count(), 3);
    }

    /** After a stop, a circle keeps the centre of its ball. */
    private Solution circlesOf(Solution flat) {
        int[][] shares = Arrays.stream(flat.sizes())
                .mapToObj(size -> new int[(int) size])
                .toArray(int[][]::new);
        int[] filled = new int[shares.length];
        for (int row = 0; row < places.count(); row++) {
            shares[flat.owners()[row]][filled[flat.owners()[row]]++] = row;
        }
        double[] centers = new double[2 * shares.length], radii = new double[shares.length];
        for (int ball = 0; ball < shares.length; ball++) {
            Places own = places.only(shares[ball]);
            SphericalCap cap = method.monitor().isStopped() ? null : method.solve(own);
            Circles kept = cap == null || method.monitor().stop() != null ? own.seenFrom(flat.center(ball)) : null;
            System.arraycopy(
                    kept != null ? kept.center() : Objects.requireNonNull(cap).center(), 0, centers, 2 * ball, 2);
            radii[ball] = Math.nextUp(
                    (kept != null ? kept.reach() : Objects.requireNonNull(cap).angle()) * Globe.RADIUS);
        }
        return Solution.ofCover(centers, radii, flat.sizes(), flat.owners(), flat.witnesses());
    }

    /** The least angle that any two of some circles need, or that one alone does. Rounded down. */
    private double neededByTwo(long[] rows) {
        Sweep sweep = new Sweep(places, rows);
        double least = rows.length == 1 ? places.angles()[(int) rows[0]] * (1 - 0x1p-50) : Math.PI;
        for (int p = 0; p < rows.length; p++) {
            least = sweep.leastNeeded(p, least);
        }
        return Math.max(0, least);
    }

    /** Picks rows from a list such that no two of them fit in a circle of the given angle. */
    private long[] apart(long[] rows, double angle) {
        Sweep sweep = new Sweep(places, rows);
        return IntStream.range(0, rows.length)
                .filter(p -> sweep.leastNeeded(p, Math.nextUp(angle)) > angle)
                .mapToLong(p -> sweep.rows[p])
                .sorted()
                .toArray();
    }

    /** Some rows in order along their widest axis, so that each is compared only with those just before it. */
    private static final class Sweep {
        final int[] rows;
        private final Places places;
        private final int axis;

        Sweep(Places places, long[] some) {
            this.places = places;
            axis = IntStream.range(0, 3)
                    .boxed()
                    .max(Comparator.comparingDouble(j -> {
                        DoubleSummaryStatistics range = Arrays.stream(some)
                                .mapToDouble(row -> places.vectors()[3 * (int) row + j])
                                .summaryStatistics();
                        return range.getMax() - range.getMin();
                    }))
                    .orElseThrow();
            rows = Arrays.stream(some)
                    .mapToObj(row -> (int) row)
                    .sorted(Comparator.comparingDouble(this::along))
                    .mapToInt(row -> row)
                    .toArray();
        }

        private double along(int row) {
            return places.vectors()[3 * row + axis];
        }

        /**
         * The smallest angle of a circle around the p-th row and any row before it, or the limit if that is less. An arc is no
         * shorter than its chord.
         */
        double leastNeeded(int p, double limit) {
            double[] vectors = places.vectors(), own = Arrays.copyOfRange(vectors, 3 * rows[p], 3 * rows[p] + 3);
            double least = limit;
            for (int q = p - 1; q >= 0 && along(rows[p]) - along(rows[q]) < 2 * least + 4 * Margins.ANGLE; q--) {
                if (Lengths.distance(own, 0, vectors, 3 * rows[q], 3) < 2 * least + 4 * Margins.ANGLE) {
                    least = Math.min(
                            least,
                            (Globe.angle(own, vectors, 3 * rows[q])
                                                    + places.angles()[rows[p]]
                                                    + places.angles()[rows[q]])
                                            / 2
                                    - Margins.ANGLE);
                }
            }
            return least;
        }
    }
}
