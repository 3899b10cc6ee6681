package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.engine.rows.Csr;
import io.enball.io.Proofs;
import io.enball.io.internal.result.Claims;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Row weights, sparse rows and given matrices, each beside a plainer way to the same ball. */
@AddLifecycleHook(Seeding.class)
class KernelProperties {
    private static final Solver SOLVER = Solver.builder().build();

    static double[][] arrays(BallSet rows) {
        return LongStream.range(0, rows.count()).mapToObj(rows::center).toArray(double[][]::new);
    }

    static SparseRows compressed(BallSet rows) {
        Csr.Copy copy = Csr.compress(rows.rows());
        return SparseRows.of(copy.starts(), copy.columns(), copy.values(), copy.dimension());
    }

    static KernelMatrix linear(double[][] rows) {
        return new KernelMatrix() {
            @Override
            public int size() {
                return rows.length;
            }

            @Override
            public double get(int row, int column) {
                double product = 0;
                for (int j = 0; j < rows[row].length; j++) {
                    product += rows[row][j] * rows[column][j];
                }
                return product;
            }
        };
    }

    private static double[][] stored(KernelMatrix matrix) {
        double[][] entries = new double[matrix.size()][matrix.size()];
        IntStream.range(0, entries.length).forEach(i -> Arrays.setAll(entries[i], j -> matrix.get(i, j)));
        return entries;
    }

