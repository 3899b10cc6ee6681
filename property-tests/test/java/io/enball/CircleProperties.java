package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.io.internal.result.Ball;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.Euclidean;
import io.enball.io.internal.result.Outline;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Circles as input, and as output. */
@AddLifecycleHook(Seeding.class)
class CircleProperties {
    private static final GeoSolver EARTH = Solver.builder().build().onEarth();

    /** Often at or near a pole, or the antimeridian. */
    private static double[] somewhere(SplittableRandom random) {
        double near = random.nextInt(4) == 0 ? 0 : Vectors.logUniform(random, 1e-9, 90),
                sign = random.nextBoolean() ? 1 : -1;
        return new double[] {
            random.nextBoolean() ? sign * (90 - near) : random.nextDouble(-90, 90),
            random.nextBoolean() ? sign * (180 - near) : random.nextDouble(-180, 180)
        };
    }

    private static double angle(SplittableRandom random) {
        return random.nextBoolean() ? Vectors.logUniform(random, 1e-10, 1.5) : random.nextDouble(1.57);
    }

    @Property(tries = 3000)
    void theCircleAroundCirclesIsProved(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] middle = somewhere(random);
        double angle = angle(random),
                share = random.nextBoolean() ? random.nextDouble() : Vectors.logUniform(random, 1e-9, 1);
        double[] radii = random.doubles(random.nextInt(1, 12), 0, share * angle * Earth.RADIUS)
                .toArray();
        double[][] places = Arrays.stream(radii)
                .mapToObj(radius -> Earth.travel(
                        middle,
                        random.nextDouble(7),
                        (angle - radius / Earth.RADIUS) * Math.min(1, random.nextDouble(2))))
                .map(place -> new double[] {place[0], Math.IEEEremainder(place[1], 360)})
                .toArray(double[][]::new);
        BallSet circles = BallSet.of(places).withRadii(radii);
        GeoCircle circle = EARTH.solve(circles);
        assertThat(circle.status())
                .as("%s above %s", circle, circle.lowerBound())
                .isEqualTo(Status.OPTIMAL);
        assertThat(circle.radius()).isLessThan(angle * Earth.RADIUS + 1e-3);
        assertThat(BallClaim.of(circle, 1e-12, radii.length).fault(circles)).isEmpty();
    }

    @Property(tries = 20)
    void eachGroupGetsTheCircleThatItWouldAlone(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BallSet places = BallSet.of(random.doubles(20_000, -40, 40).toArray(), 2);
        long[] starts = LongStream.concat(LongStream.of(0, 10_000), random.longs(300, 0, 10_000))
                .distinct()
                .sorted()
                .toArray();
        GeoCircles circles = EARTH.solveEach(places, starts);
        for (int g = 0; g < circles.count(); g++) {
            long first = starts[g];
            GeoCircle alone = EARTH.solve(places.select(
                    IntStream.range((int) first, (int) starts[g + 1]).toArray()));
            assertThat(circles.get(g)).hasToString(alone.toString());
            assertThat(Arrays.stream(circles.get(g).support())
                            .map(row -> row - first)
                            .toArray())
                    .isEqualTo(alone.support());
        }
    }

    @Property(tries = 1500)
    void theOutlineHoldsTheWholeCircleWithStraightEdges(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] center = somewhere(random);
        // Some circles only just reach a pole, or only just miss it.
        double angle = random.nextInt(4) > 0
                ? angle(random)
                : Math.min(1.57, Math.toRadians(90 - Math.abs(center[0])) * random.nextDouble(0.995, 1.002));
        List<Polygon> parts = Outline.of(new Ball(center, angle * Earth.RADIUS), Earth.SURFACE);
        assertThat(parts)
                .hasSizeBetween(1, 2)
                .allMatch(Polygon::isValid)
                .allMatch(part -> part.getEnvelopeInternal().getMinX() >= -180
                        && part.getEnvelopeInternal().getMaxX() <= 180);
        for (int k = 0; k < 300; k++) {
            double[] place =
                    Earth.travel(center, random.nextDouble(7), angle * (k % 10 == 0 ? random.nextDouble() : 1));
            Coordinate at = new Coordinate(Math.IEEEremainder(place[1], 360), place[0]);
            assertThat(parts)
                    .as("%s in %s about %s", at, angle, Arrays.toString(center))
                    .anyMatch(part -> part.covers(new GeometryFactory().createPoint(at)));
            double[] beyond = Earth.travel(center, random.nextDouble(7), 1.1 * angle + 1e-8);
            assertThat(parts)
                    .as("beyond %s about %s", angle, Arrays.toString(center))
                    .noneMatch(part -> part.contains(new GeometryFactory()
                            .createPoint(new Coordinate(Math.IEEEremainder(beyond[1], 360), beyond[0]))));
        }
    }

    @Property(tries = 500)
    void soDoesTheOutlineInThePlane(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double offset = Vectors.logUniform(random, 1e-3, 1e12);
        double[] values = random.doubles(2L * random.nextInt(1, 9))
                .map(value -> offset + value)
                .toArray();
        EnclosingBall ball = Enball.solve(values, 2);
        Polygon outline = Outline.of(new Ball(ball.center(), ball.radius()), Euclidean.SPACE)
                .getFirst();
        for (int at = 0; at < values.length; at += 2) {
            assertThat(outline.covers(new GeometryFactory().createPoint(new Coordinate(values[at], values[at + 1]))))
                    .isTrue();
        }
    }
}
