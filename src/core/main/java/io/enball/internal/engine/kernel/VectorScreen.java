package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The screen's loops with the Vector API, for float32 and every narrower type. They are built like {@link VectorRows}: four strips a, b, c and e come
 * from the quarters of the list, and where a vector has fewer lanes than a sum has slots, two take turns.
 */
final class VectorScreen extends ScreenLoops {
    private static final Variant VARIANT = Variant.of(MethodHandles.lookup());
    private static final Element ELEMENT = VARIANT.element();
    private static final boolean NATIVE = VARIANT.backing() == Storage.Backing.NATIVE,
            NESTED = VARIANT.backing() == Storage.Backing.ARRAYS;
    private static final int BYTES = ELEMENT.bytes(), SLOTS = VARIANT.loop() == Loop.LONG_SCREEN ? 8 : 16;

    /** No vector is shorter than 64 bits, so bytes need eight lanes even on a machine with fewer. There, they never win their race. */
    private static final int LANES = Math.clamp(2L * VARIANT.lanes(), BYTES == 1 ? 8 : 4, SLOTS);

    private static final boolean TURNS = LANES < SLOTS;
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(32 * LANES));
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VectorSpecies<Short> SHORTS =
            VectorSpecies.of(short.class, VectorShape.forBitSize(16 * LANES));
    private static final VectorSpecies<Byte> OCTETS =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Math.max(64, 8 * LANES)));
    private static final VectorShuffle<Float> SWAP_HALVES = Folds.swap(FLOATS, LANES / 2),
            SWAP_QUARTERS = Folds.swap(FLOATS, LANES / 4),
            SWAP_2 = Folds.swap(FLOATS, 2),
            SWAP_1 = Folds.swap(FLOATS, 1);
    private static final VectorMask<Float> HALVES = Folds.upper(FLOATS, LANES / 2),
            QUARTERS = Folds.upper(FLOATS, LANES / 4);
    private static final Class<?> SEGMENT = MemorySegment.NULL.getClass();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private final Storage storage;
    private final Object values;
    private final long origin, step;

    /** Steps that C2 cannot count by, as in {@link VectorRows}. */
    private final int stride, one;

    /** All bits but the sign in each lane where a short row begins, if one begins in the first; 0 in the others. */
    private final int[] rowLanes = new int[LANES];

    VectorScreen(Storage storage) {
        this.storage = storage;
        values = storage.address().memory();
        origin = storage.address().origin();
        step = storage.address().step();
        stride = TURNS ? SLOTS / 2 : SLOTS;
        one = 1;
        for (int lane = 0; lane < LANES; lane++) {
            rowLanes[lane] = lane % step == 0 ? Integer.MAX_VALUE : 0;
        }
    }

    @Override
    ScreenLoops over(Storage rows) {
        return new VectorScreen(rows);
    }

    @Override
    void longRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into) {
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        int quarter = RowLoops.quarterOf(0, count), last = count - 1, whole = columns & -SLOTS;
        long apart = stripRows * step;
        for (int pa = 0; pa < quarter; pa++) {
            int pb = Math.min(pa + quarter, last),
                    pc = Math.min(pa + 2 * quarter, last),
                    pe = Math.min(pa + 3 * quarter, last);
            IntVector largest = IntVector.zero(INTS);
            for (long row = origin; row < origin + apart; row += step) {
                long sa = row + strips[pa] * apart,
                        sb = row + strips[pb] * apart,
                        sc = row + strips[pc] * apart,
                        se = row + strips[pe] * apart;
                Object a = row(sa, columns), b = row(sb, columns), c = row(sc, columns), e = row(se, columns);
                FloatVector zero = FloatVector.zero(FLOATS), sumA = zero, sumB = zero, sumC = zero, sumE = zero;
                for (int slot = 0; slot < SLOTS / 2; slot += LANES) {
                    FloatVector qa = zero,
                            qb = zero,
                            qc = zero,
                            qe = zero,
                            qa2 = zero,
                            qb2 = zero,
                            qc2 = zero,
                            qe2 = zero;
                    for (int tail = 0; tail < (whole < columns ? 2 : 1); tail++) {
                        int stop = tail == 0 ? whole : columns;
                        for (int j = slot + (tail == 0 ? 0 : columns - SLOTS); j < stop; j += stride) {
                            FloatVector ca = load(a, sa, j),
                                    cb = load(b, sb, j),
                                    cc = load(c, sc, j),
                                    ce = load(e, se, j);
                            FloatVector xj = FloatVector.fromArray(FLOATS, x, j);
                            FloatVector ua = xj.sub(ca), ub = xj.sub(cb), uc = xj.sub(cc), ue = xj.sub(ce);
                            if (tail != 0) {
                                FloatVector fresh = FloatVector.fromArray(FLOATS, FRESH, j - whole + 16);
                                ua = ua.mul(fresh);
                                ub = ub.mul(fresh);
                                uc = uc.mul(fresh);
                                ue = ue.mul(fresh);
                            }
                            FloatVector ta = ua.fma(ua, qa),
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
                    }
                    if (TURNS) {
                        qa = qa.add(qa2);
                        qb = qb.add(qb2);
                        qc = qc.add(qc2);
                        qe = qe.add(qe2);
                    }
                    sumA = slot == 0 ? qa : sumA.add(qa);
                    sumB = slot == 0 ? qb : sumB.add(qb);
                    sumC = slot == 0 ? qc : sumC.add(qc);
                    sumE = slot == 0 ? qe : sumE.add(qe);
                }
                // This leaves the total of row k in lane k LANES / 4.
                FloatVector ac =
                        sumA.blend(sumC, HALVES).add(sumC.blend(sumA, HALVES).rearrange(SWAP_HALVES));
                FloatVector be =
                        sumB.blend(sumE, HALVES).add(sumE.blend(sumB, HALVES).rearrange(SWAP_HALVES));
                FloatVector all =
                        ac.blend(be, QUARTERS).add(be.blend(ac, QUARTERS).rearrange(SWAP_QUARTERS));
                all = LANES == 16 ? all.add(all.rearrange(SWAP_2)) : all;
                all = LANES >= 8 ? all.add(all.rearrange(SWAP_1)) : all;
                largest = all.reinterpretAsInts().and(Integer.MAX_VALUE).max(largest);
            }
            into[pa] = Float.intBitsToFloat(largest.lane(0));
            into[pb] = Float.intBitsToFloat(largest.lane(LANES / 4));
            into[pc] = Float.intBitsToFloat(largest.lane(LANES / 2));
            into[pe] = Float.intBitsToFloat(largest.lane(3 * LANES / 4));
        }
    }

    /** Loads that are a float apart add up a row in each lane where one begins, with no shuffle. The last step overlaps the one before. */
    @Override
    void shortRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into) {
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        int quarter = RowLoops.quarterOf(0, count), last = count - 1, rowsAtOnce = (int) ((LANES - 1) / step) + 1;
        int advance = (int) (rowsAtOnce * step),
                lastStep = (int) ((stripRows - rowsAtOnce) * step),
                length = lastStep + columns + LANES - 1;
        long apart = stripRows * step;
        for (int pa = 0; pa < quarter; pa++) {
            int pb = Math.min(pa + quarter, last),
                    pc = Math.min(pa + 2 * quarter, last),
                    pe = Math.min(pa + 3 * quarter, last);
            long sa = origin + strips[pa] * apart,
                    sb = origin + strips[pb] * apart,
                    sc = origin + strips[pc] * apart,
                    se = origin + strips[pe] * apart;
            Object a = row(sa, length), b = row(sb, length), c = row(sc, length), e = row(se, length);
            IntVector starts = IntVector.fromArray(INTS, rowLanes, 0),
                    la = IntVector.zero(INTS),
                    lb = la,
                    lc = la,
                    le = la;
            for (int next = 0; next < lastStep + advance; next += advance) {
                FloatVector qa = FloatVector.zero(FLOATS), qb = qa, qc = qa, qe = qa;
                for (int j = 0, at = Math.min(next, lastStep); j < columns; j += one, at++) {
                    FloatVector ca = load(a, sa, at), cb = load(b, sb, at), cc = load(c, sc, at), ce = load(e, se, at);
                    FloatVector xj = FloatVector.broadcast(FLOATS, x[j]);
                    FloatVector ua = xj.sub(ca), ub = xj.sub(cb), uc = xj.sub(cc), ue = xj.sub(ce);
                    qa = ua.fma(ua, qa);
                    qb = ub.fma(ub, qb);
                    qc = uc.fma(uc, qc);
                    qe = ue.fma(ue, qe);
                }
                la = starts.and(qa.reinterpretAsInts()).max(la);
                lb = starts.and(qb.reinterpretAsInts()).max(lb);
                lc = starts.and(qc.reinterpretAsInts()).max(lc);
                le = starts.and(qe.reinterpretAsInts()).max(le);
            }
            into[pa] = Float.intBitsToFloat(la.reduceLanes(VectorOperators.MAX));
            into[pb] = Float.intBitsToFloat(lb.reduceLanes(VectorOperators.MAX));
            into[pc] = Float.intBitsToFloat(lc.reduceLanes(VectorOperators.MAX));
            into[pe] = Float.intBitsToFloat(le.reduceLanes(VectorOperators.MAX));
        }
    }

    /** As in {@link VectorRows}. */
    private Object row(long start, int length) {
        if (NATIVE) {
            Object segment = values;
            if (segment.getClass() != SEGMENT) {
                throw new AssertionError("not plain native memory");
            }
            return ((MemorySegment) segment).asSlice(BYTES * start, (long) BYTES * length, 1);
        }
        if (!NESTED) {
            return values;
        }
        Object row = ((Object[]) values)[(int) start];
        if (row == null
                || (BYTES == 4 ? ((float[]) row).length : BYTES == 2 ? ((short[]) row).length : ((byte[]) row).length)
                        != length) {
            throw storage.ragged();
        }
        return row;
    }

    /** A row's values from column j on, as floats. */
    private static FloatVector load(Object row, long start, int j) {
        int index = NESTED ? j : (int) start + j;
        if (BYTES == 4) {
            return NATIVE
                    ? FloatVector.fromMemorySegment(FLOATS, (MemorySegment) row, 4L * j, ORDER)
                    : FloatVector.fromArray(FLOATS, (float[]) row, index);
        }
        if (BYTES == 2) {
            ShortVector stored = NATIVE
                    ? ShortVector.fromMemorySegment(SHORTS, (MemorySegment) row, 2L * j, ORDER)
                    : ShortVector.fromArray(SHORTS, (short[]) row, index);
            IntVector bits = (IntVector) stored.convertShape(VectorOperators.S2I, INTS, 0);
            if (ELEMENT == Element.BFLOAT16) {
                return bits.lanewise(VectorOperators.LSHL, 16).reinterpretAsFloats();
            }
            // One scaling would do, but would make infinities and NaN finite. The first two make those overflow.
            return bits.lanewise(VectorOperators.LSHL, 13)
                    .and(0x8fffe000)
                    .reinterpretAsFloats()
                    .mul(0x1p112f)
                    .mul(0x1p112f)
                    .mul(0x1p-112f);
        }
        ByteVector stored = NATIVE
                ? ByteVector.fromMemorySegment(OCTETS, (MemorySegment) row, j, ORDER)
                : ByteVector.fromArray(OCTETS, (byte[]) row, index);
        if (ELEMENT == Element.INT8) {
            return (FloatVector) stored.convertShape(VectorOperators.B2F, FLOATS, 0);
        }
        return (FloatVector) ((IntVector) stored.convertShape(VectorOperators.B2I, INTS, 0))
                .and(0xff)
                .convertShape(VectorOperators.I2F, FLOATS, 0);
    }
}
