package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.entry.Internals;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.PartSolves;
import io.enball.internal.jobs.cover.CoverRunner;
import io.enball.internal.jobs.cover.FlatGeometry;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentTest {
    @ParameterizedTest
    @CsvSource({"1, 500, 30", "2, 500, 30", "3, 500, 30", "4, 60000, 12", "5, 60000, 20", "6, 30000, 5"})
    void aRowGoesToTheNearestCentreThatHoldsItAndNoBallIsLoose(int seed, int count, int balls) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = IntStream.range(0, count)
                .mapToObj(i -> random.doubles(2).toArray())
                .toArray(double[][]::new);
        Cover cover = Solver.builder().effort(0.02).build().cover(BallSet.of(rows), balls);
        int[] owners = cover.assignment();
        double[][] centers = cover.centers();
        for (int b = 0; b < cover.count(); b++) {
            int own = b;
            double[] center = cover.centers()[b];
            double radius = cover.radii()[b];
            for (int i = 0; i < rows.length; i++) {
                double distance = distance(rows[i], center);
                assertThat(
                                owners[i] == own
                                        ? distance <= radius
                                        : distance > radius * (1 - 1e-12)
                                                || distance * (1 + 1e-12) >= distance(rows[i], centers[owners[i]]))
                        .as("row %d, ball %d", i, b)
                        .isTrue();
            }
            double[][] held = IntStream.range(0, rows.length)
                    .filter(i -> owners[i] == own)
                    .mapToObj(i -> rows[i])
                    .toArray(double[][]::new);
            assertThat(radius)
                    .isBetween(
                            Enball.solve(held).lowerBound(), Enball.solve(held).radius() * (1 + 1e-11));
        }
    }

    private static double distance(double[] one, double[] other) {
        return Math.hypot(one[0] - other[0], one[1] - other[1]);
    }

    /** A neighbour takes one of the square's two outer rows. What is left of its rim then fits a ball that misses its core. */
    @Test
    void aBallThatLosesMostOfItsRimIsFittedToAllItsRows() {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = random.doubles(2 * 5000, -0.5, 0.5).toArray();
        System.arraycopy(new double[] {1, 0, -1, 0, 1.5, 0}, 0, values, 0, 6);
        int[] owners = new int[5000];
        owners[2] = 1;
        Rows rows = Rows.of(values, null, 5000, 2);
        Job job = new Job(Internals.get().settingsOf(Solver.builder().build()));
        Solution start = Solution.ofCover(
                new double[] {0, 0, 1.5, 0},
                new double[] {1 + 1e-12, 0.6},
                new long[] {4999, 1},
                owners,
                Witnesses.NONE);
        Solution cover = CoverRunner.assigned(job, start, new FlatGeometry(rows, new PartSolves(job, false), 1e-12));
        assertThat(cover.owners()[0]).isEqualTo(1);
        assertThat(cover.radii()[0])
                .isCloseTo(
                        Enball.solve(BallSet.of(values, 2)
                                        .select(IntStream.range(0, 5000)
                                                .filter(row -> cover.owners()[row] == 0)
                                                .toArray()))
                                .radius(),
                        within(1e-11))
                .isBetween(0.7, 0.9);
    }

    @Test
    void onTheEarthEachCircleIsTheSmallestAroundItsPlaces() {
        BallSet places =
                BallSet.of(new SplittableRandom(7).doubles(2 * 60_000, 10, 50).toArray(), 2);
        Cover cover = Solver.builder().effort(0.02).build().onEarth().cover(places, 12);
        int[] owners = cover.assignment();
        for (int b = 0; b < cover.count(); b++) {
            int own = b;
            GeoCircle exact = Solver.builder()
                    .build()
                    .onEarth()
                    .solve(places.select(IntStream.range(0, owners.length)
                            .filter(row -> owners[row] == own)
                            .toArray()));
            assertThat(cover.radii()[b]).isBetween(exact.lowerBound(), exact.radius() + 1e-3);
        }
    }
}
