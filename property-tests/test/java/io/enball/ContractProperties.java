package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.internal.rows.Work;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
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
    private static final int MOST_PASSES = 300;

    record Case(Jobs job, boolean radii) {}

    @Provide
    Arbitrary<Case> cases() {
        return Arbitraries.of(Arrays.stream(Jobs.values())
                .flatMap(job -> Stream.of(new Case(job, false), new Case(job, true)))
                .filter(given -> !(given.radii() && given.job().isForPointsOnly()))
                .toList());
    }

    private static Solver.Builder quick() {
        return Solver.builder().effort(0.002);
    }

    /** Rows in the square from 10 to 11, which is also a region on the Earth. */
    private static double[] values(int count) {
        double[] values =
                new SplittableRandom(count).doubles(2L * count, 10, 11).toArray();
        values[2] = 10;
        values[4] = 11;
        return values;
    }

    private static BallSet rows(Jobs job, double[] values, boolean radii, double scale) {
        BallSet points =
                BallSet.of(Arrays.stream(values).map(value -> value * scale).toArray(), 2);
        double largest = (job.isOnEarth() ? 1e5 : scale) * 0.5 / Math.sqrt((double) points.count());
        return radii && !job.isForPointsOnly()
                ? points.withRadii(new SplittableRandom(1)
                        .doubles(points.count())
                        .map(share -> share * largest)
                        .toArray())
                : points;
    }

    static BallSet rows(Jobs job, int count, boolean radii) {
        return rows(job, values(count), radii, 1);
    }

    private static Jobs.Result verified(Jobs job, Solver solver, BallSet rows) {
        Jobs.Result result = job.solve.apply(solver, rows);
        verify(result, rows);
        return result;
    }

    private static void verify(Jobs.Result result, BallSet rows) {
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
        boolean radii = given.radii();
        BallSet rows = rows(job, 48, radii);
        Polls all = new Polls(Long.MAX_VALUE);
        Jobs.Result whole = all.run(job, rows);
        assertThat(whole.answer().statistics().finished()).isTrue();
        // Every poll near either end, and some between.
        for (long last = 0; last < all.count; last += last < 24 || last > all.count - 48 ? 1 : 1 + all.count / 30) {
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
        boolean radii = given.radii();
        BallSet rows = rows(job, 8000, radii);
        Polls all = new Polls(Long.MAX_VALUE);
        all.run(job, rows);
        for (Polls polls : List.of(new Polls(0), new Polls(all.count / 2), new Polls(all.count * 9 / 10))) {
            verify(polls.run(job, rows), rows);
            all.longest = Math.max(all.longest, polls.longest);
        }
        assertThat(all.longest).isBetween(rows.count() / 2, MOST_PASSES * 2 * rows.count());
    }

    @Property
    void aPowerOfTwoScalesTheAnswer(@ForAll("cases") Case given) {
        Jobs job = given.job();
        boolean radii = given.radii();
        Assume.that(!job.isOnEarth());
        double[] values = values(200);
        Jobs.Result plain = verified(job, quick().build(), rows(job, values, radii, 1));

        for (int exponent : job.isSquared()
                ? new int[] {-390, 7, job.name().startsWith("RBF") ? 390 : 450}
                : new int[] {-950, -450, 7, 450, 950}) {
            double scale = Math.scalb(1.0, exponent);
            Jobs.Result scaled = verified(job, quick().build(), rows(job, values, radii, scale));
            assertThat(scaled.answer().status()).isEqualTo(plain.answer().status());
            assertThat(scaled.length() / scale)
                    .as("at 2^%d", exponent)
                    .isCloseTo(plain.length(), within(3e-12 * plain.length()));
        }
    }

    /** The jobs that leave the far row a ball or a pick of its own, or no part in the last group. The others' answers are as large as it. */
    @Property
    void rowsStayDistinctBesideAFarOne(@ForAll("cases") Case given) {
        Jobs job = given.job();
        boolean radii = given.radii();
        Assume.that(!job.isOnEarth() && !job.isSquared() && job != Jobs.BALL);
        double[] values = values(200);
        values[0] = -1e6;
        double beside =
                verified(job, quick().build(), rows(job, values, radii, 1)).length();
        for (double far : new double[] {1e125, -Double.MAX_VALUE}) {
            values[0] = far;
            assertThat(verified(job, quick().build(), rows(job, values, radii, 1))
                            .length())
                    .isCloseTo(beside, within(0.15 * beside));
        }
    }

    @Property
    void itGivesTheSameBitsOnAnyThreads(@ForAll("cases") Case given) {
        Jobs job = given.job();
        boolean radii = given.radii();
        BallSet rows = rows(job, job.name().matches(".*(COVER|WITHIN|RBF|WHOLE).*") ? 20_000 : 132_000, radii);
        try (ForkJoinPool one = new ForkJoinPool(1);
                ForkJoinPool three = new ForkJoinPool(3)) {
            assertThat(job.solve.apply(quick().pool(three).build(), rows).bits())
                    .isEqualTo(job.solve
                            .apply(quick().pool(one).kernels(LoopChoice.SCALAR).build(), rows)
                            .bits());
        }
    }
}
