package io.enball.internal.kernel;

import static io.enball.internal.kernel.VectorLanes.DOUBLES;
import static io.enball.internal.kernel.VectorLanes.LANES;
import static jdk.incubator.vector.VectorOperators.ADD;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;

/** The vector loops over native float64. */
final class VectorDoubleLoops extends VectorLoops {
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private final MemorySegment values;

    VectorDoubleLoops(MemorySegment values) {
        this.values = values;
    }

    @Override
    double value(long index) {
        return values.getAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, index);
    }

    @Override
    void vectorDistances(int rows, double[] x, int from, int to, double[] squared) {
        int whole = to & -LANES, last = to - LANES;
        for (int row = 0; row < rows; row += GROUP) {
            long a = 8 * starts[row], b = 8 * starts[row + 1], c = 8 * starts[row + 2], e = 8 * starts[row + 3];
            DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa;
            for (int j = from; j < whole; j += stride) {
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
                DoubleVector ua = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * j, ORDER));
                DoubleVector ub = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, b + 8L * j, ORDER));
                DoubleVector uc = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, c + 8L * j, ORDER));
                DoubleVector ue = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, e + 8L * j, ORDER));
                qa = ua.fma(ua, qa);
                qb = ub.fma(ub, qb);
                qc = uc.fma(uc, qc);
                qe = ue.fma(ue, qe);
            }
            if (whole < to) {
                DoubleVector fresh = DoubleVector.fromArray(DOUBLES, TAIL, to - whole);
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, last);
                DoubleVector ua = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector ub = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, b + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector uc = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, c + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector ue = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, e + 8L * last, ORDER))
                        .mul(fresh);
                qa = ua.fma(ua, qa);
                qb = ub.fma(ub, qb);
                qc = uc.fma(uc, qc);
                qe = ue.fma(ue, qe);
            }
            if (SHUFFLES) {
                DoubleVector ab =
                        qa.blend(qb, UPPER_1).add(qb.blend(qa, UPPER_1).rearrange(SWAP_1));
                DoubleVector ce =
                        qc.blend(qe, UPPER_1).add(qe.blend(qc, UPPER_1).rearrange(SWAP_1));
                DoubleVector all =
                        ab.blend(ce, UPPER_2).add(ce.blend(ab, UPPER_2).rearrange(SWAP_2));
                (LANES == 4 ? all : all.add(all.rearrange(SWAP_4))).intoArray(squared, row);
            } else {
                squared[row] = qa.reduceLanes(ADD);
                squared[row + 1] = qb.reduceLanes(ADD);
                squared[row + 2] = qc.reduceLanes(ADD);
                squared[row + 3] = qe.reduceLanes(ADD);
            }
        }
    }

    @Override
    int quarterDistances(long first, int quarter, int dimension, double[] x, double[] into, int at) {
        if (!SHUFFLES) {
            return 0;
        }
        long rowBytes = 8L * dimension, apart = rowBytes * quarter, a = 8 * first;
        for (int row = at; row < at + quarter; row++, a += rowBytes) {
            long b = a + apart, c = b + apart, e = c + apart;
            // C2 can box a vector that is carried from block to block.
            double sa = 0, sb = 0, sc = 0, se = 0;
            for (int from = 0, to; from < dimension; from = to) {
                to = blockEnd(from, dimension);
                int whole = to & -LANES, last = to - LANES;
                DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa;
                for (int j = from; j < whole; j += stride) {
                    DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
                    DoubleVector ua = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * j, ORDER));
                    DoubleVector ub = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, b + 8L * j, ORDER));
                    DoubleVector uc = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, c + 8L * j, ORDER));
                    DoubleVector ue = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, e + 8L * j, ORDER));
                    qa = ua.fma(ua, qa);
                    qb = ub.fma(ub, qb);
                    qc = uc.fma(uc, qc);
                    qe = ue.fma(ue, qe);
                }
                if (whole < to) {
                    DoubleVector fresh = DoubleVector.fromArray(DOUBLES, TAIL, to - whole);
                    DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, last);
                    DoubleVector ua = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * last, ORDER))
                            .mul(fresh);
                    DoubleVector ub = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, b + 8L * last, ORDER))
                            .mul(fresh);
                    DoubleVector uc = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, c + 8L * last, ORDER))
                            .mul(fresh);
                    DoubleVector ue = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, e + 8L * last, ORDER))
                            .mul(fresh);
                    qa = ua.fma(ua, qa);
                    qb = ub.fma(ub, qb);
                    qc = uc.fma(uc, qc);
                    qe = ue.fma(ue, qe);
                }
                DoubleVector ab =
                        qa.blend(qb, UPPER_1).add(qb.blend(qa, UPPER_1).rearrange(SWAP_1));
                DoubleVector ce =
                        qc.blend(qe, UPPER_1).add(qe.blend(qc, UPPER_1).rearrange(SWAP_1));
                DoubleVector all =
                        ab.blend(ce, UPPER_2).add(ce.blend(ab, UPPER_2).rearrange(SWAP_2));
                DoubleVector sums = LANES == 4 ? all : all.add(all.rearrange(SWAP_4));
                sa += sums.lane(0);
                sb += sums.lane(1);
                sc += sums.lane(2);
                se += sums.lane(3);
            }
            into[row] = sa;
            into[row + quarter] = sb;
            into[row + 2 * quarter] = sc;
            into[row + 3 * quarter] = se;
        }
        return GROUP * quarter;
    }

    @Override
    void vectorSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
        int whole = to & -LANES, last = to - LANES;
        for (int row = 0; row < rows; row += GROUP) {
            long a = 8 * starts[row], b = 8 * starts[row + 1], c = 8 * starts[row + 2], e = 8 * starts[row + 3];
            DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa, sa = qa, sb = qa, sc = qa, se = qa;
            for (int j = from; j < whole; j += stride) {
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
                DoubleVector dj = DoubleVector.fromArray(DOUBLES, d, j);
                DoubleVector ua = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * j, ORDER));
                DoubleVector ub = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, b + 8L * j, ORDER));
                DoubleVector uc = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, c + 8L * j, ORDER));
                DoubleVector ue = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, e + 8L * j, ORDER));
                qa = ua.fma(ua, qa);
                qb = ub.fma(ub, qb);
                qc = uc.fma(uc, qc);
                qe = ue.fma(ue, qe);
                sa = ua.fma(dj, sa);
                sb = ub.fma(dj, sb);
                sc = uc.fma(dj, sc);
                se = ue.fma(dj, se);
            }
            if (whole < to) {
                DoubleVector fresh = DoubleVector.fromArray(DOUBLES, TAIL, to - whole);
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, last);
                DoubleVector dj = DoubleVector.fromArray(DOUBLES, d, last);
                DoubleVector ua = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector ub = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, b + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector uc = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, c + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector ue = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, e + 8L * last, ORDER))
                        .mul(fresh);
                qa = ua.fma(ua, qa);
                qb = ub.fma(ub, qb);
                qc = uc.fma(uc, qc);
                qe = ue.fma(ue, qe);
                sa = ua.fma(dj, sa);
                sb = ub.fma(dj, sb);
                sc = uc.fma(dj, sc);
                se = ue.fma(dj, se);
            }
            if (SHUFFLES) {
                DoubleVector ab =
                        qa.blend(qb, UPPER_1).add(qb.blend(qa, UPPER_1).rearrange(SWAP_1));
                DoubleVector ce =
                        qc.blend(qe, UPPER_1).add(qe.blend(qc, UPPER_1).rearrange(SWAP_1));
                DoubleVector all =
                        ab.blend(ce, UPPER_2).add(ce.blend(ab, UPPER_2).rearrange(SWAP_2));
                (LANES == 4 ? all : all.add(all.rearrange(SWAP_4))).intoArray(squared, row);
            } else {
                squared[row] = qa.reduceLanes(ADD);
                squared[row + 1] = qb.reduceLanes(ADD);
                squared[row + 2] = qc.reduceLanes(ADD);
                squared[row + 3] = qe.reduceLanes(ADD);
            }
            if (SHUFFLES) {
                DoubleVector ab =
                        sa.blend(sb, UPPER_1).add(sb.blend(sa, UPPER_1).rearrange(SWAP_1));
                DoubleVector ce =
                        sc.blend(se, UPPER_1).add(se.blend(sc, UPPER_1).rearrange(SWAP_1));
                DoubleVector all =
                        ab.blend(ce, UPPER_2).add(ce.blend(ab, UPPER_2).rearrange(SWAP_2));
                (LANES == 4 ? all : all.add(all.rearrange(SWAP_4))).intoArray(slopes, row);
            } else {
                slopes[row] = sa.reduceLanes(ADD);
                slopes[row + 1] = sb.reduceLanes(ADD);
                slopes[row + 2] = sc.reduceLanes(ADD);
                slopes[row + 3] = se.reduceLanes(ADD);
            }
        }
    }

    @Override
    void vectorCombine(int rows, double[] x, double[] weights, double[] into, int from, int to) {
        int whole = to & -LANES, last = to - LANES;
        for (int row = 0; row < rows; row += GROUP) {
            long a = 8 * starts[row], b = 8 * starts[row + 1], c = 8 * starts[row + 2], e = 8 * starts[row + 3];
            DoubleVector wa = DoubleVector.broadcast(DOUBLES, weights[row]);
            DoubleVector wb = DoubleVector.broadcast(DOUBLES, weights[row + 1]);
            DoubleVector wc = DoubleVector.broadcast(DOUBLES, weights[row + 2]);
            DoubleVector we = DoubleVector.broadcast(DOUBLES, weights[row + 3]);
            for (int j = from; j < whole; j += stride) {
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
                DoubleVector ua = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * j, ORDER));
                DoubleVector ub = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, b + 8L * j, ORDER));
                DoubleVector uc = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, c + 8L * j, ORDER));
                DoubleVector ue = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, e + 8L * j, ORDER));
                DoubleVector sum = DoubleVector.fromArray(DOUBLES, into, j);
                ue.fma(we, uc.fma(wc, ub.fma(wb, ua.fma(wa, sum)))).intoArray(into, j);
            }
            if (whole < to) {
                DoubleVector fresh = DoubleVector.fromArray(DOUBLES, TAIL, to - whole);
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, last);
                DoubleVector ua = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector ub = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, b + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector uc = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, c + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector ue = xj.sub(DoubleVector.fromMemorySegment(DOUBLES, values, e + 8L * last, ORDER))
                        .mul(fresh);
                DoubleVector sum = DoubleVector.fromArray(DOUBLES, into, last);
                ue.fma(we, uc.fma(wc, ub.fma(wb, ua.fma(wa, sum)))).intoArray(into, last);
            }
        }
    }

    @Override
    void wholeSquares(long first, int length, double[] pattern, double[] into) {
        long a = 8 * first;
        for (int j = 0; j < length; j += stride) {
            DoubleVector offset = DoubleVector.fromArray(DOUBLES, pattern, j)
                    .sub(DoubleVector.fromMemorySegment(DOUBLES, values, a + 8L * j, ORDER));
            offset.mul(offset).intoArray(into, j);
        }
    }

    @Override
    void wholePairs(long first, int rows, double[] pattern, double[] into, int at) {
        long start = 8 * first;
        DoubleVector x = DoubleVector.fromArray(DOUBLES, pattern, 0);
        for (int i = 0; i < rows; i += stride) {
            DoubleVector a = x.sub(DoubleVector.fromMemorySegment(DOUBLES, values, start + 16L * i, ORDER));
            DoubleVector b =
                    x.sub(DoubleVector.fromMemorySegment(DOUBLES, values, start + 8 * (2L * i + LANES), ORDER));
            DoubleVector u = a.blend(b, UPPER_1), v = b.blend(a, UPPER_1).rearrange(SWAP_1);
            u.mul(u).add(v.mul(v)).rearrange(UNZIP).intoArray(into, at + i);
        }
    }

    @Override
    void wholeTriples(long first, int rows, double[] pattern, double[] into, int at) {
        long start = 8 * first;
        DoubleVector xa = DoubleVector.fromArray(DOUBLES, pattern, 0);
        DoubleVector xb = DoubleVector.fromArray(DOUBLES, pattern, LANES);
        DoubleVector xc = DoubleVector.fromArray(DOUBLES, pattern, 2 * LANES);
        for (int i = 0; i < rows; i += stride) {
            DoubleVector a = xa.sub(DoubleVector.fromMemorySegment(DOUBLES, values, start + 24L * i, ORDER));
            DoubleVector b =
                    xb.sub(DoubleVector.fromMemorySegment(DOUBLES, values, start + 8 * (3L * i + LANES), ORDER));
            DoubleVector c =
                    xc.sub(DoubleVector.fromMemorySegment(DOUBLES, values, start + 8 * (3L * i + 2L * LANES), ORDER));
            DoubleVector u = a.blend(b, SECOND_0).blend(c, THIRD_0).rearrange(PART_0);
            DoubleVector v = a.blend(b, SECOND_1).blend(c, THIRD_1).rearrange(PART_1);
            DoubleVector w = a.blend(b, SECOND_2).blend(c, THIRD_2).rearrange(PART_2);
            u.mul(u).add(v.mul(v)).add(w.mul(w)).intoArray(into, at + i);
        }
    }
}
