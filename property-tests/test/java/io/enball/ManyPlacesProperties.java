package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.enball.io.Proofs;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Large sets of places are screened. They must give the circle that their farthest places give exactly. */
@AddLifecycleHook(Seeding.class)
class ManyPlacesProperties {
    @Property(tries = 80)
    void theScreenLosesNoPlace(@ForAll long seed, @ForAll boolean ring, @ForAll boolean radii) {
        SplittableRandom random = new SplittableRandom(seed);
        double size = Vectors.logUniform(random, 1e-7, 40),
                latitude = random.nextBoolean() ? random.nextDouble(-89, 89) : 90 - size,
                longitude = random.nextDouble(-200, 200);
        double[] places = new double[2 * (2048 + random.nextInt(4000))];
        for (int i = 0; i < places.length; i += 2) {
            double bearing = 2 * Math.PI * (ring ? i / (double) places.length : random.nextDouble()),
                    away = ring ? size : size * random.nextDouble();
            places[i] = Math.clamp(latitude + away * Math.sin(bearing), -90, 90);
            places[i + 1] = longitude + away * Math.cos(bearing);
        }
        BallSet points = BallSet.of(places, 2),
                set =
                        radii
                                ? points.withRadii(random.doubles(points.count(), 0, 3e4 * size)
                                        .toArray())
                                : points;
        GeoCircle circle = Solver.builder().build().onEarth().solve(set);
        assertThat(Proofs.fault(set, circle)).isEmpty();
        assertThat(circle.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Arrays.stream(circle.score(set)).max().orElseThrow()).isBetween(-1e-3, 0.0);
    }

    @Example
    void theFirstBadRowIsNamed() {
        double[] places = new double[2 * 5120];
        places[2 * 777] = 91;
        places[2 * 1000 + 1] = Double.NaN;
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Solver.builder().build().onEarth().solve(BallSet.of(places, 2)))
                    .withMessageStartingWith("row 777: the latitude");
            places[2 * 1000 + 1] = 0;
        }
    }
}
