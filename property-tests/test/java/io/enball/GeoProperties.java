package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.enball.io.internal.result.BallClaim;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Circles on the Earth, from a metre to nearly a hemisphere, anywhere. */
@AddLifecycleHook(Seeding.class)
class GeoProperties {
    private static final double EARTH = 6_371_008.8, MILLIMETRE = 1e-3;

    /** Unit vectors within some angle of the north pole, several of them at about that angle. */
    private static List<double[]> cap(SplittableRandom random, int count) {
        double angle = random.nextInt(3) == 0
                ? Math.PI / 2 - Vectors.logUniform(random, 100 / EARTH, 0.1)
                : Vectors.logUniform(random, 1 / EARTH, 1.5);
        double rim = random.nextBoolean() ? 1 : Vectors.logUniform(random, 1e-12, 1);
        return Stream.generate(() -> {
                    double down = angle * (1 - rim * random.nextDouble()),
                            around = random.nextInt(4) == 0 ? Math.PI * random.nextInt(2) : random.nextDouble(7);
                    return new double[] {
                        Math.sin(down) * Math.cos(around), Math.sin(down) * Math.sin(around), Math.cos(down)
                    };
                })
                .limit(count)
                .toList();
    }

    /** Left at the pole, moved to the antimeridian, or turned at random. */
    private static double[][] places(List<double[]> vectors, SplittableRandom random) {
        UnaryOperator<double[]> turn = List.<UnaryOperator<double[]>>of(
                        v -> v, v -> new double[] {-v[2], v[1], v[0]}, Vectors.rotation(random, 3))
                .get(random.nextInt(3));
        return vectors.stream()
                .map(turn)
                .map(v -> new double[] {
                    Math.toDegrees(Math.atan2(v[2], Math.hypot(v[0], v[1]))), Math.toDegrees(Math.atan2(v[1], v[0]))
                })
                .toArray(double[][]::new);
    }

    @Property(tries = 3000)
    void holdsEveryPlaceProvesItsRadiusAndTurnsWithTheGlobe(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<double[]> vectors = cap(random, random.nextInt(1, 200));
        double[][] places = places(vectors, random);
        GeoCircle circle = Enball.solveGeo(places);
        assertThat(circle.status())
                .as("%s above %s", circle, circle.lowerBound())
                .isEqualTo(Status.OPTIMAL);
        assertThat(BallClaim.of(circle, 1e-12, places.length).fault(BallSet.copyOf(places, Arena.ofAuto())))
                .isEmpty();
        assertThat(Enball.solveGeo(places(vectors, random)).radius()).isCloseTo(circle.radius(), within(MILLIMETRE));
    }

    @Property(tries = 1000)
    void agreesWithBruteForce(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<double[]> vectors = cap(random, random.nextInt(2, 8)), poles = new ArrayList<>();
        for (double[] a : vectors) {
            for (double[] b : vectors) {
                double[] edge = Vectors.plus(b, -1, a);
                poles.add(Vectors.plus(a, 1, b));
                poles.add(cross(edge, cross(Vectors.plus(a, 1, b), edge)));
                vectors.forEach(c -> poles.add(cross(edge, Vectors.plus(c, -1, a))));
            }
        }
        double least = poles.stream()
                .filter(pole -> Vectors.norm(pole) > 0)
                .mapToDouble(pole -> vectors.stream()
                        .mapToDouble(v -> Math.atan2(
                                Vectors.norm(cross(pole, v)), pole[0] * v[0] + pole[1] * v[1] + pole[2] * v[2]))
                        .max()
                        .orElseThrow())
                .min()
                .orElseThrow();
        // Three places close together give a poor normal.
        double own = Math.min(least, 1e-15 / least) * EARTH;
        assertThat(Enball.solveGeo(places(vectors, random)).radius())
                .isBetween(least * EARTH - own - MILLIMETRE, least * EARTH + MILLIMETRE);
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    @Example
    void aDegreeOfTheEquatorHasItsKnownLength() {
        GeoCircle circle = Enball.solveGeo(new double[][] {{0, 179.5}, {0, -178.5}});
        assertThat(circle.radius()).isCloseTo(111_195.0802, within(1e-4));
        assertThat(circle.longitude()).isCloseTo(-179.5, within(1e-12));
    }

    @Example
    void whatHasNoCircleIsRefused() {
        for (double[][] places : List.of(
                new double[][] {{0, 0}, {0, 180}},
                new double[][] {{0, 0}, {0, 120}, {0, -120}, {50, 0}},
                new double[][] {{90, 0}, {-20, 0}, {-20, 120}, {-20, 240}})) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Enball.solveGeo(places))
                    .withMessageContaining("fit in no open hemisphere");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Enball.solveGeo(new double[][] {{10, 50}, {139.7, 35.7}}))
                .withMessageContainingAll("row 1", "swapped");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.builder()
                        .build()
                        .onEarth()
                        .solve(BallSet.copyOf(new double[][] {{1, 2}}, new double[] {1.1e7}, Arena.ofAuto())))
                .withMessageContaining("hemisphere");
    }

    @Property(tries = 20)
    void aCircleThatIsCutShortSaysSo(@ForAll long seed) {
        BallSet places =
                BallSet.of(new SplittableRandom(seed).doubles(400, -30, 30).toArray(), 2);
        GeoCircle circle =
                Solver.builder().listener(iteration -> false).build().onEarth().solve(places);
        assertThat(circle.status()).isEqualTo(Status.CANCELLED);
        assertThat(circle.statistics().finished()).isFalse();
        assertThat(BallClaim.of(circle, 1e-12, places.count()).fault(places)).isEmpty();
    }
}
