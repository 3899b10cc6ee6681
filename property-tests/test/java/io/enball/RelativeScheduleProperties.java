package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.ball.paper.NewtonCg;
import io.enball.internal.ball.paper.Schedule;
import io.enball.internal.ball.paper.SmoothedObjective;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.ArrayStorage;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.SegmentStorage;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.io.internal.result.BallClaim;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The relative schedule, and the short cuts of Algorithm 2. */
@AddLifecycleHook(Seeding.class)
class RelativeScheduleProperties {
    @Property(tries = 80)
    void byDefaultEveryMethodProvesItsGapInAnyUnits(@ForAll long seed, @ForAll Method method) {
        Assume.that(method != Method.AUTO);
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(2, 600), n = random.nextInt(1, 31);
        double scale = Math.pow(10, random.nextBoolean() ? random.nextInt(-8, 9) : random.nextInt(-200, 201)),
                shift = random.nextBoolean() ? 0 : 4e6 * scale;
        double[] centers = DoubleStream.generate(() -> shift + scale * random.nextGaussian())
                .limit((long) m * n)
                .toArray();
        double[] radii = random.nextBoolean()
                ? new double[m]
                : random.doubles(m, 0, scale).toArray();
        EnclosingBall ball = Solver.builder().method(method).build().solve(centers, n, radii);
        assertThat(ball.statistics().finished()).as("%s", ball).isTrue();
        assertThat(ball.gap()).isLessThanOrEqualTo(1e-8 * ball.radius());
        assertThat(BallClaim.of(ball, 1e-12)
                        .fault(BallSet.ofDoubles(MemorySegment.ofArray(centers), n)
                                .withRadii(MemorySegment.ofArray(radii))))
                .isEmpty();
    }

    /** After each step, an objective that is made afresh reads every row, and solves in the whole space. */
    @Property(tries = 12)
    void skippedRowsAndTheSpanChangeNothingButRounding(@ForAll long seed, @ForAll boolean wide) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = wide ? 150 : 2000, n = wide ? 200 : 5;
        double[] values = random.doubles((long) m * n, 0, 100).toArray(),
                radii = random.doubles(m, 0, 100).toArray();
        Rows rows = new Rows(
                SegmentStorage.of(Element.FLOAT64, MemorySegment.ofArray(values).asReadOnly(), n),
                ArrayStorage.of(radii, m, 1));
        Function<Rows, RowPasses> passes =
                some -> new RowPasses(some, new Kernels(LoopChoice.best()), new Workers(null));
        SmoothedObjective f = new SmoothedObjective(passes.apply(rows), new double[n]);
        double[] reads = {0, 0}, d = new double[n], product = new double[n];
        List<Schedule.Stage> stages = DoubleStream.of(1, 0.1, 0.01)
                .mapToObj(mu -> new Schedule.Stage(mu, 1e-4, 0.01))
                .toList();
        assertThat(NewtonCg.minimize(
                        f,
                        new Schedule(stages),
                        step -> {
                            SmoothedObjective fresh =
                                    new SmoothedObjective(passes.apply(Rows.of(values, radii, m, n)), f.x());
                            fresh.smooth(step.mu(), 0.01);
                            assertThat(SmoothCase.value(f)).isCloseTo(SmoothCase.value(fresh), within(1e-11));
                            assertThat(f.gradient()).containsExactly(fresh.gradient(), within(1e-11 / step.mu()));
                            f.solveNewtonEquation(NewtonCg.eta(f, 0), d, () -> false);
                            fresh.hessianProduct(d, product);
                            double residual = Vectors.norm(Vectors.plus(product, 1, fresh.gradient())),
                                    norm = fresh.gradientNorm();
                            assertThat(residual).isLessThan(Math.min(0.5, Math.sqrt(norm)) * norm + 1e-9);
                            reads[0] += f.takeShareRead();
                            reads[1]++;
                        },
                        () -> false))
                .isTrue();
        assertThat(reads[0]).as("rows were skipped").isLessThan(0.8 * reads[1]);
    }

    @Property(tries = 60)
    void oneHugeValueDoesNotStallIt(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] values =
                DoubleStream.generate(random::nextGaussian).limit(3000).toArray();
        values[random.nextInt(values.length)] = Vectors.logUniform(random, 1e10, 1e100);
        EnclosingBall ball = Solver.builder()
                .method(random.nextBoolean() ? Method.INEXACT_NEWTON : Method.NEWTON)
                .smoothing(Smoothing.relative())
                .build()
                .solve(values, 3);
        assertThat(ball.statistics().finished()).isTrue();
        assertThat(ball.gap()).isLessThan(1e-7 * ball.radius());
    }
}
