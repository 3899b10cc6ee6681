package io.enball.spark.internal.data;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.jobs.rank.LocalRanks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import scala.Product;
import scala.Tuple6;

/** A few megabytes of one partition's rows, packed for the kernels.  */
public final class Block {

    /** A row's id is its partition, followed by this many bits for its place there. */
    public static final int ROW_BITS = 36;

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    public final long firstId;
    public final int count;
    public final int dimension;

    /** Set, in a block with no rows, where the partition has a bad one. */
    public final @Nullable String problem;

    /** Hashes of the rows: one whatever their places, and one with them. */
    public final long content;

    public final long placement;

    private final double[] doubles;
    private final float[] floats;
    private final double[] radii;
    private final long[] userIds;

    /** One of the arrays of centres is empty. So are the radii and the ids, if there are none. */
    public Block(long firstId, int dimension, double[] doubles, float[] floats, double[] radii, long[] userIds) {
        this.firstId = firstId;
        this.count = (doubles.length + floats.length) / dimension;
        this.dimension = dimension;
        this.problem = null;
        this.doubles = doubles;
        this.floats = floats;
        this.radii = radii;
        this.userIds = userIds;
        long unplaced = 0, placed = 0;
        for (int row = 0; row < count; row++) {
            long hash = hashOf(row);
            unplaced += hash;
            placed += mix(hash, firstId + row);
        }
        this.content = unplaced;
        this.placement = placed;
    }

    public Block(String problem) {
        this(new long[5], new double[0], new float[0], new double[0], new long[0], problem);
    }

    private Block(
            long[] header, double[] doubles, float[] floats, double[] radii, long[] userIds, @Nullable String problem) {
        this.firstId = header[0];
        this.count = (int) header[1];
        this.dimension = (int) header[2];
        this.content = header[3];
        this.placement = header[4];
        this.problem = problem;
        this.doubles = doubles;
        this.floats = floats;
        this.radii = radii;
        this.userIds = userIds;
    }

    /** The form in which it is cached. It shares the arrays. */
    public Product toTuple() {
        return new Tuple6<>(
                new long[] {firstId, count, dimension, content, placement},
                doubles,
                floats,
                radii,
                userIds,
                Objects.requireNonNullElse(problem, ""));
    }

    public static Block fromTuple(Product tuple) {
        String problem = (String) tuple.productElement(5);
        return new Block(
                (long[]) tuple.productElement(0),
                (double[]) tuple.productElement(1),
                (float[]) tuple.productElement(2),
                (double[]) tuple.productElement(3),
                (long[]) tuple.productElement(4),
                problem.isEmpty() ? null : problem);
    }

    private long hashOf(int row) {
        long hash = mix(mix(MIXER, Double.doubleToRawLongBits(radius(row))), userId(row));
        for (int at = row * dimension; at < (row + 1) * dimension; at++) {
            hash = mix(hash, Double.doubleToRawLongBits(floats.length == 0 ? doubles[at] : floats[at]));
        }
        return mix(hash, 0);
    }

    private static long mix(long hash, long value) {
        long product = (hash ^ value ^ (value >>> 32)) * MIXER;
        return product ^ (product >>> 29);
    }

    public double radius(int row) {
        return radii.length == 0 ? 0 : radii[row];
    }

    public long userId(int row) {
        return userIds.length == 0 ? 0 : userIds[row];
    }

    /** The library's own scan. Spark gives a task one core, so it uses one thread. */
    public LocalSource source(Kernels kernels) {
        Rows rows = Rows.of(floats.length == 0 ? doubles : floats, radii.length == 0 ? null : radii, count, dimension);
        return new LocalSource(rows, kernels, new Workers(null));
    }

    public LocalRanks distances(Kernels kernels) {
        return new LocalRanks(source(kernels), firstId, kernels, new Workers(null));
    }
}
