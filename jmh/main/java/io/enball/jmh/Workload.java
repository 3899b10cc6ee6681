package io.enball.jmh;

import io.enball.BallSet;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** The inputs of the benchmarks. */
public enum Workload {
    TALL(Kind.GAUSSIAN, 1_000_000, 100),
    WIDE(Kind.GAUSSIAN, 100_000, 1000),
    VERY_WIDE(Kind.GAUSSIAN, 2000, 10_000),
    BALLS(Kind.BALLS, 100_000, 1000),
    EMBEDDINGS(Kind.EMBEDDINGS, 200_000, 384),
    /** Fashion-MNIST's training images, by Xiao, Rasul and Vollgraf. The kind only gives the precision. */
    FASHION(Kind.GAUSSIAN, 60_000, 784),
    SHELL(Kind.SHELL, 100_000, 100),
    CROWDED(Kind.SPHERE, 1500, 4000),
    CLOUD(Kind.GAUSSIAN, 10_000_000, 3),
    /** Its support is too large to factor. */
    THRONGED(Kind.SPHERE, 5000, 10_000),
    /** In float32, whose rounding makes it a dense linear programme. */
    ROUNDED(Kind.SPHERE, 10_000, 768);

    /** Where Debian's package dataset-fashion-mnist puts it. */
    static final Path FASHION_FILE = Path.of("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz");

    private static final int FASHION_HEADER = 16;

    private final Kind kind;
    private final int count;
    private final int dimension;

    Workload(Kind kind, int count, int dimension) {
        this.kind = kind;
        this.count = count;
        this.dimension = dimension;
    }

    /** A workload's centres, and the set that is made of them. */
    record Data(Matrix centers, BallSet balls) {}

    Instance instance(double share, long seed) {
        return new Instance(kind, Math.max(2, Math.round(count * share)), dimension, seed);
    }

    /** Makes a share of the rows. */
    Data make(double share, long seed, Arena arena) throws IOException {
        Instance instance = instance(share, seed);
        Matrix centers = Matrix.allocate(kind.isSingle() || this == ROUNDED, instance.count(), dimension, arena);
        Matrix radii = kind.hasRadii() ? Matrix.allocate(false, instance.count(), 1, arena) : null;
        if (this == FASHION) {
            readImages(centers);
        } else {
            instance.fill(centers, radii);
        }
        return new Data(
                centers, radii == null ? centers.asPoints() : centers.asPoints().withRadii(radii.values()));
    }

    private static void readImages(Matrix into) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(FASHION_FILE))) {
            in.skipNBytes(FASHION_HEADER);
            for (long row = 0; row < into.rows(); row++) {
                byte[] pixels = in.readNBytes(into.columns());
                for (int column = 0; column < into.columns(); column++) {
                    into.set(row, column, Byte.toUnsignedInt(pixels[column]));
                }
            }
        }
    }

    String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String shape() {
        return String.format(Locale.ROOT, "%,d x %,d", count, dimension);
    }
}
