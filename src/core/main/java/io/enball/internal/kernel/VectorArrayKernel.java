package io.enball.internal.kernel;

import static io.enball.internal.kernel.VectorLanes.DOUBLES;
import static io.enball.internal.kernel.VectorLanes.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The array kernels on the Vector API. */
final class VectorArrayKernel extends ScalarArrayKernel {
    /** Adding this leaves the nearest integer in a double's low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LOG2_E = 1 / StrictMath.log(2);

    /** ln 2 in two parts, the first short enough that its product with an exponent is exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1, LN2_LOW = 0x1.a39ef35793c76p-33;

    /** 1 / k!. The first term left out is under 5e-18 for |r| up to ln(2) / 2. */
    private static final double[] TAYLOR = taylor(13);

    private static final double[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

    private final double[] lanes = new double[TILE * TILE * LANES];

    /** See {@link VectorLoops#stride}. */
    private final int stride = LANES;

    private static double[] taylor(int degree) {
        double[] terms = new double[degree + 1];
        double factorial = 1;
        for (int k = 0; k <= degree; k++) {
            factorial *= Math.max(k, 1);
            terms[k] = 1 / factorial;
        }
        return terms;
    }

    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        int whole = length & -(2 * LANES);
        double rest = super.dot(a, aFrom + whole, b, bFrom + whole, length - whole);
        return whole == 0 ? rest : wholeDot(a, aFrom, b, bFrom, whole) + rest;
    }

