package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** One rule gives every method its status, at any scale. */
@AddLifecycleHook(Seeding.class)
class StatusProperties {
    @Property(tries = 100)
    void aHugeConstantColumnExcusesNoError(@ForAll long seed, @ForAll Method method) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem = Problem.of(Shape.TIMESTAMPED, random, random.nextInt(3, 300), random.nextInt(2, 12));
        EnclosingBall ball =
                problem.solveBy(Solver.builder().method(method).listener(iteration -> iteration.passes() < 300));
        double optimum = problem.map(center -> Vectors.plus(center, -1, problem.centers[0]), r -> r)
                .solveArrays()
                .radius();
        ExactPromise.assertEncloses(problem, ball);
        if (ball.status() == Status.OPTIMAL || method == Method.AUTO) {
            assertThat(ball.radius()).isCloseTo(optimum, within(3e-12 * optimum));
        }
    }

    @Property(tries = 200)
    void aStopWaitsForABallThatFitsADouble(@ForAll long seed, @ForAll Method method, @ForAll boolean byListener) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem = Problem.of(Shape.COSPHERICAL, random, random.nextInt(2, 300), random.nextInt(1, 12))
                .map(center -> Vectors.times(1.2e308, center), r -> r);
        Solver.Builder solver = Solver.builder().method(method);
        EnclosingBall ball =
                problem.solveBy(byListener ? solver.listener(unused -> false) : solver.timeLimit(Duration.ZERO));
        ExactPromise.assertEncloses(problem, ball);
        ExactPromise.assertProves(problem, ball);
    }

    @Property(tries = 600)
    void optimalHoldsExactlyAtSubnormalRadii(@ForAll long seed, @ForAll Method method) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = Vectors.logUniform(random, 1e-315, 1e-308);
        Problem problem = Problem.of(Shape.CROSS_POLYTOPE, random, random.nextInt(2, 5), random.nextInt(1, 3))
                .map(center -> Vectors.times(scale, center), r -> r);
        EnclosingBall ball = problem.solveBy(Solver.builder().method(method));
        ExactPromise.assertEncloses(problem, ball);
        ExactPromise.assertProves(problem, ball);
        if (ball.status() == Status.OPTIMAL) {
            ExactPromise.assertGapIsAllowed(ball);
        } else if (method == Method.AUTO) {
            assertThat(ball.radius()).isLessThan(1e-311);
        }
    }
}
