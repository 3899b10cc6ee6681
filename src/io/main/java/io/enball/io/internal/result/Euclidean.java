package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Enball;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.core.DD;
import org.locationtech.jts.geom.Envelope;

/** Ordinary space, checked in double-double arithmetic. */
public enum Euclidean implements Space {
    SPACE;

    /** A row this far inside needs no second look. */
    private static final double CLEARLY_INSIDE = 1 - 1e-9;

    @Override
    public String unit() {
        return "";
    }

    @Override
    public boolean holds(Ball ball, BallSet rows, long row) {
        Exact units = new Exact(Math.getExponent(ball.radius()));
        double[] point = rows.center(row);
        DD allowed = units.difference(ball.radius(), rows.radius(row));
        double square = allowed.hi() * allowed.hi();
        double rough = units.roughSquaredDistance(point, ball.center());
        boolean clearlyOutside = rough * CLEARLY_INSIDE > square + 0x1p-900 && rough < Double.POSITIVE_INFINITY;
        return allowed.hi() >= 0
                && !clearlyOutside
                && (rough < CLEARLY_INSIDE * square
                        || units.squaredDistance(point, ball.center())
                                        .subtract(allowed.square())
                                        .hi()
                                <= Exact.OWN_ERROR * square);
    }

    /** L(w) = rbar + sqrt(the variance of the centres less that of the radii). */
    @Override
    public Optional<String> boundFault(Proof proof, BallSet rows, double[] center, double lowerBound) {
        Exact units = proof.units(rows);
        DD total = proof.total(), meanRadius = DD.ZERO, spread = proof.variance(rows, units);
        for (int p = 0; p < proof.support().length; p++) {
            DD share = DD.of(proof.weights()[p]).divide(total), size = units.length(rows.radius(proof.support()[p]));
            meanRadius = meanRadius.add(size.multiply(share));
            spread = spread.subtract(size.square().multiply(share));
        }
        spread = spread.add(meanRadius.square());
        DD proved = spread.hi() > 0 ? meanRadius.add(spread.sqrt()) : meanRadius;
        return units.length(lowerBound).subtract(proved).hi() <= Exact.OWN_ERROR
                ? Optional.empty()
                : Optional.of("the weights prove a lower bound of " + Math.scalb(proved.doubleValue(), units.exponent())
                        + ", not " + lowerBound);
    }

    @Override
    public double negligibleGap(Ball ball) {
        return Arrays.stream(ball.center()).map(Math::ulp).reduce(0, Math::hypot);
    }

    @Override
    public double[] scores(Ball ball, BallSet rows, long first, int count) {
        return Enball.score(rows, ball.center(), ball.radius(), first, count);
    }

    @Override
    public double neededByTwo(BallSet rows, long one, long other) {
        double[] from = rows.center(one);
        Exact units = Exact.toFit(rows, LongStream.of(one, other), from);
        DD squared = units.squaredDistance(rows.center(other), from),
                width = units.length(rows.radius(one)).add(units.length(rows.radius(other)));
        return Math.scalb((squared.hi() > 0 ? width.add(squared.sqrt()) : width).doubleValue(), units.exponent() - 1);
    }

    @Override
    public Envelope shadow(double[] center, double radius) {
        double x = center[0], y = center[center.length - 1], reach = Math.nextUp(radius * (1 + 1e-9));
        return new Envelope(
                finite(Math.nextDown(x - reach)),
                finite(Math.nextUp(x + reach)),
                finite(Math.nextDown(y - reach)),
                finite(Math.nextUp(y + reach)));
    }

    private static double finite(double value) {
        return Math.clamp(value, -Double.MAX_VALUE / 4, Double.MAX_VALUE / 4);
    }

    @Override
    public double distance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(j -> one[j] - other[j])
                .reduce(0, Math::hypot);
    }
}
