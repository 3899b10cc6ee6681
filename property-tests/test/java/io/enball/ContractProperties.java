package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.Jobs.Trait;
import io.enball.internal.engine.rows.Work;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.jobs.JobKind;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** What every job promises, with and without radii. {@link TamperProperties} has the part on false results. */
@AddLifecycleHook(Seeding.class)
@PropertyDefaults(generation = GenerationMode.EXHAUSTIVE)
class ContractProperties {
    /** Between two polls, and after a stop, a job may do the work of so many passes. A cover by 500 balls that never polled would do thousands. */
    private static final int MAX_PASSES = 300;

    /** In the plane, on inner products, and on a sphere that is wide enough for the guesses. */
    private static final int PLANE = 2, LONG = 32, SPHERE = 130;

    record Case(Jobs job, boolean radii, int width) {
        boolean exists() {
            boolean wide = !job.is(Trait.ON_EARTH) && job.kind != JobKind.WHOLE_COVER;
            return (!radii || job.takesRadii())
                    && (width == PLANE || (wide && width == LONG) || (job.is(Trait.REACHES_FAR_ROWS) && !radii));
        }

        /** A sphere needs over twice as many rows as columns to be taken for one. */
        int rows(int inThePlane, int ofLongRows) {
            return width == PLANE ? inThePlane : Math.max(ofLongRows, 3 * width / SPHERE * SPHERE);
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        return Arbitraries.of(Arrays.stream(Jobs.values())
                .flatMap(job -> Stream.of(PLANE, LONG, SPHERE)
                        .flatMap(width -> Stream.of(new Case(job, false, width), new Case(job, true, width))))
                .filter(Case::exists)
                .toList());
    }

    @Property(tries = 1, generation = GenerationMode.RANDOMIZED)
    void everyKindOfJobIsHere() {
        assertThat(Arrays.stream(Jobs.values()).map(job -> job.kind)).contains(JobKind.values());
    }

    private static Solver.Builder quick() {
        return Solver.builder().effort(0.002);
    }

    /** Rows in the square from 10 to 11, which is also a region on the Earth. */
    private static double[] values(int count, int width) {
        double[] values = new SplittableRandom(count)
                .doubles((long) width * count, 10, 11)
                .toArray();
        values[width] = 10;
        values[2 * width] = 11;
        for (int at = 0; width == SPHERE && at < values.length; at += width) {
            // The first column stays, and the others make up the length.
            double
                    squares =
                            Arrays.stream(values, at + 1, at + width)
                                    .map(value -> (value - 10.5) * (value - 10.5))
                                    .sum(),
                    factor = Math.sqrt((9 - (values[at] - 10.5) * (values[at] - 10.5)) / squares);
            for (int j = at + 1; j < at + width; j++) {
                values[j] = 10.5 + (values[j] - 10.5) * factor;
            }
        }
        return values;
    }

    private static BallSet rows(Case given, double[] values, double scale) {
        BallSet points =
                BallSet.of(Arrays.stream(values).map(value -> value * scale).toArray(), given.width());
        double largest = (given.job().is(Trait.ON_EARTH) ? 1e5 : scale) * 0.5 / Math.sqrt((double) points.count());
        return given.radii()
                ? points.withRadii(new SplittableRandom(1)
                        .doubles(points.count())
                        .map(share -> share * largest)
                        .toArray())
                : points;
    }

    static BallSet rows(Jobs job, int count, boolean radii) {
        return rows(new Case(job, radii && job.takesRadii(), PLANE), count);
    }

    private static BallSet rows(Case given, int count) {
        return rows(given, values(count, given.width()), 1);
    }

    private static Jobs.Result verified(Jobs job, Solver solver, BallSet rows) {
        Jobs.Result result = job.solve.apply(solver, rows);
        verify(result, rows);
        return result;
    }

    private static void verify(Jobs.Result result, BallSet rows) {
        if (result.claims().isEmpty() || rows.count() < 100) {
            assertThat(result.check().apply(rows)).as("%s", result.answer()).isEmpty();
        }
        for (int claim = 0; claim < result.claims().size(); claim++) {
            assertThat(TamperProperties.fault(result.json(claim), result.rowsOf(claim, rows)))
                    .as("%s", result.answer())
                    .isEmpty();
        }
    }

    /** A clock that passes the limit at a given poll, and notes the most work between two. */
    private static final class Polls implements LongSupplier {
        final AtomicLong work = new AtomicLong();
        private final long last;
        long count, longest;

        Polls(long last) {
            this.last = last;
        }

        @Override
        public synchronized long getAsLong() {
            longest = Math.max(longest, work.getAndSet(0));
            return count++ < last ? 0 : Long.MAX_VALUE - 1;
        }

        Jobs.Result run(Jobs job, BallSet rows) {
            Work.countInto(work);
            try {
                return job.solve.apply(
                        quick().timeLimit(Duration.ofNanos(1)).clock(this).build(), rows);
            } finally {
                Work.countInto(null);
            }
        }
    }

