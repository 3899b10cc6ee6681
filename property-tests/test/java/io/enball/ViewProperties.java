package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.jobs.JobKind;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Joined sets, columns and slices give the bits of the same rows, packed. */
@AddLifecycleHook(Seeding.class)
class ViewProperties {
    private static final Solver SOLVER = Solver.builder().effort(0.001).build();

    private static List<BallSet> views(BallSet packed, boolean floats, SplittableRandom random) {
        int m = (int) packed.count(), n = packed.dimension();
        long[] cuts = LongStream.concat(LongStream.of(0, m), random.longs(random.nextInt(9), 0, m))
                .sorted()
                .distinct()
                .toArray();
        BallSet joined = BallSet.concat(IntStream.range(1, cuts.length)
                .mapToObj(p -> packed.slice(cuts[p - 1], cuts[p]))
                .toArray(BallSet[]::new));
        double[][] columns = new double[n][m];
        for (int i = 0; i < m; i++) {
            double[] row = packed.center(i);
            for (int j = 0; j < n; j++) {
                columns[j][i] = row[j];
            }
        }
        float[][] narrow = Arrays.stream(columns).map(Holding::rounded).toArray(float[][]::new);
        MemorySegment[] segments = IntStream.range(0, n)
                .mapToObj(j -> floats ? MemorySegment.ofArray(narrow[j]) : MemorySegment.ofArray(columns[j]))
                .map(heap -> Arena.ofAuto().allocate(heap.byteSize(), 1).copyFrom(heap))
                .toArray(MemorySegment[]::new);
        BallSet byColumn = floats ? BallSet.ofColumns(narrow) : BallSet.ofColumns(columns);
        return List.of(
                joined,
                byColumn,
                BallSet.ofColumns(floats ? ValueType.FLOAT32 : ValueType.FLOAT64, segments),
                BallSet.concat(joined, byColumn, joined).slice(m, 2L * m),
                BallSet.concat(byColumn, joined).slice(m, 2L * m));
    }

    private static BallSet packed(int m, int n, boolean floats, SplittableRandom random) {
        double[] values =
                DoubleStream.generate(random::nextGaussian).limit((long) m * n).toArray();
        return floats ? BallSet.of(Holding.rounded(values), n) : BallSet.of(values, n);
    }

    @Property(tries = 50)
    void largeSetsGiveTheSameBall(@ForAll long seed, @ForAll boolean floats) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = (int) Vectors.logUniform(random, 1, 200);
        BallSet packed = packed(300_000 / n + random.nextInt(100), n, floats, random);
        EnclosingBall ball = SOLVER.solve(packed);
        for (BallSet view : views(packed, floats, random)) {
            assertThat(SOLVER.solve(view)).isEqualTo(ball);
            assertThat(ball.score(view)).isEqualTo(ball.score(packed));
        }
    }

    @Property(tries = 60)
    void everyJobTakesThem(@ForAll Jobs job, @ForAll long seed, @ForAll boolean floats) {
        Assume.that(!job.name().contains("WITHIN") && job.kind != JobKind.WHOLE_COVER);
        SplittableRandom random = new SplittableRandom(seed);
        BallSet packed = packed(60, job.is(Jobs.Trait.ON_EARTH) ? 2 : 1 + random.nextInt(20), floats, random);
        for (BallSet view : views(packed, floats, random)) {
            assertThat(job.solve.apply(SOLVER, view).bits())
                    .isEqualTo(job.solve.apply(SOLVER, packed).bits());
        }
    }

    @Example
    void partsMayDifferInTypeAndInRadii() {
        BallSet joined = BallSet.concat(
                BallSet.of(new float[] {0, 0}, 2),
                BallSet.of(new byte[] {6, 8}, 2, ValueType.INT8).withRadii(new double[] {2}),
                BallSet.of(new double[][] {{1, 1}}));
        assertThat(SOLVER.solve(joined).radius()).isCloseTo(6, within(1e-12));
        assertThat(SOLVER.solve(joined.slice(2, 3)).radius()).isZero();
    }

    @Example
    void faultsAreNamed() {
        BallSet plane = BallSet.of(new double[4], 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BallSet.concat(plane, BallSet.of(new double[3], 3)))
                .withMessage("part 1 has 3 columns, but part 0 has 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BallSet.ofColumns(new float[2], new float[3]))
                .withMessage("column 1 has 3 values, but column 0 has 2");
        assertThatIllegalArgumentException().isThrownBy(() -> plane.slice(1, 3));
        assertThatIllegalArgumentException().isThrownBy(BallSet::concat);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solve(
                        BallSet.concat(plane, BallSet.ofColumns(new double[1], new double[] {Double.NaN}))))
                .withMessageStartingWith("row 2, column 1");
    }
}
