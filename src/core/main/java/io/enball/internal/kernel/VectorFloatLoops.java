package io.enball.internal.kernel;

import static io.enball.internal.kernel.VectorLanes.DOUBLES;
import static io.enball.internal.kernel.VectorLanes.LANES;
import static jdk.incubator.vector.VectorOperators.F2D;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector loops over native or mapped float32, which is widened exactly as it is loaded. */
final class VectorFloatLoops extends VectorLoops {
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(LANES * Float.SIZE));

    private final MemorySegment values;

    VectorFloatLoops(MemorySegment values) {
        this.values = values;
    }

    @Override
    double value(long index) {
        return values.getAtIndex(ValueLayout.JAVA_FLOAT_UNALIGNED, index);
    }

    @Override
    void wholeDistances(double[] x, int from, int to) {
        long a = 4 * starts[0], b = 4 * starts[1], c = 4 * starts[2], e = 4 * starts[3];
        DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa;
        for (int j = from; j < to; j += LANES) {
            DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
            DoubleVector ua = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, a + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector ub = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, b + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector uc = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, c + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector ue = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, e + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            qa = ua.fma(ua, qa);
            qb = ub.fma(ub, qb);
            qc = uc.fma(uc, qc);
            qe = ue.fma(ue, qe);
        }
        qa.intoArray(lanes, 0);
        qb.intoArray(lanes, LANES);
        qc.intoArray(lanes, 2 * LANES);
        qe.intoArray(lanes, 3 * LANES);
    }

    @Override
    void wholeDistancesAndSlopes(double[] x, double[] d, int from, int to) {
        long a = 4 * starts[0], b = 4 * starts[1], c = 4 * starts[2], e = 4 * starts[3];
        DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa, sa = qa, sb = qa, sc = qa, se = qa;
        for (int j = from; j < to; j += LANES) {
            DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j), dj = DoubleVector.fromArray(DOUBLES, d, j);
            DoubleVector ua = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, a + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector ub = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, b + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector uc = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, c + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector ue = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, e + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            qa = ua.fma(ua, qa);
            qb = ub.fma(ub, qb);
            qc = uc.fma(uc, qc);
            qe = ue.fma(ue, qe);
            sa = ua.fma(dj, sa);
            sb = ub.fma(dj, sb);
            sc = uc.fma(dj, sc);
            se = ue.fma(dj, se);
        }
        qa.intoArray(lanes, 0);
        qb.intoArray(lanes, LANES);
        qc.intoArray(lanes, 2 * LANES);
        qe.intoArray(lanes, 3 * LANES);
        sa.intoArray(lanes, 4 * LANES);
        sb.intoArray(lanes, 5 * LANES);
        sc.intoArray(lanes, 6 * LANES);
        se.intoArray(lanes, 7 * LANES);
    }

    @Override
    void wholeCombine(double[] x, double[] weights, int at, double[] into, int from, int to) {
        long a = 4 * starts[0], b = 4 * starts[1], c = 4 * starts[2], e = 4 * starts[3];
        DoubleVector wa = DoubleVector.broadcast(DOUBLES, weights[at]);
        DoubleVector wb = DoubleVector.broadcast(DOUBLES, weights[at + 1]);
        DoubleVector wc = DoubleVector.broadcast(DOUBLES, weights[at + 2]);
        DoubleVector we = DoubleVector.broadcast(DOUBLES, weights[at + 3]);
        for (int j = from; j < to; j += LANES) {
            DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
            DoubleVector ua = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, a + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector ub = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, b + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector uc = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, c + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector ue = xj.sub(FloatVector.fromMemorySegment(FLOATS, values, e + 4L * j, ORDER)
                    .convertShape(F2D, DOUBLES, 0));
            DoubleVector sum = DoubleVector.fromArray(DOUBLES, into, j);
            ue.fma(we, uc.fma(wc, ub.fma(wb, ua.fma(wa, sum)))).intoArray(into, j);
        }
    }

    @Override
    void wholeSquares(long first, int length, double[] pattern, double[] into) {
        long a = 4 * first;
        for (int j = 0; j < length; j += LANES) {
            DoubleVector offset = DoubleVector.fromArray(DOUBLES, pattern, j)
                    .sub(FloatVector.fromMemorySegment(FLOATS, values, a + 4L * j, ORDER)
                            .convertShape(F2D, DOUBLES, 0));
            offset.mul(offset).intoArray(into, j);
        }
    }
}
