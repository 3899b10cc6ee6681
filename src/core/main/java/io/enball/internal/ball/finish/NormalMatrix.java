package io.enball.internal.ball.finish;

import static io.enball.internal.engine.linear.TriangleProduct.STRIP;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.kernel.Panel;
import io.enball.internal.engine.linear.Cholesky;
import io.enball.internal.engine.linear.TriangleProduct;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Forms and factors the sum of d_i a_i a_i^T over the working set, where a_i is x - c_i with one more entry. */
final class NormalMatrix {
    /** This many rows at a time are transposed, so that the sums become dot products. */
    private static final int PANEL_ROWS = Panel.DEPTH;

    /** A stride that is a power of two would put all columns in the same few cache sets. */
    private static final int STRIDE = PANEL_ROWS + 8;

    /** A pivot under this share of its diagonal entry is only rounding error. */
    private static final double LOST = 1e-14;

    private static final int BLOCK_ROWS = 48;

    /** A row whose root is under this share of the (n + 1)-th largest is left out. Late steps then cost much less. */
    private static final double NEGLIGIBLE = 1e-2;

    private final WorkingSet set;
    private final double[] x;
    private final double[] lastEntries;
    private final int order;
    private final double[][] lower;
    private final double[] panel;
    private final TriangleProduct products;
    private final Cholesky factor;
    private final BooleanSupplier giveUp;

    NormalMatrix(WorkingSet set, double[] x, double[] lastEntries, BooleanSupplier giveUp) {
        this.giveUp = giveUp;
        this.set = set;
        this.x = x;
        this.lastEntries = lastEntries;
        order = set.dimension() + 1;
        lower = new double[order][];
        panel = new double[order * STRIDE];
        int[] starts = new int[order];
        for (int j = 0; j < order; j++) {
            lower[j] = new double[j + 1];
            starts[j] = j * STRIDE;
        }
        products = new TriangleProduct(panel, starts, lower, 0, 0);
        factor = new Cholesky(set.passes().arrays());
    }

    /** Factors the sum, with {@code ridge} on the diagonal of the coordinates. Returns false if it gave up. */
    boolean factor(double[] rootsOfD, double ridge) {
        for (int j = 0; j < order; j++) {
            Arrays.fill(lower[j], 0);
            lower[j][j] = j < order - 1 ? ridge : 0;
        }
        int[] slots = weightySlots(rootsOfD);
        for (int first = 0; first < slots.length && !giveUp.getAsBoolean(); first += PANEL_ROWS) {
            addPanel(Arrays.copyOfRange(slots, first, Math.min(slots.length, first + PANEL_ROWS)), rootsOfD);
        }
        factor.clear();
        for (int j = 0; j < order && !giveUp.getAsBoolean(); j++) {
            if (j % BLOCK_ROWS == 0) {
                projectBlock(j);
            }
            double[] row = lower[j];
            factor.forward(row, j - j % BLOCK_ROWS);
            double pivot = row[j] - set.passes().arrays().dot(row, 0, row, 0, j);
            // A vast pivot holds that unknown at 0.
            factor.append(row, pivot > LOST * row[j] ? pivot : Double.MAX_VALUE);
        }
        return factor.size() == order;
    }

    /** Takes the next rows through the factor so far together, so that each of its rows is fetched once for many. */
    private void projectBlock(int first) {
        int size = Math.min(BLOCK_ROWS, order - first);
        set.passes().forRanges(size, BLOCK_ROWS / 8, (long) size * first * first / 2, (kernel, chunk, from, to) -> {
            for (int i = 0; i < first; i++) {
                for (int j = first + from; j < first + to; j++) {
                    factor.forwardStep(lower[j], i, kernel.arrays());
                }
            }
        });
    }

    Cholesky toCholesky() {
        return factor;
    }

    void solve(double[] vector) {
        factor.forward(vector, 0);
        factor.backward(vector);
    }

    private int[] weightySlots(double[] rootsOfD) {
        int count = set.size();
        double least = count <= order || Double.isNaN(set.passes().arrays().max(rootsOfD, 0, count))
                ? 0
                : NEGLIGIBLE * Order.select(rootsOfD.clone(), count, count - order);
        return IntStream.range(0, count)
                .filter(slot -> !(rootsOfD[slot] < least))
                .toArray();
    }

    private void addPanel(int[] slots, double[] rootsOfD) {
        int count = slots.length;
        int strips = Math.ceilDiv(order, STRIP);
        set.passes().forRanges(order - 1, STRIP, (long) count * order, (kernel, chunk, from, to) -> {
            for (int i = 0; i < count; i++) {
                transpose(slots[i], rootsOfD[slots[i]], from, to, i);
            }
        });
        for (int i = 0; i < count; i++) {
            panel[(order - 1) * STRIDE + i] = rootsOfD[slots[i]] * lastEntries[slots[i]];
        }
        // Later strips are longer, so they go first.
        set.passes()
                .forRanges(
                        strips,
                        1,
                        (long) count * order * order / 8,
                        (kernel, chunk, unused, unusedToo) ->
                                addStrip((strips - 1 - chunk) * STRIP, count, kernel.arrays()));
    }

    private void transpose(int slot, double scale, int from, int to, int index) {
        double[] values = set.values();
        for (int j = from, row = slot * x.length; j < to; j++) {
            panel[j * STRIDE + index] = scale * (x[j] - values[row + j]);
        }
    }

    private void addStrip(int from, int count, ArrayKernel arrays) {
        if (!giveUp.getAsBoolean()) {
            products.addStrip(from, Math.min(order, from + STRIP), 0, count, arrays);
        }
    }
}
