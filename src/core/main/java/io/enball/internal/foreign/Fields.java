package io.enball.internal.foreign;

import io.enball.Answer;
import io.enball.Cover;
import io.enball.EnclosingBall;
import io.enball.EnclosingBalls;
import io.enball.GeoCircle;
import io.enball.GeoCircles;
import io.enball.Picks;
import io.enball.RbfBall;
import io.enball.SoftBall;
import io.enball.Statistics;
import io.enball.Status;
import io.enball.TrimmedBall;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** An answer as one array, in the order in which the Python package reads it. A list follows its length, and the statistics come last. */
final class Fields {
    private double[] values = new double[32];
    private int size;

    private Fields() {}

    /** One group's ball or circle. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record One(
            Status status, double[] center, double radius, double lowerBound, long[] support, double[] weights) {
        One(EnclosingBall ball) {
            this(ball.status(), ball.center(), ball.radius(), ball.lowerBound(), ball.support(), ball.weights());
        }

        One(GeoCircle circle) {
            this(
                    circle.status(),
                    new double[] {circle.latitude(), circle.longitude()},
                    circle.radius(),
                    circle.lowerBound(),
                    circle.support(),
                    circle.weights());
        }
    }

    static double[] of(EnclosingBall ball) {
        return proved(new One(ball)).done(ball);
    }

    static double[] of(GeoCircle circle) {
        return proved(new One(circle)).done(circle);
    }

    static double[] of(EnclosingBalls balls) {
        return each(
                        IntStream.range(0, balls.count())
                                .mapToObj(g -> new One(balls.get(g)))
                                .toList(),
                        row -> row)
                .done(balls);
    }

    static double[] of(GeoCircles circles, LongUnaryOperator renumber) {
        return each(
                        IntStream.range(0, circles.count())
                                .mapToObj(g -> new One(circles.get(g)))
                                .toList(),
                        renumber)
                .done(circles);
    }

    static double[] of(SoftBall ball) {
        return proved(new One(
                        ball.status(), ball.center(), ball.radius(), ball.lowerBound(), ball.support(), ball.weights()))
                .number(ball.objective())
                .list(ball.outside())
                .done(ball);
    }

    static double[] of(RbfBall ball, double spread) {
        return proved(new One(
                        ball.status(),
                        Arrays.stream(ball.supportVectors())
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        ball.radius(),
                        ball.lowerBound(),
                        ball.support(),
                        ball.weights()))
                .number(ball.objective())
                .list(ball.outside())
                .number(ball.gamma())
                .number(spread)
                .done(ball);
    }

    static double[] ofScores(double[] scores) {
        return new Fields().list(scores).done();
    }

    static double[] of(TrimmedBall ball) {
        return ball(ball.status(), ball.center(), ball.radius(), ball.lowerBound())
                .list(ball.outside())
                .proofs(ball.witnessCount(), ball::support, ball::weights)
                .done(ball);
    }

    static double[] of(Cover cover) {
        return ball(
                        cover.status(),
                        Arrays.stream(cover.centers())
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        cover.radius(),
                        cover.lowerBound())
                .list(cover.radii())
                .number(cover.leastCount())
                .list(cover.witness())
                .list(cover.sizes())
                .list(Arrays.stream(cover.assignment()).asDoubleStream().toArray())
                .list(cover.weights())
                .done(cover);
    }

    static double[] of(Picks picks) {
        return new Fields()
                .number(codeOf(picks.status()))
                .list(picks.rows())
                .list(picks.distances())
                .number(picks.radius())
                .done(picks);
    }

    @SuppressWarnings("EnumOrdinal") // The package lists the statuses in the same order.
    private static int codeOf(Status status) {
        return status.ordinal();
    }

    private static Fields ball(Status status, double[] center, double radius, double lowerBound) {
        return new Fields().number(codeOf(status)).list(center).number(radius).number(lowerBound);
    }

    private static Fields proved(One one) {
        return ball(one.status(), one.center(), one.radius(), one.lowerBound())
                .list(one.support())
                .list(one.weights());
    }

    private static Fields each(List<One> all, LongUnaryOperator renumber) {
        return new Fields()
                .list(all.stream().mapToDouble(one -> codeOf(one.status())).toArray())
                .list(all.stream()
                        .map(One::center)
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .list(all.stream().mapToDouble(One::radius).toArray())
                .list(all.stream().mapToDouble(One::lowerBound).toArray())
                .proofs(
                        all.size(),
                        g -> Arrays.stream(all.get(g).support()).map(renumber).toArray(),
                        g -> all.get(g).weights());
    }

    /** Where each begins, then all their rows, then all their weights. */
    private Fields proofs(int count, IntFunction<long[]> support, IntFunction<double[]> weights) {
        long[] starts = new long[count + 1];
        for (int k = 0; k < count; k++) {
            starts[k + 1] = starts[k] + support.apply(k).length;
        }
        return list(starts)
                .list(IntStream.range(0, count)
                        .mapToObj(support)
                        .flatMapToLong(Arrays::stream)
                        .toArray())
                .list(IntStream.range(0, count)
                        .mapToObj(weights)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    private Fields number(double value) {
        values = size < values.length ? values : Arrays.copyOf(values, 2 * size);
        values[size++] = value;
        return this;
    }

    private Fields list(double[] list) {
        number(list.length);
        for (double value : list) {
            number(value);
        }
        return this;
    }

    private Fields list(long[] list) {
        number(list.length);
        for (long value : list) {
            number((double) value);
        }
        return this;
    }

    @SuppressWarnings("EnumOrdinal") // The package lists the methods in the same order.
    private double[] done(Answer answer) {
        Statistics used = answer.statistics();
        return list(new double[] {
                    used.method().ordinal(),
                    used.kernel().equals("vector") ? 1 : 0,
                    used.vectorShare(),
                    used.threads(),
                    (double) used.count(),
                    used.finished() ? 1 : 0,
                    used.passes(),
                    used.reads(),
                    used.elapsed().toNanos() / 1e9
                })
                .done();
    }

    private double[] done() {
        return Arrays.copyOf(values, size);
    }
}
