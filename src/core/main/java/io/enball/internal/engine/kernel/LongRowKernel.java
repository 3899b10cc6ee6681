package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.Meter;
import org.jspecify.annotations.Nullable;

/** The row kernels for eight columns or more. It chooses between each vector loop and its twin, and stages the rows that they cannot read in place. */
@SuppressWarnings("EnumOrdinal") // Never stored.
final class LongRowKernel extends RowKernel {
    private final Measures measures = new Measures();
    private final @Nullable RowLoops[] vectors = new RowLoops[Loop.RANK_PRODUCT.ordinal() + 1];
    private @Nullable RowLoops twins;
    private @Nullable Tile vectorTile;

    private LongRowKernel(Rows rows, Meter meter) {
        super(rows, meter);
    }

    /** Unlike a constructor, this lets the caller's class be verified without loading this one. */
    static RowKernel of(Rows rows, Meter meter) {
        return new LongRowKernel(rows, meter);
    }

    @Override
    public double reaches(long offset, int @Nullable [] picks, int count, double[] x, double[] radii, double[] into) {
        return measure(
                Loop.DISTANCES, measures.set(x, x, null, null).withReaches(0, radii, into), offset, picks, 0, count);
    }

    @Override
    public double reachesAndSlopes(int[] picks, int from, int to, double[] x, double[] d, Line line, double[] into) {
        measures.set(x, d, line.squared(), line.slopes()).withReaches(line.mu(), line.radii(), into);
        return measure(Loop.DISTANCES_AND_SLOPES, measures, 0, picks, from, to);
    }

    @Override
    public void squaredDistances(long firstRow, int count, double[] x, double[] into, int at) {
        measure(Loop.DISTANCES, measures.set(x, x, into, null), firstRow - at, null, at, at + count);
    }

    @Override
    public void squaredDistances(long offset, int[] picks, int from, int to, double[] x, double[] into) {
        measure(Loop.DISTANCES, measures.set(x, x, into, null), offset, picks, from, to);
    }

    @Override
    public void distancesAndSlopes(
            int @Nullable [] picks, int from, int to, double[] x, double[] d, double[] squared, double[] slopes) {
        measure(Loop.DISTANCES_AND_SLOPES, measures.set(x, d, squared, slopes), 0, picks, from, to);
    }

    @Override
    public void slopes(long offset, int[] picks, int from, int to, double[] x, double[] d, double[] into) {
        measure(Loop.SLOPES, measures.set(x, d, null, into), offset, picks, from, to);
    }

    private double measure(Loop loop, Measures wanted, long offset, int @Nullable [] picks, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        return choose(loop, to - from).reaches(wanted, offset, picks, from, to);
    }

    @Override
    public void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        choose(Loop.COMBINE, to - from).combine(picks, weights, from, to, x, into);
    }

    @Override
    public void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into) {
        choose(Loop.RANK_PRODUCT, 2L * (to - from)).rankProduct(picks, weights, from, to, x, d, into);
    }

    /** The loops that are to do the work of reading so many rows. */
    private RowLoops choose(Loop loop, long count) {
        if (meter.passesPlain(count * dimension)) {
            return twins();
        }
        Element element = storage.element().isNarrow() ? Element.FLOAT32 : storage.element();
        LoopGate gate = LoopGate.of(loop, element, isStaged() ? Storage.Backing.ARRAY : storage.backing());
        if (!meter.takesVector(gate, count * dimension)) {
            return twins();
        }
        RowLoops loops = vectors[loop.ordinal()];
        if (loops == null) {
            RowLoops any = (RowLoops) gate.vectors(meter.lanes());
            if (isStaged()) {
                vectorTile = vectorTile == null ? StagedRows.tileFor(storage, element) : vectorTile;
                loops = StagedRows.of(vectorTile, any.over(vectorTile.storage));
            } else {
                loops = any.over(storage);
            }
            vectors[loop.ordinal()] = loops;
        }
        return loops;
    }

    private RowLoops twins() {
        if (twins == null) {
            Tile tile = isDoubleArray() ? null : StagedRows.tileFor(storage, Element.FLOAT64);
            twins = tile == null ? PlainRows.of(storage) : StagedRows.of(tile, PlainRows.of(tile.storage));
        }
        return twins;
    }
}
