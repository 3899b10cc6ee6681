package io.enball.internal.ball.gram;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.FloatBlocks;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.linear.SimplexFactor;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows that may be in the support, and their inner products in float32. They only steer, so they need no margin. */
final class Candidates implements SimplexFactor.Gram, RowPasses.RangeTask {
    private static final int BLOCK = FloatBlocks.ROWS;

    /** This many entries of a block stay in the first-level cache while the other blocks pass. */
    private static final int DEPTH = 384;

    /** Lengths are in units of about the radius, so this is about as large as the entries. */
    private static final double CONSTANT = 1;

    private final int dimension;
    private final FloatBlocks blocks;
    private final FloatBlocks.Stage stage;
    private final float[] tile = new float[FloatBlocks.TILE];
    private float[][] products = {};
    private int[] ids = {};
    private int size, known;

    private @Nullable Rows rows;
    private double[] origin = {};
    private double scale;
    private boolean copying;

    Candidates(int dimension) {
        this.dimension = dimension;
        blocks = new FloatBlocks(dimension);
        stage = new FloatBlocks.Stage(dimension);
    }

    void clear() {
        size = 0;
        known = 0;
    }

    int size() {
        return size;
    }

    int id(int candidate) {
        return ids[candidate];
    }

    /** Call {@link #multiply} after the last. */
    void add(int id) {
        if (size == ids.length) {
            ids = Arrays.copyOf(ids, 2 * size + BLOCK);
        }
        ids[size++] = id;
    }

    /** Copies the new rows, and takes their products with all. With no {@code passes} it stays on this thread, and allocates only to grow. */
    void multiply(Rows from, double[] center, double factor, ArrayKernel arrays, @Nullable RowPasses passes) {
        int first = known / BLOCK, count = Math.ceilDiv(size, BLOCK) - first;
        blocks.reserve(size);
        if (products.length < (first + count) * BLOCK) {
            float[][] old = products;
            int capacity = (first + count + count / 4 + 1) * BLOCK;
            products = new float[capacity][capacity];
            for (int i = 0; i < known; i++) {
                System.arraycopy(old[i], 0, products[i], 0, known);
            }
        }
        if (passes == null) {
            blocks.fill(from, ids, known, size, center, factor, stage);
            for (int block = first; block < first + count; block++) {
                multiplyBlock(block, arrays, tile);
            }
        } else {
            rows = from;
            origin = center;
            scale = factor;
            copying = true;
            passes.forRanges(count, 1, 4L * (size - known) * dimension, this);
            copying = false;
            passes.forRanges(count, 1, (long) (size - known) * size * dimension / 8, this);
            rows = null;
        }
        known = size;
    }

    /** Later blocks have more products, so they go first. */
    @Override
    public void run(RowKernel kernel, int chunk, int from, int to) {
        int block = (size - 1) / BLOCK - chunk;
        if (copying) {
            blocks.fill(
                    Objects.requireNonNull(rows),
                    ids,
                    Math.max(known, block * BLOCK),
                    Math.min(size, (block + 1) * BLOCK),
                    origin,
                    scale,
                    new FloatBlocks.Stage(dimension));
        } else {
            multiplyBlock(block, kernel.arrays(), new float[FloatBlocks.TILE]);
        }
    }

    private void multiplyBlock(int block, ArrayKernel arrays, float[] sums) {
        int first = block * BLOCK, end = Math.min(size, first + BLOCK);
        for (int entry = 0; entry < dimension; entry += DEPTH) {
            for (int other = 0; other <= block; other++) {
                arrays.floatTile(
                        blocks.block(block),
                        BLOCK * entry,
                        blocks.block(other),
                        BLOCK * entry,
                        Math.min(DEPTH, dimension - entry),
                        sums);
                for (int i = first; i < end; i++) {
                    for (int c = 0; c < BLOCK && entry > 0; c++) {
                        sums[BLOCK * (i - first) + c] += products[i][other * BLOCK + c];
                    }
                    System.arraycopy(sums, BLOCK * (i - first), products[i], other * BLOCK, BLOCK);
                }
            }
        }
        for (int j = 0; j < first; j++) {
            float[] mirrored = products[j];
            for (int i = first; i < end; i++) {
                mirrored[i] = products[i][j];
            }
        }
    }

    /** One candidate's products with all. */
    float[] productsOf(int candidate) {
        return products[candidate];
    }

    @Override
    public void copyEntries(int i, int[] columns, int from, int count, double[] into) {
        float[] row = products[i];
        for (int p = from; p < count; p++) {
            into[p] = row[columns[p]] + CONSTANT;
        }
    }

    @Override
    public double diagonal(int i) {
        return products[i][i] + CONSTANT;
    }
}
