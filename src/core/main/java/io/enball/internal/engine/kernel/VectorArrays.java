package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Storage;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Kernel (b) and the other sweeps over heap arrays, with the Vector API. {@link PlainArrays} is their twin. */
final class VectorArrays implements ArrayLoops {
    private static final Variant VARIANT = Variant.of(MethodHandles.lookup());
    private static final int LANES = VARIANT.lanes();
    private static final boolean BALLS = VARIANT.loop() == Loop.FARTHEST_BALL;
    private static final VectorSpecies<Double> DOUBLES =
            VectorSpecies.of(double.class, VectorShape.forBitSize(64 * LANES));
    private static final VectorShuffle<Double> SWAP_4 = Folds.swap(DOUBLES, 4),
            SWAP_2 = Folds.swap(DOUBLES, 2),
            SWAP_1 = Folds.swap(DOUBLES, 1);
    private static final double[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

    /** A step that C2 cannot count by, as in {@link VectorRows}. */
    private final int lanes;

    VectorArrays(Storage unused) {
        lanes = LANES;
    }

    /**
     * Kernel (b). It takes each f_i to
     *
     * <pre>t_i = exp((f_i - f_max) / mu),   lambda_i = t_i / (the sum of all t)</pre>
     *
     * In the same sweep it adds up the t_i, and lists the rows whose t_i is at least the cut. S, the rows with lambda_i at least epsilon, is among those.
     */
    @Override
    public int shiftedExp(
            double[] f, Softmax softmax, double[] into, double[] sums, int[] kept, int next, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        double shift = softmax.shift(), inverseMu = 1 / softmax.mu(), cut = softmax.cut();
        for (int i = from; i < to; i += lanes) {
            DoubleVector exponent =
                    DoubleVector.fromArray(DOUBLES, f, i).sub(shift).mul(inverseMu);
            // exp(exponent) = 2^k exp(r), and adding k to a double's exponent field multiplies it by 2^k.
            DoubleVector rounded = exponent.mul(LOG2_E).add(ROUNDER), k = rounded.sub(ROUNDER);
            DoubleVector r = exponent.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
            DoubleVector term = series(r)
                    .fma(r, DoubleVector.broadcast(DOUBLES, 1.0))
                    .reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .blend(0, exponent.lt(Softmax.MIN_EXPONENT));
            term.intoArray(into, i);
            DoubleVector.fromArray(DOUBLES, sums, (i - from) & 7).add(term).intoArray(sums, (i - from) & 7);
            if (term.compare(VectorOperators.GE, cut).anyTrue()) {
                for (int row = i; row < i + LANES; row++) {
                    kept[next] = row;
                    next += into[row] >= cut ? 1 : 0;
                }
            }
        }
        return next;
    }

    /** (exp(r) - 1) / r by its Taylor series, for |r| up to (ln 2) / 2. It errs by under 5e-18. The library's exp gives other bits once it is compiled. */
    private static DoubleVector series(DoubleVector r) {
        return r.broadcast(1.0 / 6_227_020_800L)
                .fma(r, r.broadcast(1.0 / 479_001_600))
                .fma(r, r.broadcast(1.0 / 39_916_800))
                .fma(r, r.broadcast(1.0 / 3_628_800))
                .fma(r, r.broadcast(1.0 / 362_880))
                .fma(r, r.broadcast(1.0 / 40_320))
                .fma(r, r.broadcast(1.0 / 5_040))
                .fma(r, r.broadcast(1.0 / 720))
                .fma(r, r.broadcast(1.0 / 120))
                .fma(r, r.broadcast(1.0 / 24))
                .fma(r, r.broadcast(1.0 / 6))
                .fma(r, r.broadcast(1.0 / 2))
                .fma(r, r.broadcast(1.0));
    }

    @Override
    public void dissimilarities(double[] squared, double gamma, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        for (int i = from; i < to; i += lanes) {
            DoubleVector exponent = DoubleVector.fromArray(DOUBLES, squared, i).mul(-gamma);
            exponent = exponent.blend(-64.0, exponent.lt(-64.0));
            DoubleVector rounded = exponent.mul(LOG2_E).add(ROUNDER), k = rounded.sub(ROUNDER);
            DoubleVector r = exponent.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW)),
                    growth = series(r).mul(r);
            DoubleVector power = rounded.reinterpretAsLongs()
                    .add(1023)
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            DoubleVector.broadcast(DOUBLES, 1.0)
                    .sub(power)
                    .sub(growth.mul(power))
                    .intoArray(squared, i);
        }
    }

    /** A comparison is much quicker than {@code max}, but passes over NaN, so a sum keeps watch for that. */
    @Override
    public double reaches(double[] squared, double[] radii, double mu, double[] into, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        if (from == to) {
            return 0;
        }
        DoubleVector largest = DoubleVector.zero(DOUBLES), total = largest;
        for (int i = from; i < to; i += lanes) {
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
    public double reachesAlong(Line line, double step, double[] into, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        double[] squares = line.squared(), slopes = line.slopes(), radii = line.radii();
        double muSquared = line.mu() * line.mu(), curve = step * line.directionSquared(), shift = line.shift();
        if (from == to) {
            return Double.NEGATIVE_INFINITY;
        }
        DoubleVector largest = DoubleVector.broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
        for (int i = from; i < to; i += lanes) {
            DoubleVector squared = DoubleVector.fromArray(DOUBLES, squares, i),
                    slope = DoubleVector.fromArray(DOUBLES, slopes, i);
            DoubleVector growth = slope.add(slope).add(curve).mul(step);
            DoubleVector before = squared.add(muSquared).sqrt(),
                    after = squared.add(growth).abs().add(muSquared).sqrt();
            DoubleVector f = before.add(DoubleVector.fromArray(DOUBLES, radii, i))
                    .sub(shift)
                    .add(growth.div(before.add(after)));
            f.intoArray(into, i);
            largest = largest.max(f);
        }
        return largest.reduceLanes(VectorOperators.MAX);
    }

    /** Eight lanes hold the sixteen slots in two vectors, and four lanes in four. Two lanes make two sweeps. */
    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        if (length == 0) {
            return 0;
        }
        DoubleVector zero = DoubleVector.zero(DOUBLES), sum = zero;
        for (int slot = 0; slot < 4; slot += LANES) {
            DoubleVector s0 = zero, s4 = zero, s8 = zero, s12 = zero;
            int j = slot;
            for (; j < length - 8; j += 16) {
                s0 = DoubleVector.fromArray(DOUBLES, a, aFrom + j)
                        .fma(DoubleVector.fromArray(DOUBLES, b, bFrom + j), s0);
                s8 = DoubleVector.fromArray(DOUBLES, a, aFrom + j + 8)
                        .fma(DoubleVector.fromArray(DOUBLES, b, bFrom + j + 8), s8);
                if (LANES < 8) {
                    s4 = DoubleVector.fromArray(DOUBLES, a, aFrom + j + 4)
                            .fma(DoubleVector.fromArray(DOUBLES, b, bFrom + j + 4), s4);
                    s12 = DoubleVector.fromArray(DOUBLES, a, aFrom + j + 12)
                            .fma(DoubleVector.fromArray(DOUBLES, b, bFrom + j + 12), s12);
                }
            }
            if (j < length) {
                s0 = DoubleVector.fromArray(DOUBLES, a, aFrom + j)
                        .fma(DoubleVector.fromArray(DOUBLES, b, bFrom + j), s0);
                if (LANES < 8) {
                    s4 = DoubleVector.fromArray(DOUBLES, a, aFrom + j + 4)
                            .fma(DoubleVector.fromArray(DOUBLES, b, bFrom + j + 4), s4);
                }
            }
            DoubleVector four = LANES < 8 ? s0.add(s8).add(s4.add(s12)) : s0.add(s8);
            sum = slot == 0 ? four : sum.add(four);
        }
        if (LANES == 2) {
            return sum.reduceLanes(VectorOperators.ADD);
        } // Two lanes have only one order.
        sum = LANES == 8 ? sum.add(sum.rearrange(SWAP_4)) : sum;
        sum = sum.add(sum.rearrange(SWAP_2));
        return sum.lane(0) + sum.lane(1);
    }

    @Override
    public double max(double[] values, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        if (from == to) {
            return Double.NEGATIVE_INFINITY;
        }
        DoubleVector even = DoubleVector.broadcast(DOUBLES, Double.NEGATIVE_INFINITY), odd = even;
        for (int i = from; i < to; i += 2 * LANES) {
            even = even.max(DoubleVector.fromArray(DOUBLES, values, i));
            odd = odd.max(DoubleVector.fromArray(DOUBLES, values, i + LANES));
        }
        return even.max(odd).reduceLanes(VectorOperators.MAX);
    }

    /** This copy knows whether there are radii. The plane and space need no loop over the coordinates. */
    @Override
    public int farthest(double[] columns, int count, double[] x, boolean radii) {
        for (int lap = 0; lap < Padding.LAPS; lap++) {}
        if (count == 0) {
            return 0;
        }
        DoubleVector best = DoubleVector.zero(DOUBLES),
                bestRow = best,
                total = best,
                row = DoubleVector.fromArray(DOUBLES, LANE_NUMBERS, 0);
        int last = (x.length - 1) * count;
        double x0 = x[0], x1 = x[Math.min(1, x.length - 1)], xLast = x[x.length - 1];
        for (int i = 0; i < count; i += lanes) {
            DoubleVector offset = DoubleVector.fromArray(DOUBLES, columns, i).sub(x0), reach = offset.mul(offset);
            if (x.length > 2) {
                offset = DoubleVector.fromArray(DOUBLES, columns, count + i).sub(x1);
                reach = offset.fma(offset, reach);
            }
            for (int j = 2; j < x.length - 1; j++) {
                offset = DoubleVector.fromArray(DOUBLES, columns, j * count + i).sub(x[j]);
                reach = offset.fma(offset, reach);
            }
            if (x.length > 1) {
                offset = DoubleVector.fromArray(DOUBLES, columns, last + i).sub(xLast);
                reach = offset.fma(offset, reach);
            }
            reach = BALLS ? reach.sqrt().add(DoubleVector.fromArray(DOUBLES, columns, last + count + i)) : reach;
            bestRow = bestRow.blend(row, best.lt(reach));
            best = best.blend(reach, best.lt(reach));
            total = total.add(reach);
            row = row.add(LANES);
        }
        if (!total.eq(total).allTrue()) {
            return -1;
        }
        if (LANES == 2) {
            return (int) bestRow.blend(count, best.lt(best.reduceLanes(VectorOperators.MAX)))
                    .reduceLanes(VectorOperators.MIN);
        }
        // With no NaN to mind, swaps are much quicker than reduceLanes.
        DoubleVector largest = best, other = largest.rearrange(SWAP_1);
        largest = largest.blend(other, largest.lt(other));
        other = largest.rearrange(SWAP_2);
        largest = largest.blend(other, largest.lt(other));
        if (LANES == 8) {
            other = largest.rearrange(SWAP_4);
            largest = largest.blend(other, largest.lt(other));
        }
        DoubleVector first = bestRow.blend(count, best.lt(largest));
        other = first.rearrange(SWAP_1);
        first = first.blend(other, other.lt(first));
        other = first.rearrange(SWAP_2);
        first = first.blend(other, other.lt(first));
        if (LANES == 8) {
            other = first.rearrange(SWAP_4);
            first = first.blend(other, other.lt(first));
        }
        return (int) first.lane(0);
    }
}