    private double wholeDot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        DoubleVector even = DoubleVector.zero(DOUBLES), odd = even;
        for (int j = 0; j < length; j += 2 * LANES) {
            even = DoubleVector.fromArray(DOUBLES, a, aFrom + j)
                    .fma(DoubleVector.fromArray(DOUBLES, b, bFrom + j), even);
            odd = DoubleVector.fromArray(DOUBLES, a, aFrom + j + LANES)
                    .fma(DoubleVector.fromArray(DOUBLES, b, bFrom + j + LANES), odd);
        }
        even.add(odd).intoArray(lanes, 0);
        return VectorLanes.total(lanes, 0);
    }

    @Override
    public void dots(double[] values, int[] starts, int i, int j, int from, int to, double[] into) {
        int whole = from + ((to - from) & -LANES);
        super.dots(values, starts, i, j, whole, to, into);
        wholeDots(values, starts, i, j, from, whole);
        for (int k = 0; k < TILE * TILE; k++) {
            into[k] += VectorLanes.total(lanes, k);
        }
    }

    /** Nine sums and four operands fit the sixteen registers of AVX2. */
    private void wholeDots(double[] values, int[] starts, int i, int j, int from, int to) {
        int a0 = starts[i], a1 = starts[i + 1], a2 = starts[i + 2];
        int b0 = starts[j], b1 = starts[j + 1], b2 = starts[j + 2];
        DoubleVector s00 = DoubleVector.zero(DOUBLES), s01 = s00, s02 = s00;
        DoubleVector s10 = s00, s11 = s00, s12 = s00, s20 = s00, s21 = s00, s22 = s00;
        for (int k = from; k < to; k += LANES) {
            DoubleVector c0 = DoubleVector.fromArray(DOUBLES, values, b0 + k);
            DoubleVector c1 = DoubleVector.fromArray(DOUBLES, values, b1 + k);
            DoubleVector c2 = DoubleVector.fromArray(DOUBLES, values, b2 + k);
            DoubleVector row = DoubleVector.fromArray(DOUBLES, values, a0 + k);
            s00 = row.fma(c0, s00);
            s01 = row.fma(c1, s01);
            s02 = row.fma(c2, s02);
            row = DoubleVector.fromArray(DOUBLES, values, a1 + k);
            s10 = row.fma(c0, s10);
            s11 = row.fma(c1, s11);
            s12 = row.fma(c2, s12);
            row = DoubleVector.fromArray(DOUBLES, values, a2 + k);
            s20 = row.fma(c0, s20);
            s21 = row.fma(c1, s21);
            s22 = row.fma(c2, s22);
        }
        s00.intoArray(lanes, 0);
        s01.intoArray(lanes, LANES);
        s02.intoArray(lanes, 2 * LANES);
        s10.intoArray(lanes, 3 * LANES);
        s11.intoArray(lanes, 4 * LANES);
        s12.intoArray(lanes, 5 * LANES);
        s20.intoArray(lanes, 6 * LANES);
        s21.intoArray(lanes, 7 * LANES);
        s22.intoArray(lanes, 8 * LANES);
    }

    @Override
    public double max(double[] values, int from, int to) {
        int whole = from + ((to - from) & -(2 * LANES));
        double rest = super.max(values, whole, to);
        return whole == from ? rest : Math.max(rest, wholeMax(values, from, whole));
    }

    private static double wholeMax(double[] values, int from, int to) {
        DoubleVector even = DoubleVector.broadcast(DOUBLES, Double.NEGATIVE_INFINITY), odd = even;
        for (int i = from; i < to; i += 2 * LANES) {
            even = even.max(DoubleVector.fromArray(DOUBLES, values, i));
            odd = odd.max(DoubleVector.fromArray(DOUBLES, values, i + LANES));
        }
        return even.max(odd).reduceLanes(VectorOperators.MAX);
    }

    @Override
    public int farthest(double[] columns, int count, double[] x) {
        DoubleVector best = DoubleVector.zero(DOUBLES), bestRow = best, total = best;
        DoubleVector row = DoubleVector.fromArray(DOUBLES, LANE_NUMBERS, 0);
        int last = (x.length - 1) * count;
        double x0 = x[0], x1 = x[Math.min(1, x.length - 1)], xLast = x[x.length - 1];
        for (int i = 0; i < count; i += LANES) {
            DoubleVector offset = DoubleVector.fromArray(DOUBLES, columns, i).sub(x0);
            DoubleVector squared = offset.mul(offset);
            // The plane and space need no loop.
            if (x.length > 2) {
                offset = DoubleVector.fromArray(DOUBLES, columns, count + i).sub(x1);
                squared = offset.fma(offset, squared);
            }
            for (int j = 2; j < x.length - 1; j++) {
                offset = DoubleVector.fromArray(DOUBLES, columns, j * count + i).sub(x[j]);
                squared = offset.fma(offset, squared);
            }
            if (x.length > 1) {
                offset = DoubleVector.fromArray(DOUBLES, columns, last + i).sub(xLast);
                squared = offset.fma(offset, squared);
            }
            VectorMask<Double> farther = best.lt(squared);
            best = best.blend(squared, farther);
            bestRow = bestRow.blend(row, farther);
            total = total.add(squared);
            row = row.add(LANES);
        }

        if (!(total.reduceLanes(VectorOperators.MAX) < Double.POSITIVE_INFINITY)) {
            return -1;
        }
        double largest = best.reduceLanes(VectorOperators.MAX);
        return (int) bestRow.blend(count, best.lt(largest)).reduceLanes(VectorOperators.MIN);
    }

    @Override
    public double reaches(double[] squared, double[] radii, double mu, double[] into, int from, int to) {
        int whole = from + ((to - from) & -LANES);
        double rest = super.reaches(squared, radii, mu, into, whole, to);
        return whole == from ? rest : Math.max(rest, wholeReaches(squared, radii, mu, into, from, whole));
    }

    /** A comparison is much quicker than {@code max}, but passes over NaN, so a sum keeps watch for that. */
    private double wholeReaches(double[] squared, double[] radii, double mu, double[] into, int from, int to) {
        DoubleVector largest = DoubleVector.zero(DOUBLES), total = largest;
        for (int i = from; i < to; i += stride) {
            DoubleVector radius = DoubleVector.fromArray(DOUBLES, radii, i);
            DoubleVector reach = DoubleVector.fromArray(DOUBLES, squared, i)
                    .add(mu * mu)
                    .sqrt()
                    .add(radius)
                    .blend(Double.NaN, radius.lt(0));
            reach.intoArray(into, i);
            largest = largest.blend(reach, largest.lt(reach));
            total = total.add(reach);
        }
        return total.eq(total).allTrue() ? largest.reduceLanes(VectorOperators.MAX) : Double.NaN;
    }

    @Override
    void writeReachesAlong(Line line, double step, double[] into, int from, int to) {
        double[] squares = line.squared(), slopes = line.slopes(), radii = line.radii();
        double muSquared = line.mu() * line.mu(), curve = step * line.directionSquared(), shift = line.shift();
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector squared = DoubleVector.fromArray(DOUBLES, squares, i);
            DoubleVector slope = DoubleVector.fromArray(DOUBLES, slopes, i);
            DoubleVector growth = slope.add(slope).add(curve).mul(step);
            DoubleVector before = squared.add(muSquared).sqrt();
            DoubleVector after = squared.add(growth).abs().add(muSquared).sqrt();
            before.add(DoubleVector.fromArray(DOUBLES, radii, i))
                    .sub(shift)
                    .add(growth.div(before.add(after)))
                    .intoArray(into, i);
        }
        super.writeReachesAlong(line, step, into, i, to);
    }

    /** exp is a polynomial here, since {@code VectorOperators.EXP} gives other bits once it is compiled. */
    @Override
    public double shiftedExp(double[] f, Softmax softmax, double[] into, int[] kept, int from, int to) {
        double shift = softmax.shift(), inverseMu = 1 / softmax.mu(), cut = softmax.cut();
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        int next = from, i = from;
        for (; i <= to - LANES; i += LANES) {
            DoubleVector exponent =
                    DoubleVector.fromArray(DOUBLES, f, i).sub(shift).mul(inverseMu);
            DoubleVector rounded = exponent.mul(LOG2_E).add(ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = exponent.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
            DoubleVector series = DoubleVector.broadcast(DOUBLES, TAYLOR[TAYLOR.length - 1]);
            for (int degree = TAYLOR.length - 2; degree >= 0; degree--) {
                series = series.fma(r, DoubleVector.broadcast(DOUBLES, TAYLOR[degree]));
            }
            DoubleVector term = series.reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .blend(0, exponent.lt(LEAST_EXPONENT));
            term.intoArray(into, i);
            sum = sum.add(term);
            if (term.compare(VectorOperators.GE, cut).anyTrue()) {
                for (int row = i; row < i + LANES; row++) {
                    kept[next] = row;
                    next += into[row] >= cut ? 1 : 0;
                }
            }
        }
        sum.intoArray(lanes, 0);
        return VectorLanes.total(lanes, 0) + finishExp(f, softmax, into, kept, next, i, to);
    }
}
