package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.Euclidean;
import io.enball.io.internal.result.Space;
import io.enball.io.internal.result.WholeClaim;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Covers of whole faces. */
@AddLifecycleHook(Seeding.class)
class WholeProperties {
    private static final BallSet SQUARE = BallSet.of(new double[] {0, 0, 1, 0, 1, 1, 0, 1}, 2);
    private static final int[] HALVES = {0, 1, 2, 0, 2, 3};
    private static final Solver QUICK = Solver.builder().effort(0.01).build();

    /** The least radii are from Nurmela and Östergård, "Covering a square with up to 30 equal circles". */
    @Example
    void circlesOverASquareAreNearTheBestKnown() {
        Map.of(4, 0.353553, 5, 0.326161, 7, 0.274292, 12, 0.202276).forEach((k, least) -> {
            Cover cover = Solver.builder().effort(0.3).build().cover(Faces.triangles(SQUARE, HALVES), k);
            assertThat(cover.radius()).as("%d circles", k).isBetween(least - 1e-6, 1.03 * least);
            assertThat(WholeClaim.of(cover, k, 0, Euclidean.SPACE, 1e-12).fault(SQUARE, HALVES))
                    .isEmpty();
        });
    }

    @Example
    void aBoxOfSixCubesGetsTheirBalls() {
        BallSet box = BallSet.of(IntStream.range(0, 8)
                .mapToObj(c -> new double[] {6 * (c & 1), (c >> 1) & 1, c >> 2})
                .toArray(double[][]::new));
        int[] sides = {
            0, 1, 3, 0, 3, 2, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 3, 7, 1, 7, 5
        };
        assertThat(Solver.builder()
                        .effort(0.3)
                        .build()
                        .cover(Faces.triangles(box, sides), 6)
                        .radius())
                .isLessThan(1.05 * Math.sqrt(0.75));
    }

    @Property(tries = 16)
    void everyPointOfEveryFaceIsHeld(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean onEarth = random.nextInt(3) == 0;
        int m = random.nextInt(1, 12), n = onEarth ? 2 : random.nextInt(1, 5), k = random.nextInt(1, 12);
        double size = Vectors.logUniform(random, 1e-4, 50), offset = onEarth ? 30 : random.nextBoolean() ? 0 : 1e6;
        BallSet vertices = BallSet.of(
                random.doubles((long) m * n, offset - size, offset + size).toArray(), n);
        int[] corners = random.ints(3L * random.nextInt(1, 6), 0, m).toArray();
        Faces faces = Faces.triangles(vertices, corners);
        Space space = onEarth ? Earth.SURFACE : Euclidean.SPACE;
        Cover cover = onEarth ? QUICK.onEarth().cover(faces, k) : QUICK.cover(faces, k);
        WholeClaim claim = WholeClaim.of(cover, k, 0, space, 1e-12);
        assertThat(claim.fault(vertices, corners)).as("%s", cover).isEmpty();
        for (int trial = 0; trial < 200; trial++) {
            int face = 3 * random.nextInt(corners.length / 3);
            double a = random.nextDouble(), b = random.nextDouble(1 - a);
            double[] origin = vertices.center(corners[face]), point = new double[n];
            Arrays.setAll(
                    point,
                    j -> origin[j]
                            + a * (vertices.center(corners[face + 1])[j] - origin[j])
                            + b * (vertices.center(corners[face + 2])[j] - origin[j]));
            assertThat(claim.scores(BallSet.of(point, n), 0, 1)[0]).isNotPositive();
        }
        double radius = 1.2 * cover.radius() + size / 100;
        assertThat(WholeClaim.of(
                                onEarth ? QUICK.onEarth().coverWithin(faces, radius) : QUICK.coverWithin(faces, radius),
                                0,
                                radius,
                                space,
                                1e-12)
                        .fault(vertices, corners))
                .isEmpty();
    }

    @Example
    void aCoverOfTheCornersAloneIsRefused() {
        assertThat(WholeClaim.of(QUICK.cover(SQUARE, 4), 4, 0, Euclidean.SPACE, 1e-12)
                        .fault(SQUARE, HALVES))
                .get()
                .asString()
                .contains("is in no ball");
        assertThat(QUICK.cover(Faces.segments(SQUARE, new int[] {0, 1}), 5).radius())
                .isBetween(0.1, 0.103);
        assertThatThrownBy(() -> Faces.triangles(SQUARE, new int[] {0, 1, 4}))
                .hasMessage("face 0: the corner 4 is not from 0 to 3");
    }
}
