package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * Kernels (a) and (c), with the Vector API. {@link PlainRows} is their twin, and {@link Variant} makes a copy of this class for each layout and width.
 *
 * <p>The four rows of a quad are a, b, c and e. With four lanes, a row's eight slots are two vectors that take turns. With two lanes, there are also two
 * sweeps. The helpers that load come first in each method, since C2 stops inlining once a method has grown large, and would then box their vectors.
 */
final class VectorRows extends RowLoops {
    private static final Variant VARIANT = Variant.of(MethodHandles.lookup());
    private static final boolean SQUARES = VARIANT.loop() != Loop.SLOPES, SLOPES = VARIANT.loop() != Loop.DISTANCES;
    private static final boolean FLOAT32 = VARIANT.element() == Element.FLOAT32,
            NATIVE = VARIANT.backing() == Storage.Backing.NATIVE,
            NESTED = VARIANT.backing() == Storage.Backing.ARRAYS;
    private static final int LANES = VARIANT.lanes(), SPREAD = LANES == 8 ? 2 : 1;
    private static final boolean TURNS = LANES < SLOTS;

    private static final VectorSpecies<Double> DOUBLES =
            VectorSpecies.of(double.class, VectorShape.forBitSize(64 * LANES));
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(32 * LANES));
    private static final VectorShuffle<Double> SWAP_HALVES = Folds.swap(DOUBLES, LANES / 2),
            SWAP_QUARTERS = Folds.swap(DOUBLES, LANES / 4),
            SWAP_PAIRS = Folds.swap(DOUBLES, 1);
    private static final VectorMask<Double> HALVES = Folds.upper(DOUBLES, LANES / 2),
            QUARTERS = Folds.upper(DOUBLES, LANES / 4);
    private static final Class<?> SEGMENT = MemorySegment.NULL.getClass();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private final Storage storage;
    private final Object values;
    private final long origin, step;
    private final int n;

    /** Steps that C2 cannot count by. It would split a counted loop in three, which for 100 columns costs a quarter of the speed. */
    private final int stride, lanes;

    /** A quad's slots, for its squares and then for its dot products. */
    private final double[] slots = new double[2 * QUAD * SLOTS];

    /** Row k's sums and its g, at {@code SPREAD * k}. */
    private final double[] squares = new double[SLOTS], dots = new double[SLOTS], roots = new double[SLOTS];

    private final long[] quadStarts = new long[QUAD];
    private final double[] quadWeights = new double[QUAD];

    VectorRows(Storage storage) {
        this.storage = storage;
        values = storage.address().memory();
        origin = storage.address().origin();
        step = storage.address().step();
        n = storage.columns();
        stride = TURNS ? SLOTS / 2 : SLOTS;
        lanes = LANES;
    }

    @Override
    RowLoops over(Storage rows) {
        return new VectorRows(rows);
    }

    /**
     * Kernel (a). It takes each row from memory to
     *
     * <pre>g_i = sqrt(|x - c_i|^2 + mu^2),   f_i = g_i + r_i</pre>
     *
     * and returns the largest f_i. For Algorithm 2, the same sweep gives the slope (x - c_i) . d, which fixes f_i all along the line search.
     */
    @Override
    double reaches(Measures measures, long offset, int @Nullable [] picks, int from, int to) {
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        double[] x = measures.x, d = measures.d;
        double largest = 0;
        int quarter = quarterOf(from, to), last = to - 1;
        for (int first = from; first < from + quarter; first++) {
            long sa = startOf(offset, picks, first), sb = startOf(offset, picks, Math.min(first + quarter, last));
            long sc = startOf(offset, picks, Math.min(first + 2 * quarter, last)),
                    se = startOf(offset, picks, Math.min(first + 3 * quarter, last));
            Object a = row(sa), b = row(sb), c = row(sc), e = row(se);
            for (int block = 0, end; block < n; block = end) {
                end = blockEnd(block, n);
                int whole = end & -SLOTS;
                for (int slot = 0; slot < SLOTS / 2; slot += LANES) {
                    DoubleVector zero = DoubleVector.zero(DOUBLES);
                    DoubleVector qa = zero,
                            qb = zero,
                            qc = zero,
                            qe = zero,
                            qa2 = zero,
                            qb2 = zero,
                            qc2 = zero,
                            qe2 = zero;
                    DoubleVector pa = zero,
                            pb = zero,
                            pc = zero,
                            pe = zero,
                            pa2 = zero,
                            pb2 = zero,
                            pc2 = zero,
                            pe2 = zero;
                    // The whole steps of eight columns, and then the last eight.
                    for (int tail = 0; tail < (whole < end ? 2 : 1); tail++) {
                        int stop = tail == 0 ? whole : end;
                        for (int j = slot + (tail == 0 ? block : end - SLOTS); j < stop; j += stride) {
                            DoubleVector ca = load(a, sa, j),
                                    cb = load(b, sb, j),
                                    cc = load(c, sc, j),
                                    ce = load(e, se, j);
                            DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
                            DoubleVector ua = xj.sub(ca), ub = xj.sub(cb), uc = xj.sub(cc), ue = xj.sub(ce);
                            if (tail != 0) {
                                DoubleVector fresh = DoubleVector.fromArray(DOUBLES, FRESH, j - whole + SLOTS);
                                ua = ua.mul(fresh);
                                ub = ub.mul(fresh);
                                uc = uc.mul(fresh);
                                ue = ue.mul(fresh);
                            }
                            if (SQUARES) {
                                DoubleVector ta = ua.fma(ua, qa),
                                        tb = ub.fma(ub, qb),
                                        tc = uc.fma(uc, qc),
                                        te = ue.fma(ue, qe);
                                qa = TURNS ? qa2 : ta;
                                qb = TURNS ? qb2 : tb;
                                qc = TURNS ? qc2 : tc;
                                qe = TURNS ? qe2 : te;
                                qa2 = ta;
                                qb2 = tb;
                                qc2 = tc;
                                qe2 = te;
                            }
                            if (SLOPES) {
                                DoubleVector dj = DoubleVector.fromArray(DOUBLES, d, j);
                                DoubleVector ta = ua.fma(dj, pa),
                                        tb = ub.fma(dj, pb),
                                        tc = uc.fma(dj, pc),
                                        te = ue.fma(dj, pe);
                                pa = TURNS ? pa2 : ta;
                                pb = TURNS ? pb2 : tb;
                                pc = TURNS ? pc2 : tc;
                                pe = TURNS ? pe2 : te;
                                pa2 = ta;
                                pb2 = tb;
                                pc2 = tc;
                                pe2 = te;
                            }
                        }
                    }
                    // Adds up the slots of all four rows at once: for the squares, and for the dot products.
                    for (int sum = SQUARES ? 0 : 1; sum < (SLOPES ? 2 : 1); sum++) {
                        boolean q = SQUARES && (!SLOPES || sum == 0);
                        DoubleVector ta = q ? qa : pa, tb = q ? qb : pb, tc = q ? qc : pc, te = q ? qe : pe;
                        if (TURNS) {
                            ta = ta.add(q ? qa2 : pa2);
                            tb = tb.add(q ? qb2 : pb2);
                            tc = tc.add(q ? qc2 : pc2);
                            te = te.add(q ? qe2 : pe2);
                        }
                        double[] sums = q ? squares : dots;
                        if (LANES == 2) { // x86 has no mask of two doubles.
                            int at = sum * QUAD * SLOTS + slot;
                            ta.intoArray(slots, at);
                            tb.intoArray(slots, at + SLOTS);
                            tc.intoArray(slots, at + 2 * SLOTS);
                            te.intoArray(slots, at + 3 * SLOTS);
                            for (int k = 0; k < QUAD && slot > 0; k++) {
                                sums[k] = total(sum * QUAD + k) + (block == 0 ? 0 : sums[k]);
                            }
                        } else {
                            DoubleVector ac = ta.blend(tc, HALVES)
                                    .add(tc.blend(ta, HALVES).rearrange(SWAP_HALVES));
                            DoubleVector be = tb.blend(te, HALVES)
                                    .add(te.blend(tb, HALVES).rearrange(SWAP_HALVES));
                            DoubleVector all = ac.blend(be, QUARTERS)
                                    .add(be.blend(ac, QUARTERS).rearrange(SWAP_QUARTERS));
                            all = LANES == 8 ? all.add(all.rearrange(SWAP_PAIRS)) : all;
                            (block == 0 ? all : all.add(DoubleVector.fromArray(DOUBLES, sums, 0))).intoArray(sums, 0);
                        }
                    }
                }
            }
            double[] squared = measures.squared, slopes = measures.slopes, reaches = measures.reaches;
            if (SQUARES && reaches != null) {
                for (int k = 0; k < SPREAD * QUAD; k += LANES) {
                    DoubleVector.fromArray(DOUBLES, squares, k)
                            .add(measures.mu * measures.mu)
                            .sqrt()
                            .intoArray(roots, k);
                }
            }
            for (int k = 0, p = first; k < QUAD && p < to; k++, p += quarter) {
                if (SQUARES && squared != null) {
                    squared[p] = squares[SPREAD * k];
                }
                if (SLOPES && slopes != null) {
                    slopes[p] = dots[SPREAD * k];
                }
                if (SQUARES && reaches != null) {
                    double radius = measures.radii[p], f = radius < 0 ? Double.NaN : roots[SPREAD * k] + radius;
                    reaches[p] = f;
                    largest = f <= largest ? largest : Math.max(largest, f);
                }
            }
        }
        return largest;
    }

    /**
     * Kernel (c), the rank-|S| part of the Hessian's product with d, from section 3.2:
     *
     * <pre>sum over i in S of w_i ((x - c_i) . d) (x - c_i),   w_i = (1 / mu - 1 / g_i) lambda_i / g_i^2</pre>
     *
     * It takes a quad's slopes from memory, and adds up its rows while they are still in the cache.
     */
    @Override
    void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into) {
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        int quarter = quarterOf(from, to), whole = n & -SLOTS;
        for (int first = from; first < from + quarter; first++) {
            takeQuad(picks, weights, first, quarter, to);
            long sa = quadStarts[0], sb = quadStarts[1], sc = quadStarts[2], se = quadStarts[3];
            Object a = row(sa), b = row(sb), c = row(sc), e = row(se);
            for (int slot = 0; slot < SLOTS / 2; slot += LANES) {
                DoubleVector pa = DoubleVector.zero(DOUBLES),
                        pb = pa,
                        pc = pa,
                        pe = pa,
                        pa2 = pa,
                        pb2 = pa,
                        pc2 = pa,
                        pe2 = pa;
                for (int tail = 0; tail < (whole < n ? 2 : 1); tail++) {
                    int stop = tail == 0 ? whole : n;
                    for (int j = slot + (tail == 0 ? 0 : n - SLOTS); j < stop; j += stride) {
                        DoubleVector ca = load(a, sa, j), cb = load(b, sb, j), cc = load(c, sc, j), ce = load(e, se, j);
                        DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j),
                                dj = DoubleVector.fromArray(DOUBLES, d, j);
                        dj = tail == 0 ? dj : dj.mul(DoubleVector.fromArray(DOUBLES, FRESH, j - whole + SLOTS));
                        DoubleVector ta = xj.sub(ca).fma(dj, pa),
                                tb = xj.sub(cb).fma(dj, pb),
                                tc = xj.sub(cc).fma(dj, pc),
                                te = xj.sub(ce).fma(dj, pe);
                        pa = TURNS ? pa2 : ta;
                        pb = TURNS ? pb2 : tb;
                        pc = TURNS ? pc2 : tc;
                        pe = TURNS ? pe2 : te;
                        pa2 = ta;
                        pb2 = tb;
                        pc2 = tc;
                        pe2 = te;
                    }
                }
                (TURNS ? pa.add(pa2) : pa).intoArray(slots, slot);
                (TURNS ? pb.add(pb2) : pb).intoArray(slots, SLOTS + slot);
                (TURNS ? pc.add(pc2) : pc).intoArray(slots, 2 * SLOTS + slot);
                (TURNS ? pe.add(pe2) : pe).intoArray(slots, 3 * SLOTS + slot);
            }
            for (int k = 0; k < QUAD; k++) {
                quadWeights[k] *= total(k);
            }
            addQuad(x, into);
        }
    }

    /** Past the range's end, its last row stands in with no weight. */
    private void takeQuad(int[] picks, double[] weights, int first, int quarter, int to) {
        for (int k = 0; k < QUAD; k++) {
            int p = first + k * quarter;
            quadStarts[k] = origin + step * picks[Math.min(p, to - 1)];
            quadWeights[k] = p < to ? weights[p] : 0;
        }
    }

    /** Adds the sum of w (x - c) over the quad. */
    private void addQuad(double[] x, double[] into) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        long sa = quadStarts[0], sb = quadStarts[1], sc = quadStarts[2], se = quadStarts[3];
        Object a = row(sa), b = row(sb), c = row(sc), e = row(se);
        DoubleVector wa = DoubleVector.broadcast(DOUBLES, quadWeights[0]),
                wb = DoubleVector.broadcast(DOUBLES, quadWeights[1]);
        DoubleVector wc = DoubleVector.broadcast(DOUBLES, quadWeights[2]),
                we = DoubleVector.broadcast(DOUBLES, quadWeights[3]);
        // The last step overlaps the one before, so it starts from what its columns held at first.
        int last = n - LANES;
        DoubleVector end = DoubleVector.fromArray(DOUBLES, into, last);
        for (int column = 0; column < n; column += lanes) {
            int j = Math.min(column, last);
            DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j),
                    sum = column < last ? DoubleVector.fromArray(DOUBLES, into, j) : end;
            sum = xj.sub(load(a, sa, j)).fma(wa, sum);
            sum = xj.sub(load(b, sb, j)).fma(wb, sum);
            sum = xj.sub(load(c, sc, j)).fma(wc, sum);
            xj.sub(load(e, se, j)).fma(we, sum).intoArray(into, j);
        }
    }

    @Override
    void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into) {
        int quarter = quarterOf(from, to);
        for (int first = from; first < from + quarter; first++) {
            takeQuad(picks, weights, first, quarter, to);
            addQuad(x, into);
        }
    }

    /** One row's slots, added 4 apart, then 2, then 1. Vectors that take turns have done the first already. */
    private double total(int row) {
        int s = SLOTS * row;
        double[] t = slots;
        return TURNS
                ? (t[s] + t[s + 2]) + (t[s + 1] + t[s + 3])
                : ((t[s] + t[s + 4]) + (t[s + 2] + t[s + 6])) + ((t[s + 1] + t[s + 5]) + (t[s + 3] + t[s + 7]));
    }

    private long startOf(long offset, int @Nullable [] picks, int p) {
        return origin + step * (offset + (picks == null ? p : picks[p]));
    }

    /** In a segment a row is a slice, since slices of one length share their bounds check. Once C2 knows the segment's class, it allocates none. */
    private Object row(long start) {
        if (NATIVE) {
            Object segment = values;
            if (segment.getClass() != SEGMENT) {
                throw new AssertionError("not plain native memory");
            }
            long bytes = FLOAT32 ? Float.BYTES : Double.BYTES;
            return ((MemorySegment) segment).asSlice(bytes * start, bytes * n, 1);
        }
        if (!NESTED) {
            return values;
        }
        Object row = FLOAT32 ? ((float[][]) values)[(int) start] : ((double[][]) values)[(int) start];
        if (row == null || (FLOAT32 ? ((float[]) row).length : ((double[]) row).length) != n) {
            throw storage.ragged();
        }
        return row;
    }

    /** A row's values from column j on, as doubles. */
    private static DoubleVector load(Object row, long start, int j) {
        int index = NESTED ? j : (int) start + j;
        if (!FLOAT32) {
            return NATIVE
                    ? DoubleVector.fromMemorySegment(DOUBLES, (MemorySegment) row, 8L * j, ORDER)
                    : DoubleVector.fromArray(DOUBLES, (double[]) row, index);
        }
        FloatVector floats = NATIVE
                ? FloatVector.fromMemorySegment(FLOATS, (MemorySegment) row, 4L * j, ORDER)
                : FloatVector.fromArray(FLOATS, (float[]) row, index);
        return (DoubleVector) floats.convertShape(VectorOperators.F2D, DOUBLES, 0);
    }
}