    @Property
    void itStopsAtAnyPollWithAnHonestStatus(@ForAll("cases") Case given) {
        Jobs job = given.job();

        BallSet rows = rows(given, given.rows(48, 48));
        Polls all = new Polls(Long.MAX_VALUE);
        Jobs.Result whole = all.run(job, rows);
        assertThat(whole.answer().statistics().finished()).isTrue();
        // Every poll near either end, and some between.
        int near = given.width() == PLANE ? 48 : 8, between = given.width() == PLANE ? 30 : 8;
        for (long last = 0;
                last < all.count;
                last += last < near / 2 || last > all.count - near ? 1 : 1 + all.count / between) {
            Jobs.Result cut = new Polls(last).run(job, rows);
            verify(cut, rows);
            Status status = cut.answer().status();
            assertThat(status).isNotEqualTo(Status.CANCELLED);
            assertThat(cut.answer().statistics().finished()).isEqualTo(status != Status.TIME_LIMIT);
            if (status == Status.APPROXIMATE) {
                assertThat(cut.bits())
                        .as("a stop at poll %d went unreported", last)
                        .isEqualTo(whole.bits());
            }
        }
    }

    @Property
    void itDoesBoundedWorkBetweenPolls(@ForAll("cases") Case given) {
        Jobs job = given.job();

        BallSet rows = rows(given, given.rows(8000, job.is(Trait.COSTLY) ? 600 : 2200));
        Polls all = new Polls(Long.MAX_VALUE);
        all.run(job, rows);
        for (Polls polls : List.of(new Polls(0), new Polls(all.count / 2), new Polls(all.count * 9 / 10))) {
            verify(polls.run(job, rows), rows);
            all.longest = Math.max(all.longest, polls.longest);
        }
        assertThat(all.longest).isBetween(rows.count() / 2, rows.count() * given.width() * MAX_PASSES);
    }

    @Property
    void aPowerOfTwoScalesTheAnswer(@ForAll("cases") Case given) {
        Jobs job = given.job();

        Assume.that(!job.is(Trait.ON_EARTH));
        double[] values = values(given.rows(200, 60), given.width());
        Jobs.Result plain = verified(job, quick().build(), rows(given, values, 1));

        for (int exponent : job.is(Trait.SQUARED)
                ? new int[] {-390, 7, job.kind == JobKind.SOFT ? 450 : 390}
                : new int[] {-950, -450, 7, 450, 950}) {
            double scale = Math.scalb(1.0, exponent);
            Jobs.Result scaled = verified(job, quick().build(), rows(given, values, scale));
            assertThat(scaled.answer().status()).isEqualTo(plain.answer().status());
            assertThat(scaled.length() / scale)
                    .as("at 2^%d", exponent)
                    .isCloseTo(plain.length(), within(3e-12 * plain.length()));
        }
    }

    @Provide
    Arbitrary<Case> weighted() {
        return cases().filter(given -> given.job().kind.takes(JobKind.Feature.WEIGHTS));
    }

    @Property
    void onlyTheRatiosOfWeightsCount(@ForAll("weighted") Case given) {
        Jobs job = given.job();
        BallSet rows = rows(given, given.rows(200, 60));
        double[] weights = LongStream.range(0, rows.count())
                .mapToDouble(row -> (double) (row % 4))
                .toArray();
        Jobs.Result plain = job.solve(quick().build(), rows, weights);
        for (double scale : new double[] {Double.MIN_VALUE, 0x1p-1030, 0.1, 0x1p1021}) {
            // Where the scale is large, a row of weight 0 gets one that is over 1e308 times less than the others'.
            Jobs.Result scaled = job.solve(
                    quick().build(),
                    rows,
                    Arrays.stream(weights)
                            .map(weight -> weight == 0 && scale > 1 ? 1e-300 : weight * scale)
                            .toArray());
            verify(scaled, rows);
            assertThat(scaled.answer().status()).isEqualTo(Status.OPTIMAL);
            assertThat(scaled.length()).as("at %s", scale).isCloseTo(plain.length(), within(1e-9 * plain.length()));
        }
    }

    /** The jobs that leave the far row a ball or a pick of its own, or no part in the last group. The others' answers are as large as it. */
    @Property
    void rowsStayDistinctBesideAFarOne(@ForAll("cases") Case given) {
        Jobs job = given.job();

        Assume.that(!job.is(Trait.ON_EARTH) && !job.is(Trait.SQUARED) && !job.is(Trait.REACHES_FAR_ROWS));
        double[] values = values(given.rows(200, 60), given.width());
        values[0] = -1e6;
        double beside = verified(job, quick().build(), rows(given, values, 1)).length();
        for (double far : new double[] {1e125, -Double.MAX_VALUE}) {
            values[0] = far;
            assertThat(verified(job, quick().build(), rows(given, values, 1)).length())
                    .isCloseTo(beside, within(0.15 * beside));
        }
    }

    @Property
    void itGivesTheSameBitsOnAnyThreads(@ForAll("cases") Case given) {
        Jobs job = given.job();
        // The ball's own jobs cover radii on long rows, and this is the slowest property.
        Assume.that(given.width() == PLANE || !given.radii() || job.kind == JobKind.BALL);
        BallSet rows = rows(given, job.is(Trait.COSTLY) ? given.rows(20_000, 2000) : 264_000 / given.width() / 2 * 2);
        try (ForkJoinPool one = new ForkJoinPool(1);
                ForkJoinPool three = new ForkJoinPool(3)) {
            assertThat(job.solve.apply(quick().pool(three).build(), rows).bits())
                    .isEqualTo(job.solve
                            .apply(quick().pool(one).kernels(LoopChoice.SCALAR).build(), rows)
                            .bits());
        }
    }
}
