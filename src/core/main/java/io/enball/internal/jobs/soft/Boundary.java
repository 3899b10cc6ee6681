package io.enball.internal.jobs.soft;

import io.enball.internal.engine.kernel.Sum;

/** Tells which side of a ball's boundary a point or a ball ends on, however near it is. */
public final class Boundary {
    /** Splits a double into two halves whose products are exact. */
    private static final double SPLITTER = 0x1p27 + 1;

    private Boundary() {}

    /** In about twice the precision of a double. */
    public static boolean isOutside(double[] point, double pointRadius, double[] center, double radius) {
        if (pointRadius > radius) {
            return true;
        }
        double allowed = radius - pointRadius;
        int exponent = Math.getExponent(allowed);
        Sum excess = new Sum();
        addSquare(-1, Math.scalb(allowed, -exponent), Math.scalb(radius - allowed - pointRadius, -exponent), excess);
        for (int j = 0; j < point.length; j++) {
            double high = point[j] - center[j],
                    taken = high - point[j],
                    low = (point[j] - (high - taken)) - (center[j] + taken);
            if (Math.abs(high) > allowed) {
                return true;
            }
            addSquare(1, Math.scalb(high, -exponent), Math.scalb(low, -exponent), excess);
        }
        return excess.value() > 0;
    }

    private static void addSquare(double sign, double high, double low, Sum sum) {
        double scaled = SPLITTER * high, upper = scaled - (scaled - high), lower = high - upper;
        sum.add(sign * upper * upper);
        sum.add(sign * 2 * upper * lower);
        sum.add(sign * (lower * lower + 2 * high * low));
    }
}
