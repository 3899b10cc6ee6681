package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Storage;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The matrix products, with the Vector API. {@link PlainTiles} is their twin. */
final class VectorTiles implements TileLoops {
    private static final int LANES = Variant.of(MethodHandles.lookup()).lanes(), FLOAT_LANES = 2 * LANES;
    private static final VectorSpecies<Double> DOUBLES =
            VectorSpecies.of(double.class, VectorShape.forBitSize(64 * LANES));
    private static final VectorSpecies<Float> FLOATS = DOUBLES.withLanes(float.class);

    /** Twelve sums and three operands fit the sixteen registers of AVX2. AVX-512 has room for eighteen. */
    private static final boolean THIRD = LANES == 8;

    VectorTiles(Storage unused) {}

    @Override
    public void tileProduct(double[] values, int[] starts, double[] panel, int depth, int columns, double[] into) {
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        int a = starts[0], b = starts[1], c = starts[2], d = starts[3], e = starts[4], f = starts[5];
        int apart = THIRD ? 8 * depth : LANES;
        for (int column = 0; column < columns; column += (THIRD ? 3 : 2) * LANES) {
            int first = (column & -8) * depth + (column & 7);
            DoubleVector zero = DoubleVector.zero(DOUBLES);
            DoubleVector a0 = zero, b0 = zero, c0 = zero, d0 = zero, e0 = zero, f0 = zero;
            DoubleVector a1 = zero, b1 = zero, c1 = zero, d1 = zero, e1 = zero, f1 = zero;
            DoubleVector a2 = zero, b2 = zero, c2 = zero, d2 = zero, e2 = zero, f2 = zero;

            for (int k = 0; k < depth; k++) {
                DoubleVector p0 = DoubleVector.fromArray(DOUBLES, panel, first + 8 * k),
                        p1 = DoubleVector.fromArray(DOUBLES, panel, first + 8 * k + apart);
                DoubleVector p2 = THIRD ? DoubleVector.fromArray(DOUBLES, panel, first + 8 * k + 2 * apart) : zero;
                DoubleVector v = DoubleVector.broadcast(DOUBLES, values[a + k]);
                a0 = v.fma(p0, a0);
                a1 = v.fma(p1, a1);
                a2 = THIRD ? v.fma(p2, a2) : zero;
                v = DoubleVector.broadcast(DOUBLES, values[b + k]);
                b0 = v.fma(p0, b0);
                b1 = v.fma(p1, b1);
                b2 = THIRD ? v.fma(p2, b2) : zero;
                v = DoubleVector.broadcast(DOUBLES, values[c + k]);
                c0 = v.fma(p0, c0);
                c1 = v.fma(p1, c1);
                c2 = THIRD ? v.fma(p2, c2) : zero;
                v = DoubleVector.broadcast(DOUBLES, values[d + k]);
                d0 = v.fma(p0, d0);
                d1 = v.fma(p1, d1);
                d2 = THIRD ? v.fma(p2, d2) : zero;
                v = DoubleVector.broadcast(DOUBLES, values[e + k]);
                e0 = v.fma(p0, e0);
                e1 = v.fma(p1, e1);
                e2 = THIRD ? v.fma(p2, e2) : zero;
                v = DoubleVector.broadcast(DOUBLES, values[f + k]);
                f0 = v.fma(p0, f0);
                f1 = v.fma(p1, f1);
                f2 = THIRD ? v.fma(p2, f2) : zero;
            }
            int width = COLUMNS;
            a0.intoArray(into, column);
            b0.intoArray(into, column + width);
            c0.intoArray(into, column + 2 * width);
            d0.intoArray(into, column + 3 * width);
            e0.intoArray(into, column + 4 * width);
            f0.intoArray(into, column + 5 * width);
            a1.intoArray(into, column + LANES);
            b1.intoArray(into, column + width + LANES);
            c1.intoArray(into, column + 2 * width + LANES);
            d1.intoArray(into, column + 3 * width + LANES);
            e1.intoArray(into, column + 4 * width + LANES);
            f1.intoArray(into, column + 5 * width + LANES);
            if (THIRD) {
                a2.intoArray(into, column + 2 * LANES);
                b2.intoArray(into, column + width + 2 * LANES);
                c2.intoArray(into, column + 2 * width + 2 * LANES);
                d2.intoArray(into, column + 3 * width + 2 * LANES);
                e2.intoArray(into, column + 4 * width + 2 * LANES);
                f2.intoArray(into, column + 5 * width + 2 * LANES);
            }
        }
    }

