package io.enball;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** Plain vector arithmetic for building inputs. */
final class Vectors {
    private Vectors() {}

    static double[] gaussian(SplittableRandom random, int n) {
        return DoubleStream.generate(random::nextGaussian).limit(n).toArray();
    }

    static double[] unit(SplittableRandom random, int n) {
        return withLength(gaussian(random, n), 1);
    }

    static double[] withLength(double[] vector, double length) {
        return times(length / norm(vector), vector);
    }

    static double[] times(double factor, double[] vector) {
        return plus(new double[vector.length], factor, vector);
    }

    static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = a[j] + factor * b[j];
        }
        return sum;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** A random rotation, as two reflections. */
    static UnaryOperator<double[]> rotation(SplittableRandom random, int n) {
        double[] first = unit(random, n), second = unit(random, n);
        return vector -> {
            double[] once = plus(vector, -2 * dot(vector, first), first);
            return plus(once, -2 * dot(once, second), second);
        };
    }

    static double logUniform(SplittableRandom random, double low, double high) {
        return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
    }
}
