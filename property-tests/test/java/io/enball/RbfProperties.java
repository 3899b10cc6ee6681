package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.enball.io.internal.result.RbfClaim;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The RBF ball, beside LIBSVM and beside {@link RbfClaim}, which works out every pair. */
@AddLifecycleHook(Seeding.class)
class RbfProperties {
    private static final Solver SOLVER = Solver.builder().build();

    /** At times with copies of a row, a constant column, or far from the origin. */
    private static double[][] rows(SplittableRandom random, int m, int n, double offset) {
        boolean copies = random.nextBoolean(), constant = n > 1 && random.nextBoolean();
        double[][] rows = new double[m][n];
        for (int i = 0; i < m; i++) {
            Arrays.setAll(rows[i], j -> offset + (constant && j == 0 ? 3 : random.nextGaussian()));
            rows[i] = copies && i > 1 && random.nextInt(3) == 0 ? rows[random.nextInt(1 + i / 8)] : rows[i];
        }
        return rows;
    }

    @Property(tries = 80)
    void itIsProvedAtAnyGammaAndItsScoresAgree(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) Vectors.logUniform(random, 1, 900);
        BallSet rows =
                BallSet.of(rows(random, m, (int) Vectors.logUniform(random, 1, 40), random.nextBoolean() ? 0 : 1e7));
        double share = random.nextInt(4) == 0 ? 0.5 / m : Vectors.logUniform(random, 0.01, 0.9);
        RbfBall ball = SOLVER.solveRbf(
                rows,
                Rbf.scaled(
                        random.nextBoolean()
                                ? Vectors.logUniform(random, 1e-9, 1e9)
                                : Vectors.logUniform(random, 0.1, 30)),
                share);
        assertThat(RbfClaim.of(ball, share, 1e-12).fault(rows))
                .as("%s of %s", ball, rows)
                .isEmpty();
        assertThat(ball.status()).as("%s of %s, nu = %s", ball, rows, share).isEqualTo(Status.OPTIMAL);
        double[] scores = ball.score(rows);
        assertThat(LongStream.range(0, m).filter(row -> scores[(int) row] > 0).toArray())
                .isEqualTo(ball.outside());
    }

    private static svm_node[] nodes(double[] row) {
        return IntStream.range(0, row.length)
                .mapToObj(j -> {
                    svm_node node = new svm_node();
                    node.index = j + 1;
                    node.value = row[j];
                    return node;
                })
                .toArray(svm_node[]::new);
    }

    /** LIBSVM keeps its kernel in float32, which limits how well the two can agree. */
    @Property(tries = 10)
    void itHasTheOneClassSvmsObjectiveAndDecisions(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(50, 3000), n = random.nextInt(2, 20);
        double[][] rows = rows(random, m, n, 0), others = rows(random, 50, n, 0.3);
        svm_parameter settings = new svm_parameter();
        settings.nu = random.nextDouble(0.03, 0.3);
        RbfBall ball = SOLVER.solveRbf(BallSet.of(rows), Rbf.scaled(Vectors.logUniform(random, 0.3, 4)), settings.nu);
        settings.svm_type = svm_parameter.ONE_CLASS;
        settings.kernel_type = svm_parameter.RBF;
        settings.gamma = ball.gamma();
        settings.eps = 1e-6;
        settings.cache_size = 50;
        svm_problem problem = new svm_problem();
        problem.l = m;
        problem.y = new double[m];
        problem.x = Arrays.stream(rows).map(RbfProperties::nodes).toArray(svm_node[][]::new);
        svm.svm_set_print_string_function(unused -> {});
        svm_model model = svm.svm_train(problem, settings);
        ToDoubleFunction<svm_node[]> similarity = point -> {
            double[] decision = new double[1];
            svm.svm_predict_values(model, point, decision);
            return (decision[0] + model.rho[0]) / (settings.nu * m);
        };
        double q = IntStream.range(0, model.l)
                        .mapToDouble(p -> model.sv_coef[0][p] * similarity.applyAsDouble(model.SV[p]))
                        .sum()
                / (settings.nu * m);
        assertThat(ball.objective()).isCloseTo(1 - q, within(1e-8));
        double[] scores = ball.score(BallSet.of(others));
        for (int p = 0; p < others.length; p++) {
            assertThat(scores[p] + ball.radius())
                    .isCloseTo(Math.sqrt(1 - 2 * similarity.applyAsDouble(nodes(others[p])) + q), within(2e-5));
        }
    }

    @Example
    void aFreeSupportTooLargeToFactorStillEnds() {
        BallSet rows = BallSet.of(new SplittableRandom(1).doubles(2500 * 8).toArray(), 8);
        RbfBall ball = Solver.builder().tolerance(1e-7).build().solveRbf(rows, Rbf.scaled(25), 0.05);
        assertThat(ball.support()).hasSizeGreaterThan(2000);
        assertThat(RbfClaim.of(ball, 0.05, 1e-7).fault(rows)).isEmpty();
    }

    /** Over 1,200 rows are free. Without Newton steps on all of them at once, the pairs need a million steps. */
    @Example
    void aNarrowKernelInThePlaneNeedsFewSteps() {
        BallSet rows = BallSet.of(new SplittableRandom(1).doubles(3000 * 2).toArray(), 2);
        RbfBall ball = SOLVER.solveRbf(rows, Rbf.gamma(600), 0.1);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.statistics().finishSteps()).isLessThan(400_000);
    }

    @Example
    @SuppressWarnings("BanSerializableRead") // It reads what it has just written.
    void itOwnsItsSupportAndIsSerialisable() throws IOException, ClassNotFoundException {
        double[] values = new SplittableRandom(1).doubles(200).toArray();
        BallSet copy = BallSet.of(values.clone(), 2);
        RbfBall ball = SOLVER.solveRbf(BallSet.of(values, 2), Rbf.gamma(3), 0.1);
        double[] scores = ball.score(copy);
        Arrays.fill(values, 0);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(ball);
        }
        assertThat(((RbfBall) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                        .score(copy))
                .isEqualTo(scores);
        for (double gamma : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatThrownBy(() -> Rbf.gamma(gamma)).hasMessageContaining("positive and finite");
        }
        assertThatThrownBy(() -> SOLVER.solveRbf(copy.withRadii(new double[100]), Rbf.scaled(), 0.1))
                .hasMessageContaining("radii");
    }
}
