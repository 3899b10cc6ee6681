package io.enball;

import static io.enball.Vectors.gaussian;
import static io.enball.Vectors.logUniform;
import static io.enball.Vectors.plus;
import static io.enball.Vectors.times;
import static io.enball.Vectors.unit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The degenerate kinds of input, near the origin and of size about 1. {@link Problem} moves, scales and disturbs them. */
enum Shape {
    CLOUD,
    ALL_EQUAL,
    DUPLICATES,
    COLLINEAR,
    COPLANAR,
    LOW_RANK,
    COSPHERICAL,
    COSPHERICAL_IN_SUBSPACE,
    REGULAR_POLYGON,
    HEMISPHERE,
    THIN_SHELL,
    TIGHT_CLUSTERS,
    FLATTENED,
    CUBE_CORNERS,
    LATTICE,
    CROSS_POLYTOPE,
    ICOSAHEDRON,
    TORUS,
    SIMPLEX,
    OUTLIER,
    ULPS_APART,
    RANDOM_BALLS,
    EQUAL_BALLS,
    ONE_HOLDS_ALL,
    ONE_NEARLY_HOLDS_ALL,
    CONCENTRIC,
    ALL_TANGENT,
    TANGENT_AND_NEARLY_AS_LARGE,
    /** Small balls that stick out a little from a large one, in pairs that are nearly opposite. */
    NEARLY_OPPOSITE_TANGENTS,
    TINY_AND_HUGE_RADII,
    /** Tight clusters in opposite pairs, whose support is very nearly dependent. */
    OPPOSITE_CLUSTERS,
    /** A thin shell where a reach's leading bits are about to change. */
    JUST_UNDER_RADIUS_ONE,
    /** One column is a huge constant, whose ulp is larger than the cloud. */
    TIMESTAMPED;

    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;

    boolean hasRadii() {
        return compareTo(RANDOM_BALLS) >= 0 && compareTo(TINY_AND_HUGE_RADII) <= 0;
    }

    /** Fills the centres, and the radii of a shape that has them. */
    void fill(SplittableRandom random, double[][] centers, double[] radii) {
        int m = centers.length, n = centers[0].length;
        int rank = random.nextInt(1, n + 1), special = random.nextInt(m);
        double small = logUniform(random, 1e-16, 1e-3);
        double[][] few = Stream.generate(() -> unit(random, n))
                .limit(this == OPPOSITE_CLUSTERS ? n : random.nextInt(2, 9))
                .toArray(double[][]::new);
        for (int i = 0; i < m; i++) {
            radii[i] = radius(random, i == special, small);
            double[] point = switch (this) {
                case CLOUD, RANDOM_BALLS, EQUAL_BALLS, TINY_AND_HUGE_RADII -> gaussian(random, n);
                case ALL_EQUAL, CONCENTRIC -> few[0];
                case DUPLICATES -> few[random.nextInt(few.length)];
                case COLLINEAR -> gaussian(random, 1);
                case COPLANAR -> gaussian(random, 2);
                case LOW_RANK -> gaussian(random, rank);
                case COSPHERICAL -> unit(random, n);
                case COSPHERICAL_IN_SUBSPACE -> unit(random, rank);
                case REGULAR_POLYGON -> new double[] {Math.cos(2 * Math.PI * i / m), Math.sin(2 * Math.PI * i / m)};
                case HEMISPHERE -> Arrays.stream(unit(random, n)).map(Math::abs).toArray();
                case THIN_SHELL -> times(1 + small * random.nextDouble(), unit(random, n));
                case TIGHT_CLUSTERS ->
                    Vectors.withLength(plus(few[random.nextInt(few.length)], small, gaussian(random, n)), 1);
                case OPPOSITE_CLUSTERS ->
                    Vectors.withLength(
                            plus(
                                    times(1e-6, rank % 2 == 0 ? unit(random, n) : gaussian(random, n)),
                                    random.nextBoolean() ? 1 : -1,
                                    few[random.nextInt(n)]),
                            1);
                case JUST_UNDER_RADIUS_ONE -> times(1 - 5e-10 - 1e-11 * random.nextDouble(), unit(random, n));
                case TIMESTAMPED -> plus(gaussian(random, n), 1, axis(n, rank - 1, 1.7e18));
                case FLATTENED -> flattened(random, n, small);
                case CUBE_CORNERS -> random.ints(n, 0, 2).asDoubleStream().toArray();
                case LATTICE -> random.ints(n, -2, 3).asDoubleStream().toArray();
                case CROSS_POLYTOPE -> axis(n, i / 2 % n, i % 2 == 0 ? 1 : -1);
                case ICOSAHEDRON ->
                    plus(axis(3, i % 3, i / 3 % 2 * 2 - 1), GOLDEN, axis(3, (i + 1) % 3, i / 6 % 2 * 2 - 1));
                case TORUS -> torus(2 * Math.PI * Math.floorDiv(i, 8) / Math.ceilDiv(m, 8), Math.PI * (i % 8) / 4);
                case SIMPLEX -> axis(n, i % n, 1);
                case OUTLIER -> times(i == special ? 1 / Math.sqrt(small) : 1, gaussian(random, n));
                case ULPS_APART ->
                    Arrays.stream(few[0])
                            .map(value -> value + random.nextInt(3) * Math.ulp(value))
                            .toArray();
                case ONE_HOLDS_ALL -> times(random.nextDouble() * (1 - radii[i]), unit(random, n));
                case ONE_NEARLY_HOLDS_ALL ->
                    times((1 - radii[i]) * (1 + small * random.nextDouble(-1, 1)), unit(random, n));
                case NEARLY_OPPOSITE_TANGENTS ->
                    Vectors.withLength(
                            plus(
                                    times(i % 2 == 0 ? 1 : -1, few[i / 4 % Math.min(rank, few.length)]),
                                    Math.sqrt(small),
                                    unit(random, n)),
                            i == special ? 0 : 1 - radii[i] + Math.sqrt(small) * logUniform(random, 1e-4, 1));
                case ALL_TANGENT, TANGENT_AND_NEARLY_AS_LARGE -> times(1 - radii[i], unit(random, n));
            };
            centers[i] = Arrays.copyOf(point, n);
        }
    }

    private double radius(SplittableRandom random, boolean special, double small) {
        return switch (this) {
            case RANDOM_BALLS, CONCENTRIC, ALL_TANGENT -> random.nextDouble();
            case EQUAL_BALLS -> 1 / Math.sqrt(small);
            case ONE_HOLDS_ALL, ONE_NEARLY_HOLDS_ALL, NEARLY_OPPOSITE_TANGENTS -> special ? 1 : random.nextDouble();
            case TANGENT_AND_NEARLY_AS_LARGE -> 1 - logUniform(random, small, 1);
            case TINY_AND_HUGE_RADII -> random.nextBoolean() ? 1e-7 : 1e12 + random.nextInt(2) * random.nextDouble();
            default -> 0;
        };
    }

    /** On the unit sphere, with each axis thinner than the last. */
    private static double[] flattened(SplittableRandom random, int n, double thinnest) {
        double[] point = gaussian(random, n);
        Arrays.setAll(point, j -> point[j] * Math.pow(thinnest, (double) j / n));
        return Vectors.withLength(point, 1);
    }

    private static double[] axis(int n, int index, double length) {
        double[] point = new double[n];
        point[index] = length;
        return point;
    }

    private static double[] torus(double around, double through) {
        return new double[] {
            (2 + Math.cos(through)) * Math.cos(around), (2 + Math.cos(through)) * Math.sin(around), Math.sin(through)
        };
    }
}
