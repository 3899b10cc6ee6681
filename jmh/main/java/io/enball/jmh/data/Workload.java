package io.enball.jmh.data;

import io.enball.BallSet;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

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
    SURFACE(HardRows.SURFACE, 10_000_000, 3),
    /** Its support is too large to factor. */
    THRONGED(Kind.SPHERE, 5000, 10_000),
    /** In float32, whose rounding makes it a dense linear programme. */
    ROUNDED(Kind.SPHERE, 10_000, 768),
    WIDE_SPHERE(Kind.SPHERE, 10_000, 4096),
    SKEWED(HardRows.SKEWED, 100_000, 768),
    WIDE_SKEWED(HardRows.SKEWED, 30_000, 1536),
    POSITIONS(HardRows.POSITIONS, 20_000, 512),
    HARMONICS(HardRows.HARMONICS, 100_000, 256),
    HUNDRED_DISTINCT(HardRows.HUNDRED_DISTINCT, 4_000_000, 30),
    ONE_DISTINCT(HardRows.ONE_DISTINCT, 4_000_000, 30),
    JITTERED(HardRows.JITTERED, 20_000, 256),
    JITTERED_GAUSSIAN(HardRows.JITTERED_GAUSSIAN, 20_000, 200),
    CORNERS(HardRows.CORNERS, 20_000, 200),
    ROUND(HardRows.ROUND, 200_000, 96),
    NARROW_SKEWED(HardRows.SKEWED, 60_000, 384),
    NOISE(HardRows.GAUSSIAN, 200_000, 96),
    CLUSTERS(HardRows.CLUSTERS, 200_000, 32),
    CLUSTERS_IN_SPACE(HardRows.CLUSTERS, 2_000_000, 3),
    TALL_BALLS(Kind.BALLS, 1_000_000, 100),
    WIDE_BALLS(Kind.BALLS, 60_000, 1000),
    VERY_WIDE_BALLS(Kind.BALLS, 3000, 6000);

    /** Where Debian's package dataset-fashion-mnist puts it. */
    public static final Path FASHION_FILE = Path.of("/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz");

    private static final int FASHION_HEADER = 16;

    private final Kind kind;
    private final @Nullable HardRows hardRows;
    private final int count;
    private final int dimension;

    Workload(Kind kind, int count, int dimension) {
        this(kind, null, count, dimension);
    }

    Workload(HardRows hardRows, int count, int dimension) {
        this(Kind.GAUSSIAN, hardRows, count, dimension);
    }

    Workload(Kind kind, @Nullable HardRows hardRows, int count, int dimension) {
        this.kind = kind;
        this.hardRows = hardRows;
        this.count = count;
        this.dimension = dimension;
    }

    /** A workload's centres, and the set that is made of them. */
    public record Data(Matrix centers, @Nullable Matrix radii) {
        public BallSet balls() {
            return radii == null ? centers.asPoints() : centers.asPoints().withRadii(radii.values());
        }

        /** The same, with the centres in a mapped file. */
        public Data mapped() throws IOException {
            try (FileChannel file = FileChannel.open(
                    Files.createTempFile("enball", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE)) {
                MemorySegment mapping = file.map(
                        FileChannel.MapMode.READ_WRITE, 0, centers.values().byteSize(), Arena.global());
                mapping.copyFrom(centers.values()).force();
                return new Data(new Matrix(mapping, centers.element(), centers.rows(), centers.columns()), radii);
            }
        }
    }

    public Instance instance(double share, long seed) {
        return new Instance(kind, Math.max(2, Math.round(count * share)), dimension, seed);
    }

    /** Makes a share of the rows. */
    public Data make(double share, long seed, Arena arena) throws IOException {
        Instance instance = instance(share, seed);
        Element element = hardRows != null || this == ROUNDED || this == WIDE_SPHERE ? Element.FLOAT32 : kind.element();
        Matrix centers = Matrix.allocate(element, instance.count(), dimension, arena);
        Matrix radii = kind.hasRadii() ? Matrix.allocate(Element.FLOAT64, instance.count(), 1, arena) : null;
        if (this == FASHION) {
            readImages(centers);
        } else if (hardRows != null) {
            hardRows.fill(centers, seed);
        } else {
            instance.fill(centers, radii);
        }
        return new Data(centers, radii);
    }

    public static void readImages(Matrix into) throws IOException {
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

    public String title() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String shape() {
        return String.format(Locale.ROOT, "%,d x %,d", count, dimension);
    }
}
