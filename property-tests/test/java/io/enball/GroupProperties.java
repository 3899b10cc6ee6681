package io.enball;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Many groups in one call, and the views of what applications hold. */
@AddLifecycleHook(Seeding.class)
class GroupProperties {
    @Property(tries = 200)
    void eachGroupGetsTheVeryBallThatItGetsAlone(
            @ForAll long seed, @ForAll boolean withRadii, @ForAll @IntRange(min = 1, max = 3) int threads) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, random.nextBoolean() ? 4 : 12);
        List<Shape> shapes = Arrays.stream(Shape.values())
                .filter(shape -> shape.hasRadii() == withRadii)
                .toList();
        List<Problem> groups = Stream.generate(() -> Problem.of(
                                shapes.get(random.nextInt(shapes.size())),
                                random,
                                (int) Vectors.logUniform(random, 1, random.nextInt(20) == 0 ? 20_000 : 100),
                                n)
                        .disturbed(random, ""))
                .limit(random.nextInt(1, 30))
                .toList();
        double[][] centers =
                groups.stream().flatMap(group -> Arrays.stream(group.centers)).toArray(double[][]::new);
        double[] radii = groups.stream()
                .flatMapToDouble(group -> Arrays.stream(group.radii))
                .toArray();
        long[] starts = new long[groups.size() + 1];
        Arrays.setAll(
                starts, g -> g == 0 ? 0 : starts[g - 1] + groups.get(g - 1).count());
        try (Arena arena = Arena.ofShared();
                ForkJoinPool pool = new ForkJoinPool(threads)) {
            EnclosingBalls balls = Solver.builder()
                    .pool(pool)
                    .build()
                    .solveEach(
                            withRadii ? BallSet.copyOf(centers, radii, arena) : BallSet.copyOf(centers, arena), starts);
            assertThat(balls.count()).isEqualTo(groups.size());
            for (int g = 0; g < balls.count(); g++) {
                long first = starts[g];
                EnclosingBall alone = groups.get(g).solveArrays(), ball = balls.get(g);
                assertThat(ball)
                        .usingRecursiveComparison()
                        .ignoringFields("statistics", "support", "positions")
                        .isEqualTo(alone);
                assertThat(ball.support())
                        .containsExactly(Arrays.stream(alone.support())
                                .map(row -> first + row)
                                .toArray());
                assertThat(balls.radius(g)).isEqualTo(alone.radius());
                assertThat(balls.center(g, new double[n])).containsExactly(alone.center());
            }
        }
    }

    @Property(tries = 200)
    void aViewOfRecordsSolvesAsACopyDoes(@ForAll long seed, @ForAll boolean single, @ForAll boolean selected) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 12),
                count = (int) Vectors.logUniform(random, 1, 8000),
                width = single ? 4 : 8,
                lead = random.nextInt(5);
        long stride = lead + (long) n * width + 4 + random.nextInt(9);
        // The last record ends with its radius, and what lies between the values is NaN.
        MemorySegment records = Arena.ofAuto()
                .allocate((count - 1) * stride + lead + (long) n * width + 4)
                .fill((byte) -1);
        double[][] centers = new double[count][n];
        double[] radii = new double[count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < n; j++) {
                centers[i][j] = random.nextFloat();
                if (single) {
                    records.set(JAVA_FLOAT_UNALIGNED, i * stride + lead + 4L * j, (float) centers[i][j]);
                } else {
                    records.set(JAVA_DOUBLE_UNALIGNED, i * stride + lead + 8L * j, centers[i][j]);
                }
            }
            radii[i] = random.nextFloat();
            records.set(JAVA_FLOAT_UNALIGNED, i * stride + lead + (long) n * width, (float) radii[i]);
        }
        BallSet view = (single
                        ? BallSet.ofFloats(records.asSlice(lead), n, stride)
                        : BallSet.ofDoubles(records.asSlice(lead), n, stride))
                .withFloatRadii(records.asSlice(lead + (long) n * width), stride);
        int[] rows = selected
                ? random.ints(random.nextInt(1, 2 * count + 1), 0, count).toArray()
                : IntStream.range(0, count).toArray();
        assertThat(Enball.solve(selected ? view.select(MemorySegment.ofArray(rows)) : view))
                .isEqualTo(Enball.solve(
                        Arrays.stream(rows)
                                .mapToObj(i -> centers[i])
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        n,
                        Arrays.stream(rows).mapToDouble(i -> radii[i]).toArray()));
    }

    @Property(tries = 20)
    void aProofOfMoreThanASimplexIsKeptWhole(@ForAll long seed) {
        // The paper's methods spread their weights over all of a ring.
        double turn = new SplittableRandom(seed).nextDouble();
        BallSet ring = BallSet.of(IntStream.range(0, 12)
                .mapToObj(k -> new double[] {Math.cos(turn + k * Math.PI / 6), Math.sin(turn + k * Math.PI / 6)})
                .toArray(double[][]::new));
        Solver solver = Solver.builder().method(Method.INEXACT_NEWTON).build();
        EnclosingBall ball = solver.solveEach(ring, new long[] {0, 12}).get(0);
        assertThat(ball.support()).hasSizeGreaterThan(3);
        assertThat(ball).isEqualTo(solver.solve(ring));
    }
}
