package io.enball;

import static io.enball.Vectors.logUniform;
import static io.enball.Vectors.plus;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A generated input. Its name says how to make it again. */
final class Problem {
    final double[][] centers;
    final double[] radii;
    private final boolean hasRadii;
    private final boolean single;
    private final String name;

    private Problem(double[][] centers, double[] radii, boolean hasRadii, boolean single, String name) {
        this.centers = centers;
        this.radii = radii;
        this.hasRadii = hasRadii;
        this.single = single;
        this.name = name;
    }

    /** Any shape, with sizes spread evenly in their logarithms, and any of the disturbances. */
    static Problem any(long seed, int leastRows, int mostRows, int mostColumns) {
        return among(List.of(Shape.values()), seed, leastRows, mostRows, mostColumns);
    }

    static Problem among(List<Shape> shapes, long seed, int leastRows, int mostRows, int mostColumns) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) logUniform(random, leastRows, mostRows + 1), n = (int) logUniform(random, 1, mostColumns + 1);
        Problem plain = of(shapes.get(random.nextInt(shapes.size())), random, Math.max(leastRows, m), n);
        return plain.disturbed(
                random,
                "Problem.any(" + seed + "L, " + leastRows + ", " + mostRows + ", " + mostColumns + "): " + plain);
    }

    /** Any shape, left near the origin. */
    static Problem plain(SplittableRandom random, int m, int n) {
        List<Shape> shapes = List.of(Shape.values());
        return of(shapes.get(random.nextInt(shapes.size())), random, m, n);
    }

    static Problem of(Shape shape, SplittableRandom random, int m, int n) {
        Problem problem =
                new Problem(new double[m][n], new double[m], shape.hasRadii(), false, shape + " " + m + " x " + n);
        shape.fill(random, problem.centers, problem.radii);
        return problem;
    }

    Problem disturbed(SplittableRandom random, String origin) {
        int n = dimension();
        UnaryOperator<double[]> turn = random.nextInt(3) == 0 ? Vectors.rotation(random, n) : UnaryOperator.identity();
        double noise = random.nextInt(3) == 0 ? logUniform(random, 1e-16, 1e-3) : 0;
        double offset = random.nextInt(4) == 0 ? logUniform(random, 1, 1e10) : 0;
        double[] away = Vectors.unit(random, n);
        boolean rounded = random.nextInt(4) == 0, sorted = random.nextInt(5) == 0;
        Problem moved = map(
                center -> plus(plus(turn.apply(center), noise, Vectors.gaussian(random, n)), offset, away),
                radius -> radius);
        double largest = Math.max(
                1,
                Math.max(
                        Arrays.stream(radii).max().orElseThrow(),
                        Arrays.stream(moved.centers)
                                .mapToDouble(Vectors::norm)
                                .max()
                                .orElseThrow()));
        double scale = random.nextInt(3) > 0
                ? 1
                : rounded ? logUniform(random, 1e-40, 1e37 / largest) : logUniform(random, 1e-305, 1e305 / largest);
        DoubleUnaryOperator store = value -> rounded ? (float) (value * scale) : value * scale;
        Problem stored = moved.map(center -> Arrays.stream(center).map(store).toArray(), store);
        if (sorted) {
            stored = stored.rows(IntStream.range(0, count())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> moved.centers[i][0]))
                    .mapToInt(i -> i)
                    .toArray());
        }
        return new Problem(
                stored.centers,
                stored.radii,
                hasRadii,
                rounded,
                String.format(
                        Locale.ROOT,
                        "%s, noise %.1e, offset %.1e, scale %.1e, float32 %b, sorted %b",
                        origin,
                        noise,
                        offset,
                        scale,
                        rounded,
                        sorted));
    }

    Problem map(UnaryOperator<double[]> center, DoubleUnaryOperator radius) {
        return new Problem(
                Arrays.stream(centers).map(center).toArray(double[][]::new),
                Arrays.stream(radii).map(radius).toArray(),
                hasRadii,
                false,
                name);
    }

    Problem rows(int[] rows) {
        return new Problem(
                Arrays.stream(rows).mapToObj(i -> centers[i]).toArray(double[][]::new),
                Arrays.stream(rows).mapToDouble(i -> radii[i]).toArray(),
                hasRadii,
                single,
                name);
    }

    int count() {
        return centers.length;
    }

    int dimension() {
        return centers[0].length;
    }

    BallSet toBalls(Arena arena) {
        Matrix matrix = Matrix.allocate(single ? Element.FLOAT32 : Element.FLOAT64, count(), dimension(), arena);
        for (int i = 0; i < count(); i++) {
            for (int j = 0; j < dimension(); j++) {
                matrix.set(i, j, centers[i][j]);
            }
        }
        return hasRadii ? matrix.asPoints().withRadii(copy(MemorySegment.ofArray(radii), arena)) : matrix.asPoints();
    }

    EnclosingBall solveBy(Solver.Builder settings) {
        try (Arena arena = Arena.ofConfined()) {
            return settings.build().solve(toBalls(arena));
        }
    }

    EnclosingBall solveArrays() {
        return hasRadii ? Enball.solve(centers, radii) : Enball.solve(centers);
    }

    @Override
    public String toString() {
        return name;
    }

    private static MemorySegment copy(MemorySegment values, Arena arena) {
        return arena.allocate(values.byteSize(), Double.BYTES).copyFrom(values);
    }
}
