package io.enball.jmh.data;

import io.enball.io.internal.buffer.Matrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Ordinary inputs in float32. Most are hard: nearly all their rows lie on the ball, or are the same. */
enum HardRows {
    /** Normalised Gaussian rows with variances 1/j, like centred embeddings. */
    SKEWED,
    /** A transformer's sinusoidal position encodings. */
    POSITIONS,
    /** (cos kt, sin kt) for k from 1, at a random t. */
    HARMONICS,
    HUNDRED_DISTINCT,
    ONE_DISTINCT,
    /** 300 unit vectors, repeated with a jitter of 1e-6. */
    JITTERED,
    /** The same with Gaussian rows. */
    JITTERED_GAUSSIAN,
    /** Random corners of a cube, with that jitter. */
    CORNERS,
    /** Normalised Gaussian rows. */
    ROUND,
    /** Gaussian rows around 40 centres that are five times as far apart. */
    CLUSTERS,
    GAUSSIAN,
    /** The vertices of a bumpy closed surface, ring by ring, as a mesh lists them. */
    SURFACE;

    void fill(Matrix into, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (long row = 0; row < into.rows(); row++) {
            double[] values = this == SURFACE ? vertex(row, into.rows()) : row(row, into.columns(), random);
            for (int column = 0; column < values.length; column++) {
                into.set(row, column, values[column]);
            }
        }
    }

    private double[] row(long row, int n, SplittableRandom random) {
        return switch (this) {
            case SKEWED -> unit(values(n, j -> random.nextGaussian() / Math.sqrt(j + 1)));
            case POSITIONS -> waves(n, k -> row / Math.pow(10_000, 2.0 * k / n));
            case HARMONICS -> {
                double t = random.nextDouble(2 * Math.PI);
                yield waves(n, k -> (k + 1) * t);
            }
            case JITTERED -> jittered(unit(oneOf(300, n, random)), random);
            case JITTERED_GAUSSIAN -> jittered(oneOf(300, n, random), random);
            case CORNERS -> jittered(values(n, unused -> random.nextBoolean() ? 1 : -1), random);
            case ROUND -> unit(values(n, unused -> random.nextGaussian()));
            case GAUSSIAN -> values(n, unused -> random.nextGaussian());
            case CLUSTERS -> {
                double[] center = oneOf(40, n, random);
                yield values(n, j -> 5 * center[j] + random.nextGaussian());
            }
            case SURFACE -> throw new AssertionError("it has no random rows");
            case HUNDRED_DISTINCT -> oneOf(100, n, random);
            case ONE_DISTINCT -> oneOf(1, n, random);
        };
    }

    /** One of so many Gaussian rows, which are always the same. */
    private static double[] oneOf(int count, int n, SplittableRandom random) {
        SplittableRandom chosen = new SplittableRandom(random.nextInt(count));
        return values(n, unused -> chosen.nextGaussian());
    }

    private static double[] jittered(double[] row, SplittableRandom random) {
        return values(row.length, j -> row[j] + 1e-6 * random.nextGaussian());
    }

    private static double[] vertex(long row, long count) {
        long ring = (long) Math.sqrt(2.0 * count), rings = Math.ceilDiv(count, ring), level = row / ring;
        double down = Math.PI * (level + 0.5) / rings, around = 2 * Math.PI * (row % ring) / ring;
        double x = Math.sin(down) * Math.cos(around), y = Math.sin(down) * Math.sin(around), z = Math.cos(down);
        double height = 1 + 0.1 * Math.sin(5 * x + 1) * Math.sin(7 * y + 2) + 0.03 * Math.sin(23 * z + 11 * x);
        return new double[] {height * x, height * y, height * z};
    }

    private static double[] waves(int n, IntToDoubleFunction angle) {
        return values(n, j -> j % 2 == 0 ? Math.cos(angle.applyAsDouble(j / 2)) : Math.sin(angle.applyAsDouble(j / 2)));
    }

    private static double[] unit(double[] row) {
        double length = Math.sqrt(Arrays.stream(row).map(value -> value * value).sum());
        return values(row.length, j -> row[j] / length);
    }

    private static double[] values(int n, IntToDoubleFunction value) {
        double[] values = new double[n];
        Arrays.setAll(values, value);
        return values;
    }
}
