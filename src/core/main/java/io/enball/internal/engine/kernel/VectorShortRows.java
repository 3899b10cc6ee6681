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

/** Measures packed rows of the plane or of space, with a row in each lane. Its twin is {@link PlainShortRows#distances}. */
final class VectorShortRows implements ShortRowLoops {
    private static final Variant VARIANT = Variant.of(MethodHandles.lookup());
    private static final boolean FLOAT32 = VARIANT.element() == Element.FLOAT32,
            NATIVE = VARIANT.backing() == Storage.Backing.NATIVE;
    private static final int LANES = VARIANT.lanes(), N = VARIANT.loop() == Loop.PAIRS ? 2 : 3;
    private static final VectorSpecies<Double> DOUBLES =
            VectorSpecies.of(double.class, VectorShape.forBitSize(64 * LANES));
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(32 * LANES));
    private static final Class<?> SEGMENT = MemorySegment.NULL.getClass();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    // Of three vectors of triples, each lane holds each coordinate once. Two masks blend a coordinate together, and a
    // shuffle orders it.
    private static final VectorMask<Double> X1 = holding(1, 0),
            X2 = holding(2, 0),
            Y1 = holding(1, 1),
            Y2 = holding(2, 1),
            Z1 = holding(1, 2),
            Z2 = holding(2, 2);
    private static final VectorShuffle<Double> XS = everyThird(0), YS = everyThird(1), ZS = everyThird(2);

    private static final VectorMask<Double> ODD = Folds.upper(DOUBLES, 1);
    private static final VectorShuffle<Double> SWAP = Folds.swap(DOUBLES, 1), UNZIP = unzip();

    private final Object values;
    private final long origin;

    /** A step that C2 cannot count by, as in {@link VectorRows}. */
    private final int lanes;

    VectorShortRows(Storage storage) {
        values = storage.address().memory();
        origin = storage.address().origin();
        lanes = LANES;
    }

    @Override
    public ShortRowLoops over(Storage rows) {
        return new VectorShortRows(rows);
    }

    @Override
    public int distances(long firstRow, int rows, double[] pattern, double[] into, int at) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        // x86 has no mask of two doubles, and two lanes would gain little.
        int whole = LANES == 2 ? 0 : rows & -LANES;
        if (whole == 0) {
            return 0;
        }
        Object memory = values;
        if (NATIVE && memory.getClass() != SEGMENT) {
            throw new AssertionError("not plain native memory");
        }
        DoubleVector x0 = DoubleVector.fromArray(DOUBLES, pattern, 0),
                x1 = N == 2 ? x0 : DoubleVector.fromArray(DOUBLES, pattern, LANES);
        DoubleVector x2 = N == 2 ? x0 : DoubleVector.fromArray(DOUBLES, pattern, 2 * LANES);
        long cursor = origin + N * firstRow;
        for (int i = 0; i < whole; i += lanes, cursor += (long) N * LANES) {
            DoubleVector a = load(memory, cursor),
                    b = load(memory, cursor + LANES),
                    c = N == 2 ? b : load(memory, cursor + 2L * LANES);
            a = x0.sub(a);
            b = x1.sub(b);
            if (N == 2) {
                DoubleVector u = a.blend(b, ODD), v = b.blend(a, ODD).rearrange(SWAP);
                u.mul(u).add(v.mul(v)).rearrange(UNZIP).intoArray(into, at + i);
            } else {
                c = x2.sub(c);
                DoubleVector u = a.blend(b, X1).blend(c, X2).rearrange(XS),
                        v = a.blend(b, Y1).blend(c, Y2).rearrange(YS),
                        w = a.blend(b, Z1).blend(c, Z2).rearrange(ZS);
                u.mul(u).add(v.mul(v)).add(w.mul(w)).intoArray(into, at + i);
            }
        }
        return whole;
    }

    private static DoubleVector load(Object memory, long index) {
        if (!FLOAT32) {
            return NATIVE
                    ? DoubleVector.fromMemorySegment(DOUBLES, (MemorySegment) memory, 8 * index, ORDER)
                    : DoubleVector.fromArray(DOUBLES, (double[]) memory, (int) index);
        }
        FloatVector floats = NATIVE
                ? FloatVector.fromMemorySegment(FLOATS, (MemorySegment) memory, 4 * index, ORDER)
                : FloatVector.fromArray(FLOATS, (float[]) memory, (int) index);
        return (DoubleVector) floats.convertShape(VectorOperators.F2D, DOUBLES, 0);
    }

    private static VectorMask<Double> holding(int vector, int coordinate) {
        boolean[] holds = new boolean[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            holds[lane] = (vector * LANES + lane) % 3 == coordinate;
        }
        return VectorMask.fromValues(DOUBLES, holds);
    }

    private static VectorShuffle<Double> everyThird(int coordinate) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = (3 * lane + coordinate) % LANES;
        }
        return VectorShuffle.fromValues(DOUBLES, sources);
    }

    /** The even lanes, and then the odd ones. */
    private static VectorShuffle<Double> unzip() {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = 2 * lane % LANES + 2 * lane / LANES;
        }
        return VectorShuffle.fromValues(DOUBLES, sources);
    }
}
