package io.enball.internal.ball.proof;

import io.enball.internal.engine.rows.Lengths;
import java.util.Objects;

/** Uses of a ball that must allow for rounding. */
public final class Roundings {
    private Roundings() {}

    public static boolean contains(double[] center, double radius, double[] point) {
        checkDimension(center, point);
        return Lengths.distance(point, 0, center, 0, center.length) * (1 - (point.length + 8) * 0x1p-54) <= radius;
    }

    public static void checkDimension(double[] center, double[] point) {
        if (point.length != center.length) {
            throw new IllegalArgumentException(
                    "the point has " + point.length + " coordinates, but the ball has " + center.length);
        }
    }

    /** Writes the nearest centre that floats can store, and then a radius from there that holds the whole ball. */
    public static void pack(double[] centers, int from, int dimension, double radius, float[] into, int at) {
        Objects.checkFromIndexSize(at, dimension + 1, into.length);
        double squared = 0;
        boolean moved = false;
        for (int j = 0; j < dimension; j++) {
            double error = centers[from + j] - (float) centers[from + j];
            squared += error * error;
            moved |= error != 0;
        }
        // The least float covers squares that underflow.
        into[at + dimension] = floatAbove(
                moved
                        ? Math.nextUp(radius + Margins.reachAbove(Math.sqrt(squared), dimension) + Float.MIN_VALUE)
                        : radius);
        for (int j = 0; j < dimension; j++) {
            into[at + j] = (float) centers[from + j];
        }
    }

    public static float floatAbove(double radius) {
        if (!(radius <= Float.MAX_VALUE)) {
            throw new ArithmeticException(
                    "no ball of floats holds this one: its centre or its radius is beyond " + Float.MAX_VALUE);
        }
        return (float) radius < radius ? Math.nextUp((float) radius) : (float) radius;
    }
}