    /** Eight of a's vectors at a time, against as many of b's as fill a register. */
    @Override
    public void floatTile(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] into) {
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        for (int part = 0; part < 32 && depth > 0; part += FLOAT_LANES) {
            int row = part / 16 * 8, column = part % 16, aAt = aFrom + row, bAt = bFrom + column;
            FloatVector s0 = FloatVector.zero(FLOATS), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
            for (int k = 0, end = 16 * depth; k < end; k += 16) {
                FloatVector v = FloatVector.fromArray(FLOATS, b, bAt + k);
                s0 = FloatVector.broadcast(FLOATS, a[aAt + k]).fma(v, s0);
                s1 = FloatVector.broadcast(FLOATS, a[aAt + k + 1]).fma(v, s1);
                s2 = FloatVector.broadcast(FLOATS, a[aAt + k + 2]).fma(v, s2);
                s3 = FloatVector.broadcast(FLOATS, a[aAt + k + 3]).fma(v, s3);
                s4 = FloatVector.broadcast(FLOATS, a[aAt + k + 4]).fma(v, s4);
                s5 = FloatVector.broadcast(FLOATS, a[aAt + k + 5]).fma(v, s5);
                s6 = FloatVector.broadcast(FLOATS, a[aAt + k + 6]).fma(v, s6);
                s7 = FloatVector.broadcast(FLOATS, a[aAt + k + 7]).fma(v, s7);
            }
            int at = 16 * row + column;
            s0.intoArray(into, at);
            s1.intoArray(into, at + 16);
            s2.intoArray(into, at + 32);
            s3.intoArray(into, at + 48);
            s4.intoArray(into, at + 64);
            s5.intoArray(into, at + 80);
            s6.intoArray(into, at + 96);
            s7.intoArray(into, at + 112);
        }
    }

    @Override
    public void floatDissimilarities(
            float[] tile, float[] aSquares, int aFrom, float[] bSquares, int bFrom, float[] weights, float[] sums) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        // A warm-up's idle call has a negative aFrom.
        for (int column = 0; column < 16 && aFrom >= 0; column += FLOAT_LANES) {
            FloatVector own = FloatVector.fromArray(FLOATS, bSquares, bFrom + column),
                    sum = FloatVector.fromArray(FLOATS, sums, column);
            for (int row = 0; row < 16; row++) {
                FloatVector dot = FloatVector.fromArray(FLOATS, tile, 16 * row + column);
                FloatVector exponent = dot.add(dot).sub(own.add(aSquares[aFrom + row]));
                exponent = exponent.blend(-64f, exponent.lt(-64f));
                exponent = FloatVector.zero(FLOATS).blend(exponent, exponent.lt(0f));
                FloatVector rounded = exponent.add(ROUNDER), r = exponent.sub(rounded.sub(ROUNDER));
                FloatVector series = FloatVector.broadcast(FLOATS, C6)
                        .fma(r, FloatVector.broadcast(FLOATS, C5))
                        .fma(r, FloatVector.broadcast(FLOATS, C4))
                        .fma(r, FloatVector.broadcast(FLOATS, C3))
                        .fma(r, FloatVector.broadcast(FLOATS, C2))
                        .fma(r, FloatVector.broadcast(FLOATS, C1))
                        .fma(r, FloatVector.broadcast(FLOATS, C0));
                FloatVector power = rounded.reinterpretAsInts()
                        .add(127)
                        .lanewise(VectorOperators.LSHL, 23)
                        .reinterpretAsFloats();
                FloatVector value = FloatVector.broadcast(FLOATS, 1f)
                        .sub(power)
                        .sub(series.mul(r).mul(power));
                value.intoArray(tile, 16 * row + column);
                sum = value.fma(FloatVector.broadcast(FLOATS, weights[aFrom + row]), sum);
            }
            sum.intoArray(sums, column);
        }
    }
}
