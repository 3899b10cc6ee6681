package io.enball.internal.kernel;

import static io.enball.internal.kernel.VectorLanes.DOUBLES;
import static io.enball.internal.kernel.VectorLanes.LANES;
import static jdk.incubator.vector.VectorOperators.ADD;

import jdk.incubator.vector.DoubleVector;

/** The vector loops over a heap array. */
final class VectorArrayLoops extends VectorLoops {
    private final double[] values;

    VectorArrayLoops(double[] values) {
        this.values = values;
    }

    @Override
    double value(long index) {
        return values[(int) index];
    }

    @Override
    void vectorDistances(int rows, double[] x, int from, int to, double[] squared) {
        int whole = to & -LANES, last = to - LANES;
        for (int row = 0; row < rows; row += GROUP) {
            int a = (int) starts[row], b = (int) starts[row + 1], c = (int) starts[row + 2], e = (int) starts[row + 3];
            DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa;
            for (int j = from; j < whole; j += stride) {
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
                DoubleVector ua = xj.sub(DoubleVector.fromArray(DOUBLES, values, a + j));
                DoubleVector ub = xj.sub(DoubleVector.fromArray(DOUBLES, values, b + j));
                DoubleVector uc = xj.sub(DoubleVector.fromArray(DOUBLES, values, c + j));
                DoubleVector ue = xj.sub(DoubleVector.fromArray(DOUBLES, values, e + j));
                qa = ua.fma(ua, qa);
                qb = ub.fma(ub, qb);
                qc = uc.fma(uc, qc);
                qe = ue.fma(ue, qe);
            }
            if (whole < to) {
                DoubleVector fresh = DoubleVector.fromArray(DOUBLES, TAIL, to - whole);
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, last);
                DoubleVector ua = xj.sub(DoubleVector.fromArray(DOUBLES, values, a + last))
                        .mul(fresh);
                DoubleVector ub = xj.sub(DoubleVector.fromArray(DOUBLES, values, b + last))
                        .mul(fresh);
                DoubleVector uc = xj.sub(DoubleVector.fromArray(DOUBLES, values, c + last))
                        .mul(fresh);
                DoubleVector ue = xj.sub(DoubleVector.fromArray(DOUBLES, values, e + last))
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
    void vectorSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
        int whole = to & -LANES, last = to - LANES;
        for (int row = 0; row < rows; row += GROUP) {
            int a = (int) starts[row], b = (int) starts[row + 1], c = (int) starts[row + 2], e = (int) starts[row + 3];
            DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa, sa = qa, sb = qa, sc = qa, se = qa;
            for (int j = from; j < whole; j += stride) {
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
                DoubleVector dj = DoubleVector.fromArray(DOUBLES, d, j);
                DoubleVector ua = xj.sub(DoubleVector.fromArray(DOUBLES, values, a + j));
                DoubleVector ub = xj.sub(DoubleVector.fromArray(DOUBLES, values, b + j));
                DoubleVector uc = xj.sub(DoubleVector.fromArray(DOUBLES, values, c + j));
                DoubleVector ue = xj.sub(DoubleVector.fromArray(DOUBLES, values, e + j));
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
                DoubleVector ua = xj.sub(DoubleVector.fromArray(DOUBLES, values, a + last))
                        .mul(fresh);
                DoubleVector ub = xj.sub(DoubleVector.fromArray(DOUBLES, values, b + last))
                        .mul(fresh);
                DoubleVector uc = xj.sub(DoubleVector.fromArray(DOUBLES, values, c + last))
                        .mul(fresh);
                DoubleVector ue = xj.sub(DoubleVector.fromArray(DOUBLES, values, e + last))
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
            int a = (int) starts[row], b = (int) starts[row + 1], c = (int) starts[row + 2], e = (int) starts[row + 3];
            DoubleVector wa = DoubleVector.broadcast(DOUBLES, weights[row]);
            DoubleVector wb = DoubleVector.broadcast(DOUBLES, weights[row + 1]);
            DoubleVector wc = DoubleVector.broadcast(DOUBLES, weights[row + 2]);
            DoubleVector we = DoubleVector.broadcast(DOUBLES, weights[row + 3]);
            for (int j = from; j < whole; j += stride) {
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
                DoubleVector ua = xj.sub(DoubleVector.fromArray(DOUBLES, values, a + j));
                DoubleVector ub = xj.sub(DoubleVector.fromArray(DOUBLES, values, b + j));
                DoubleVector uc = xj.sub(DoubleVector.fromArray(DOUBLES, values, c + j));
                DoubleVector ue = xj.sub(DoubleVector.fromArray(DOUBLES, values, e + j));
                DoubleVector sum = DoubleVector.fromArray(DOUBLES, into, j);
                ue.fma(we, uc.fma(wc, ub.fma(wb, ua.fma(wa, sum)))).intoArray(into, j);
            }
            if (whole < to) {
                DoubleVector fresh = DoubleVector.fromArray(DOUBLES, TAIL, to - whole);
                DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, last);
                DoubleVector ua = xj.sub(DoubleVector.fromArray(DOUBLES, values, a + last))
                        .mul(fresh);
                DoubleVector ub = xj.sub(DoubleVector.fromArray(DOUBLES, values, b + last))
                        .mul(fresh);
                DoubleVector uc = xj.sub(DoubleVector.fromArray(DOUBLES, values, c + last))
                        .mul(fresh);
                DoubleVector ue = xj.sub(DoubleVector.fromArray(DOUBLES, values, e + last))
                        .mul(fresh);
                DoubleVector sum = DoubleVector.fromArray(DOUBLES, into, last);
                ue.fma(we, uc.fma(wc, ub.fma(wb, ua.fma(wa, sum)))).intoArray(into, last);
            }
        }
    }

    @Override
    void wholeSquares(long first, int length, double[] pattern, double[] into) {
        int a = (int) first;
        for (int j = 0; j < length; j += stride) {
            DoubleVector offset =
                    DoubleVector.fromArray(DOUBLES, pattern, j).sub(DoubleVector.fromArray(DOUBLES, values, a + j));
            offset.mul(offset).intoArray(into, j);
        }
    }

    @Override
    void wholePairs(long first, int rows, double[] pattern, double[] into, int at) {
        int start = (int) first;
        DoubleVector x = DoubleVector.fromArray(DOUBLES, pattern, 0);
        for (int i = 0; i < rows; i += stride) {
            DoubleVector a = x.sub(DoubleVector.fromArray(DOUBLES, values, start + 2 * i));
            DoubleVector b = x.sub(DoubleVector.fromArray(DOUBLES, values, start + 2 * i + LANES));
            DoubleVector u = a.blend(b, UPPER_1), v = b.blend(a, UPPER_1).rearrange(SWAP_1);
            u.mul(u).add(v.mul(v)).rearrange(UNZIP).intoArray(into, at + i);
        }
    }

    @Override
    void wholeTriples(long first, int rows, double[] pattern, double[] into, int at) {
        int start = (int) first;
        DoubleVector xa = DoubleVector.fromArray(DOUBLES, pattern, 0);
        DoubleVector xb = DoubleVector.fromArray(DOUBLES, pattern, LANES);
        DoubleVector xc = DoubleVector.fromArray(DOUBLES, pattern, 2 * LANES);
        for (int i = 0; i < rows; i += stride) {
            DoubleVector a = xa.sub(DoubleVector.fromArray(DOUBLES, values, start + 3 * i));
            DoubleVector b = xb.sub(DoubleVector.fromArray(DOUBLES, values, start + 3 * i + LANES));
            DoubleVector c = xc.sub(DoubleVector.fromArray(DOUBLES, values, start + 3 * i + 2 * LANES));
            DoubleVector u = a.blend(b, SECOND_0).blend(c, THIRD_0).rearrange(PART_0);
            DoubleVector v = a.blend(b, SECOND_1).blend(c, THIRD_1).rearrange(PART_1);
            DoubleVector w = a.blend(b, SECOND_2).blend(c, THIRD_2).rearrange(PART_2);
            u.mul(u).add(v.mul(v)).add(w.mul(w)).intoArray(into, at + i);
        }
    }
}
