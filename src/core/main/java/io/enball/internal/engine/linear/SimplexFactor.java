package io.enball.internal.engine.linear;

import io.enball.internal.engine.kernel.ArrayKernel;
import java.util.Arrays;

/**
 * Solves for changes of weights that keep their sum, on a changing set of members. It factors their Gram matrix with a constant added to
 * every entry. The sum is fixed, so the constant changes no answer, but it makes affinely independent members linearly independent.
 */
public final class SimplexFactor {
    /** A row of the Gram matrix, with the constant added. */
    public interface Gram {
        /** Writes the entries of row i in the first {@code count} of these columns, from index {@code from} on. */
        void copyEntries(int i, int[] columns, int from, int count, double[] into);

        double diagonal(int i);
    }

    /** This many entering rows go through the factor together, so that each of its rows is fetched once for all. */
    private static final int TOGETHER = 16;

    private final Cholesky factor;
    private final ArrayKernel arrays;
    private final double dependent;
    private final double[][] entering = new double[TOGETHER][];
    private int[] members = new int[16];
    private double[] ones = new double[16];

    /** The first entries of {@link #ones} that are still the forward solve of a vector of ones. */
    private int onesKnown;

    /** A row is dependent if its pivot is under this share of its diagonal entry. */
    public SimplexFactor(ArrayKernel arrays, double dependent) {
        this.arrays = arrays;
        this.dependent = dependent;
        factor = new Cholesky(arrays);
    }

    public int size() {
        return factor.size();
    }

    /** Valid up to {@link #size}, and until the next change. */
    public int[] members() {
        return members;
    }

    public void clear() {
        factor.recycle();
        onesKnown = 0;
    }

    /** Admits, in order, those of the rows [from, to) of a list that are independent of the members. */
    public void admit(Gram gram, int[] rows, int from, int to) {
        if (members.length < size() + to - from) {
            members = Arrays.copyOf(members, 2 * (size() + to - from));
            ones = Arrays.copyOf(ones, members.length);
        }
        for (int first = from; first < to; first += TOGETHER) {
            int count = Math.min(TOGETHER, to - first), held = size();
            for (int e = 0; e < count; e++) {
                entering[e] = factor.spareRow(e);
                gram.copyEntries(rows[first + e], members, 0, held, entering[e]);
            }
            for (int i = 0; i < held; i++) {
                for (int e = 0; e < count; e++) {
                    factor.forwardStep(entering[e], i, arrays);
                }
            }
            for (int e = 0; e < count; e++) {
                int row = rows[first + e], size = size();
                gram.copyEntries(row, members, held, size, entering[e]);
                factor.forward(entering[e], held);
                double pivot = gram.diagonal(row) - arrays.dot(entering[e], 0, entering[e], 0, size);
                if (pivot > dependent * gram.diagonal(row)) {
                    members[size] = row;
                    factor.append(entering[e], pivot);
                } else {
                    factor.skipSpare(count - e);
                }
            }
        }
    }

    /** Writes the weights on the members whose mean is nearest to a row. */
    public void coordinates(Gram gram, int row, double[] into) {
        gram.copyEntries(row, members, 0, size(), into);
        factor.forward(into, 0);
        factor.backward(into);
    }

    public void remove(int position) {
        factor.remove(position);
        System.arraycopy(members, position + 1, members, position, size() - position);
        onesKnown = Math.min(onesKnown, position);
    }

    /** Overwrites b with the change d that has the given sum, and for which G d - b is the same in every member. */
    public void solve(double[] b, double sum) {
        int size = size();
        Arrays.fill(ones, onesKnown, size, 1);
        factor.forward(ones, onesKnown);
        onesKnown = size;
        factor.forward(b, 0);
        arrays.addScaled((sum - arrays.dot(ones, 0, b, 0, size)) / arrays.dot(ones, 0, ones, 0, size), ones, b, size);
        factor.backward(b);
    }
}