    private static double[][] gaussian(SplittableRandom random, int m, int n, double density) {
        double[][] rows = new double[m][n];
        Arrays.stream(rows)
                .forEach(row -> Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextGaussian() : 0));
        return rows;
    }

    private static double share(SplittableRandom random) {
        return random.nextInt(4) == 0 ? 0 : Vectors.logUniform(random, 0.01, 0.9);
    }

    @Property(tries = 40)
    void aWholeWeightIsThatManyCopies(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) Vectors.logUniform(random, 2, 500);
        BallSet rows = BallSet.of(gaussian(random, m, random.nextInt(2, 12), 1));
        double[] weights = random.ints(m, 0, 5).asDoubleStream().toArray();
        weights[1] = 2;
        BallSet copies = rows.select(IntStream.range(0, m)
                .flatMap(row -> IntStream.generate(() -> row).limit((long) weights[row]))
                .toArray());
        double share = share(random);
        RbfBall weighted = SOLVER.solveRbf(rows, Rbf.scaled(), share, weights),
                plain = SOLVER.solveRbf(copies, Rbf.scaled(), share);
        assertThat(weighted.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Proofs.fault(rows, weighted, weights)).isEmpty();
        assertThat(weighted.gamma()).isCloseTo(plain.gamma(), within(1e-13 * plain.gamma()));
        assertThat(weighted.objective()).isCloseTo(plain.objective(), within(1e-11));
        assertThat(weighted.radius()).isCloseTo(plain.radius(), within(1e-5));
        assertThat(Arrays.stream(weighted.support())).allMatch(row -> weights[row.intValue()] > 0);
        assertThat(Arrays.stream(weighted.outside())
                        .mapToDouble(row -> weights[(int) row])
                        .sum())
                .isLessThanOrEqualTo(share * copies.count());
    }

    @Property(tries = 40)
    void sparseRowsGiveTheDenseBall(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) Vectors.logUniform(random, 1, 400), n = random.nextInt(10, 400);
        double[][] values = gaussian(random, m, n, Vectors.logUniform(random, 0.01, 1));
        // Near copies of one row, whose distances the products would lose.
        double near = random.nextBoolean() ? 0 : Vectors.logUniform(random, 1e-9, 1e-3);
        for (int i = 1; near > 0 && i < m; i++) {
            double[] own = values[i];
            Arrays.setAll(own, j -> values[0][j] + near * own[j]);
        }
        BallSet rows = BallSet.of(values);
        double share = share(random);
        Rbf kernel = Rbf.scaled(near == 0 ? 1 : 1 / near / near);
        RbfBall sparse = SOLVER.solveRbf(compressed(rows), kernel, share), dense = SOLVER.solveRbf(rows, kernel, share);
        assertThat(sparse.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Proofs.fault(compressed(rows), sparse, null)).isEmpty();
        assertThat(Proofs.fault(rows, sparse)).isEmpty();
        assertThat(sparse.objective()).isCloseTo(dense.objective(), within(1e-11));
        assertThat(sparse.score(rows)).isEqualTo(sparse.score(compressed(rows)));
        assertThat(dense.score(compressed(rows))).containsExactly(dense.score(rows), within(1e-7));
        // One row is measured against the support in place.
        BallSet last = BallSet.of(new double[][] {values[m - 1]});
        assertThat(dense.score(last)[0]).isCloseTo(dense.score(rows)[m - 1], within(1e-7));
        assertThat(sparse.score(compressed(last))[0]).isCloseTo(sparse.score(rows)[m - 1], within(1e-7));
    }

    @Example
    @SuppressWarnings("BanSerializableRead") // It reads what it has just written.
    void aSparseBallIsAsSmallAsItsValues() throws IOException, ClassNotFoundException {
        int m = 200;
        SparseRows rows = SparseRows.of(
                IntStream.rangeClosed(0, m).map(row -> 2 * row).toArray(),
                IntStream.range(0, 2 * m)
                        .map(at -> at % 2 == 0 ? at % 7 : Integer.MAX_VALUE - 1 - at)
                        .toArray(),
                new SplittableRandom(1).doubles(2L * m).toArray(),
                Integer.MAX_VALUE);
        RbfBall ball = SOLVER.solveRbf(rows, Rbf.scaled(), 0.1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(ball);
        }
        assertThat(bytes.size()).isLessThan(60 * m);
        RbfBall read = (RbfBall) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(read.score(rows)).isEqualTo(ball.score(rows));
        assertThat(Proofs.fault(rows, read, null)).isEmpty();
    }

    /** A lower triangle is the Cholesky factor of its own inner products. */
    @Property(tries = 40)
    void aMatrixGivesTheBallOfItsFactor(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) Vectors.logUniform(random, 1, 200);
        double[][] factor = gaussian(random, m, random.nextBoolean() ? m : random.nextInt(1, 8), 1);
        for (int i = 0; i < factor[0].length - 1 && i < m; i++) {
            Arrays.fill(factor[i], i + 1, factor[i].length, 0);
        }
        double share = share(random);
        KernelMatrix matrix =
                random.nextBoolean() ? linear(factor) : KernelMatrix.of(BallSet.of(stored(linear(factor))));
        KernelBall ball = SOLVER.solveKernel(matrix, share);
        double expected = share == 0
                ? Math.pow(SOLVER.solve(factor).radius(), 2)
                : SOLVER.solveSoft(BallSet.of(factor), share).objective();
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.objective()).isCloseTo(expected, within(1e-11 * (1 + expected)));
        assertThat(Proofs.fault(matrix, ball, null)).isEmpty();
        for (int i = 0; i < m; i++) {
            int row = i;
            double score = ball.score(
                    matrix.get(i, i),
                    Arrays.stream(ball.support())
                            .mapToDouble(j -> matrix.get(row, (int) j))
                            .toArray());
            assertThat(Arrays.binarySearch(ball.outside(), i) >= 0 ? -score : score)
                    .isLessThan(1e-7);
        }
        Arrays.stream(factor).forEach(row -> row[0] *= 3);
        assertThat(m == 1 || Proofs.fault(linear(factor), ball, null).isPresent())
                .isTrue();
    }

    private static void assertRefused(String words, double[]... matrix) {
        assertThatThrownBy(() -> SOLVER.solveKernel(KernelMatrix.of(BallSet.of(matrix)), 0))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(words);
    }

    @Example
    void badInputIsNamed() {
        assertRefused("must be square", new double[] {1, 0});
        assertRefused("not symmetric: row 1, column 0", new double[] {1, 0.5}, new double[] {0.4, 1});
        assertRefused("row 1, column 0: NaN", new double[] {1, 0}, new double[] {Double.NaN, 1});
        assertRefused("on the diagonal", new double[] {-1});
        assertRefused("not positive semidefinite", new double[] {1, 2}, new double[] {2, 1});
        assertRefused("negative eigenvalue", new double[] {1, 0.9, -0.9}, new double[] {0.9, 1, 0.9}, new double[] {
            -0.9, 0.9, 1
        });
        BallSet two = BallSet.of(new double[] {0, 1}, 1);
        Map.of(
                        "row 1: the weight -1.0 is negative",
                        new double[] {1, -1},
                        "not finite",
                        new double[] {Double.NaN, 1},
                        "all zero",
                        new double[2],
                        "1 weights",
                        new double[1])
                .forEach((words, weights) -> assertThatThrownBy(() -> SOLVER.solveRbf(two, Rbf.scaled(), 0.1, weights))
                        .hasMessageContaining(words));
        Map.of(
                        "row 0: the column 1 comes twice",
                        new int[] {1, 1},
                        "the column 0 comes after 1",
                        new int[] {1, 0},
                        "not from 0 to 2",
                        new int[] {1, 3})
                .forEach((words, columns) -> assertThatThrownBy(() -> SOLVER.solveRbf(
                                SparseRows.of(new int[] {0, 2}, columns, new double[2], 3), Rbf.scaled(), 0))
                        .hasMessageContaining(words));
    }

    @Example
    void theScaledGammaIsOneOnlyForEqualValues() {
        double[] equal = new double[300];
        Arrays.fill(equal, 7.7);
        BallSet constant = BallSet.of(equal, 3);
        assertThat(SOLVER.solveRbf(constant, Rbf.scaled(), 0.1).gamma()).isEqualTo(1);
        assertThat(SOLVER.solveRbf(compressed(constant), Rbf.scaled(), 0.1).gamma())
                .isEqualTo(1);
        assertThatThrownBy(() -> SOLVER.solveRbf(BallSet.of(new double[] {1e-170, 3e-170}, 1), Rbf.scaled(), 0.1))
                .hasMessageContaining("rescale the rows");
    }

    @Example
    void aLooseBallScoresAsItsSavedFormDoes() {
        BallSet rows = BallSet.of(gaussian(new SplittableRandom(1), 600, 200, 1));
        RbfBall ball = Solver.builder().tolerance(0.1).build().solveRbf(rows, Rbf.scaled(), 0.1);
        assertThat(ball.score(rows)).isEqualTo(Claims.of(ball).scores(rows, 0, 600));
    }

    @Example
    void aNarrowKernelEndsSoonWithAGoodGap() {
        BallSet rows = BallSet.of(IntStream.range(0, 500).asDoubleStream().toArray(), 1);
        RbfBall ball = SOLVER.solveRbf(rows, Rbf.gamma(0.005), 0.1);
        assertThat(ball.objective() - ball.lowerBound()).isLessThan(1e-8);
        assertThat(ball.statistics().finishSteps()).isLessThan(600_000);
    }
}
