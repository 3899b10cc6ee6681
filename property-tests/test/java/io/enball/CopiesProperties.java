package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.SoftClaim;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Merging copies changes the work, and never the answer. */
@AddLifecycleHook(Seeding.class)
class CopiesProperties {
    private static double[][] repeating(SplittableRandom random, int count, int distinct, int n) {
        boolean binary = random.nextBoolean();
        double[][] some = Stream.generate(() -> random.doubles(n)
                        .map(value -> binary ? Math.rint(value) : value)
                        .toArray())
                .limit(distinct)
                .toArray(double[][]::new);
        return random.ints(count, 0, distinct)
                .mapToObj(k -> some[k * k / distinct].clone())
                .toArray(double[][]::new);
    }

    @Property(tries = 120)
    void theSoftBallIsProvedInFewSteps(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BallSet points = BallSet.of(
                repeating(random, random.nextInt(200, 40_000), random.nextInt(2, 60), random.nextInt(1, 13)));
        double share = random.nextDouble(0.01, 0.5);
        SoftBall ball = Enball.solveSoft(points, share);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(SoftClaim.of(ball, share, 1e-12).fault(points)).isEmpty();
        assertThat(ball.statistics().finishSteps()).isLessThan(400);
    }

    /** A batch of the farthest rows holds only a few distinct ones, so without thinning these take dozens of passes. */
    @Property(tries = 10)
    void nearCopiesTakeFewPasses(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(100, 200);
        double jitter = Math.pow(10, -random.nextInt(6, 13));
        double[][] corners = Stream.generate(
                        () -> random.doubles(n).map(Math::rint).toArray())
                .limit(n)
                .toArray(double[][]::new);
        BallSet points = BallSet.of(random.ints(30_000, 0, n)
                .mapToObj(k -> Arrays.stream(corners[k])
                        .map(value -> value + jitter * random.nextGaussian())
                        .toArray())
                .toArray(double[][]::new));
        EnclosingBall ball = Enball.solve(points);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(BallClaim.of(ball, 1e-12).fault(points)).isEmpty();
        assertThat(ball.statistics().passes()).isLessThan(14);
    }

    /** Such rows lie on one sphere and all tie at the answer, where the pivots alone took thousands of steps. */
    @Property(tries = 12)
    void categoricalRowsNeedFewPivots(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean binary = random.nextBoolean();
        int[] levels = binary ? new int[random.nextInt(16, 25)] : new int[] {3, 5, 8, 12, 20};
        float[][] rows = new float[30_000][binary ? levels.length : 48];
        for (float[] row : rows) {
            for (int feature = 0, at = 0; feature < levels.length; at += binary ? 1 : levels[feature], feature++) {
                row[binary ? at : at + random.nextInt(levels[feature])] = binary ? random.nextInt(2) : 1;
            }
        }
        double share = random.nextDouble(0.005, 0.3);
        SoftBall ball = Enball.solveSoft(BallSet.of(rows), share);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(SoftClaim.of(ball, share, 1e-12).fault(BallSet.of(rows))).isEmpty();
        assertThat(ball.radius())
                .isCloseTo(
                        Math.sqrt(
                                binary
                                        ? levels.length / 4.0
                                        : Arrays.stream(levels)
                                                .mapToDouble(count -> 1 - 1.0 / count)
                                                .sum()),
                        within(1e-9));
        assertThat(ball.statistics().finishSteps()).isLessThan(45);
    }

    @Property(tries = 100)
    void algorithm2HoldsEachBallOnce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] centers = repeating(random, 2000, 30, random.nextInt(2, 20));
        // Equal centres with other radii are no copies.
        double[] radii =
                random.ints(centers.length, 0, 2).mapToDouble(k -> k / 4.0).toArray();
        BallSet balls = BallSet.of(centers).withRadii(radii);
        EnclosingBall ball =
                Solver.builder().method(Method.INEXACT_NEWTON).build().solve(balls);
        assertThat(BallClaim.of(ball, 1e-12).fault(balls)).isEmpty();
        assertThat(ball.radius()).isCloseTo(Enball.solve(balls).radius(), within(2e-5));
        assertThat(Arrays.stream(ball.support())
                        .mapToObj(row -> Arrays.toString(balls.center(row)) + balls.radius(row)))
                .doesNotHaveDuplicates();
    }
}
