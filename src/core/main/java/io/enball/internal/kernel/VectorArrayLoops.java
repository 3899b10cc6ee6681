package io.enball.internal.kernel;

import static io.enball.internal.kernel.VectorLanes.DOUBLES;
import static io.enball.internal.kernel.VectorLanes.LANES;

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
    void wholeDistances(double[] x, int from, int to) {
        int a = (int) starts[0], b = (int) starts[1], c = (int) starts[2], e = (int) starts[3];
        DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa;
        for (int j = from; j < to; j += LANES) {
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
        qa.intoArray(lanes, 0);
        qb.intoArray(lanes, LANES);
        qc.intoArray(lanes, 2 * LANES);
        qe.intoArray(lanes, 3 * LANES);
    }

    @Override
    void wholeDistancesAndSlopes(double[] x, double[] d, int from, int to) {
        int a = (int) starts[0], b = (int) starts[1], c = (int) starts[2], e = (int) starts[3];
        DoubleVector qa = DoubleVector.zero(DOUBLES), qb = qa, qc = qa, qe = qa, sa = qa, sb = qa, sc = qa, se = qa;
        for (int j = from; j < to; j += LANES) {
            DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j), dj = DoubleVector.fromArray(DOUBLES, d, j);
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
        int a = (int) starts[0], b = (int) starts[1], c = (int) starts[2], e = (int) starts[3];
        DoubleVector wa = DoubleVector.broadcast(DOUBLES, weights[at]);
        DoubleVector wb = DoubleVector.broadcast(DOUBLES, weights[at + 1]);
        DoubleVector wc = DoubleVector.broadcast(DOUBLES, weights[at + 2]);
        DoubleVector we = DoubleVector.broadcast(DOUBLES, weights[at + 3]);
        for (int j = from; j < to; j += LANES) {
            DoubleVector xj = DoubleVector.fromArray(DOUBLES, x, j);
            DoubleVector ua = xj.sub(DoubleVector.fromArray(DOUBLES, values, a + j));
            DoubleVector ub = xj.sub(DoubleVector.fromArray(DOUBLES, values, b + j));
            DoubleVector uc = xj.sub(DoubleVector.fromArray(DOUBLES, values, c + j));
            DoubleVector ue = xj.sub(DoubleVector.fromArray(DOUBLES, values, e + j));
            DoubleVector sum = DoubleVector.fromArray(DOUBLES, into, j);
            ue.fma(we, uc.fma(wc, ub.fma(wb, ua.fma(wa, sum)))).intoArray(into, j);
        }
    }

    @Override
    void wholeSquares(long first, int length, double[] pattern, double[] into) {
        int a = (int) first;
        for (int j = 0; j < length; j += LANES) {
            DoubleVector offset =
                    DoubleVector.fromArray(DOUBLES, pattern, j).sub(DoubleVector.fromArray(DOUBLES, values, a + j));
            offset.mul(offset).intoArray(into, j);
        }
    }
}
