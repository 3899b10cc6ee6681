package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.io.internal.result.BallClaim;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many degenerate sets, checked in double-double arithmetic. It reports every failure, and the worst gap. */
class CampaignTest {
    @ParameterizedTest
    @CsvSource({
        "small, 10000, 1, 400, 40",
        "large, 30, 400, 100000, 60",
        "wide, 20, 2, 3000, 600",
        "both, 10, 3000, 50000, 800"
    })
    void everyAnswerIsOptimal(String name, int sets, int leastRows, int mostRows, int mostColumns) {
        run(name, sets, seed -> Problem.any(seed, leastRows, mostRows, mostColumns));
    }

    /** These go wrong only at such sizes, and undisturbed: after a guess, where a rounding of R moves the centre, and if a row is skipped wrongly. */
    @ParameterizedTest
    @CsvSource({
        "OPPOSITE_CLUSTERS, 40, 400, 128",
        "OPPOSITE_CLUSTERS, 1, 1200, 384",
        "NEARLY_OPPOSITE_TANGENTS, 2000, 3, 2",
        "NEARLY_OPPOSITE_TANGENTS, 500, 40, 20",
        "JUST_UNDER_RADIUS_ONE, 20, 5000, 3",
        "JUST_UNDER_RADIUS_ONE, 20, 6000, 3" // Too many for the small path, which skips no row.
    })
    void soIsEveryAnswerAtAShapesHardSize(Shape shape, int sets, int rows, int columns) {
        run(
                shape + " " + rows + " x " + columns,
                sets,
                seed -> Problem.of(shape, new SplittableRandom(seed), rows, columns));
    }

    private static void run(String name, int sets, LongFunction<Problem> problems) {
        long[] seeds = new SplittableRandom(Seeding.SEED)
                .longs((long) sets * Seeding.TRIES)
                .toArray();
        List<String> failures = Collections.synchronizedList(new ArrayList<>());
        double worst = Arrays.stream(seeds)
                .parallel()
                .mapToDouble(seed -> gap(problems.apply(seed), failures))
                .max()
                .orElseThrow();
        if (System.getProperty("tries") != null) {
            System.out.printf(
                    Locale.ROOT,
                    "Campaign %s: %d sets, %d failed, worst gap beyond the centre's rounding %.1e of the radius%n",
                    name,
                    seeds.length,
                    failures.size(),
                    worst);
        }
        assertThat(failures).isEmpty();
    }

    private static double gap(Problem problem, List<String> failures) {
        try (Arena arena = Arena.ofConfined()) {
            BallSet balls = problem.toBalls(arena);
            EnclosingBall ball = Enball.solve(balls);
            // The promise's one exception: such a radius has too few digits for the tolerance.
            boolean lastDigits = ball.radius() < 1e-311 && ball.gap() <= 2 * Double.MIN_VALUE;
            BallClaim.of(ball, 1e-12)
                    .fault(balls)
                    .or(() -> ball.status() == Status.OPTIMAL || lastDigits
                            ? Optional.empty()
                            : Optional.of(ball.toString()))
                    .ifPresent(fault -> failures.add(problem + ": " + fault));
            return lastDigits ? 0 : (ball.radius() - ball.lowerBound() - ExactPromise.ulps(ball)) / ball.radius();
        } catch (RuntimeException crash) {
            throw new AssertionError(problem.toString(), crash);
        }
    }
}
