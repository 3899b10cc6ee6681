package io.enball.io.internal.result;

import io.enball.BallSet;
import java.util.stream.LongStream;
import org.apache.commons.numbers.core.DD;

/** Lengths in double-double arithmetic, in units of a power of two that keeps their squares in range. */
record Exact(int exponent) {
    /** Double-double keeps 106 bits; this covers a million roundings of them. */
    static final double OWN_ERROR = 0x1p-82;

    /** In units near the farthest that some rows reach from a point. The data sets them, so no claim can widen its own slack. */
    static Exact toFit(BallSet balls, LongStream rows, double[] from) {
        return new Exact(Math.getExponent(rows.mapToDouble(row -> {
                    double[] point = balls.center(row);
                    double extent = balls.radius(row);
                    for (int j = 0; j < point.length; j++) {
                        extent = Math.max(extent, Math.abs(point[j] - from[j]));
                    }
                    return extent;
                })
                .max()
                .orElse(0)));
    }

    /** a - b. Large values shrink before the subtraction, and small ones stretch after it. */
    DD difference(double a, double b) {
        return exponent > 0
                ? DD.ofDifference(Math.scalb(a, -exponent), Math.scalb(b, -exponent))
                : DD.ofDifference(a, b).scalb(-exponent);
    }

    DD length(double length) {
        return difference(length, 0);
    }

    double area(double square) {
        return Math.scalb(square, -2 * exponent);
    }

    DD squaredDistance(double[] point, double[] center) {
        DD squared = DD.ZERO;
        for (int j = 0; j < point.length; j++) {
            squared = squared.add(difference(point[j], center[j]).square());
        }
        return squared;
    }

    /** The same in plain doubles, which err by under 1e-9 in any dimension. */
    double roughSquaredDistance(double[] point, double[] center) {
        double squared = 0, scale = Math.scalb(1.0, -exponent);
        for (int j = 0; j < point.length; j++) {
            double offset = (point[j] - center[j]) * scale;
            squared += offset * offset;
        }
        return squared;
    }
}
