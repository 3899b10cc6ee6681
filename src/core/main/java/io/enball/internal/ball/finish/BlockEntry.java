package io.enball.internal.ball.finish;

import static io.enball.internal.engine.linear.TriangleProduct.STRIP;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Panel;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.linear.Cholesky;
import io.enball.internal.engine.linear.TriangleProduct;
import io.enball.internal.engine.scan.RowPasses;
import java.util.function.BooleanSupplier;

/**
 * Adds many rows to a basis at once. Their dot products come from one cache-blocked matrix product, which runs at the
 * speed of arithmetic where one row at a time runs at the speed of memory. That is 4.4 times as quick on a sphere of 2,400 x
 * 1,500, and level on one of 20,000 x 100.
 */
final class BlockEntry {
    /** Edges come from dot products of rows here, which cancel; so only clearly independent rows are taken. */
    private static final double CLEARLY_INDEPENDENT = 1e-6;

    private final WorkingSet set;
    private final Cholesky factor;
    private final int held;
    private final int total;
    private final TriangleProduct products;
    private final double[][] dots;
    private final double[] baseDots;
    private final BooleanSupplier giveUp;

    private BlockEntry(WorkingSet set, DualPoint dual, Cholesky factor, int[] entering, BooleanSupplier giveUp) {
        this.set = set;
        this.factor = factor;
        this.giveUp = giveUp;
        held = dual.size();
        total = held + entering.length;
        int[] slots = new int[total];
        System.arraycopy(dual.slots(), 0, slots, 0, held);
        System.arraycopy(entering, 0, slots, held, entering.length);
        int[] starts = new int[total];
        for (int p = 0; p < total; p++) {
            starts[p] = slots[p] * set.dimension();
        }
        dots = new double[entering.length][];
        products = new TriangleProduct(set.values(), starts, dots, held, 1);
        double[] minusBase = new double[set.dimension()];
        set.copyRow(slots[0], minusBase);
        for (int j = 0; j < minusBase.length; j++) {
            minusBase[j] = -minusBase[j];
        }
        baseDots = new double[total];
        set.passes().slopes(slots, total, new double[set.dimension()], minusBase, baseDots);
    }

    /** Whether the basis is far enough from dependence to take rows this way. */
    static boolean suits(Basis basis, DualPoint dual) {
        return basis.factor().smallestPivot() > CLEARLY_INDEPENDENT * dual.bound() * dual.bound();
    }

    /** Admits the clearly independent ones of the entering rows, in order, each with its weight. */
    static void admit(
            WorkingSet set, DualPoint dual, Basis basis, int[] entering, double[] weights, BooleanSupplier giveUp) {
        BlockEntry block = new BlockEntry(set, dual, basis.factor(), entering, giveUp);
        long cost = (long) entering.length * block.total * (set.dimension() + block.held / 2) / 4;
        int strips = Math.ceilDiv(entering.length, STRIP);
        // Later strips are longer, so they go first.
        set.passes().forRanges(strips, 1, cost, new RowPasses.RangeTask() {
            @Override
            public void run(RowKernel kernel, int chunk, int from, int to) {
                block.strip(strips - 1 - chunk, kernel.arrays());
            }
        });
        int[] taken = new int[entering.length];
        int takenCount = 0, edges = block.held - 1;
        for (int e = 0; e < entering.length && dual.size() <= set.dimension() && !giveUp.getAsBoolean(); e++) {
            double[] row = block.dots[e];
            double length = row[edges + e];
            for (int t = 0; t < takenCount; t++) {
                row[edges + t] = row[edges + taken[t]];
            }
            basis.factor().forward(row, edges);
            double pivot = length - set.passes().arrays().dot(row, 0, row, 0, edges + takenCount);
            if (pivot > CLEARLY_INDEPENDENT * (length + block.baseDots[0])) {
                basis.append(entering[e], weights[e], row, pivot);
                taken[takenCount++] = e;
            }
        }
    }

    /** For one strip of entering rows: their edges' dot products with all before them, projected on the old basis. */
    private void strip(int strip, ArrayKernel arrays) {
        int from = held + strip * STRIP, to = Math.min(total, from + STRIP);
        for (int i = from; i < to; i++) {
            double[] row = new double[i];
            for (int j = 1; j <= i; j++) {
                row[j - 1] = baseDots[0] - baseDots[i] - baseDots[j];
            }
            dots[i - held] = row;
        }
        for (int column = 0; column < set.dimension() && !giveUp.getAsBoolean(); column += Panel.DEPTH) {
            products.addStrip(from, to, column, Math.min(set.dimension(), column + Panel.DEPTH), arrays);
        }
        for (int edge = 0; edge < held - 1; edge++) {
            for (int i = from; i < to; i++) {
                factor.forwardStep(dots[i - held], edge, arrays);
            }
        }
    }
}
