package io.enball.internal.engine.kernel;

import org.jspecify.annotations.Nullable;

/** A kernel for a view that has a quicker way to its distances than staging its rows. The other work is staged. */
abstract class ViewKernel extends RowKernel {
    final RowKernel staged;

    ViewKernel(RowKernel staged) {
        super(staged.rows, staged.meter);
        this.staged = staged;
    }

    @Override
    public double reaches(long offset, int @Nullable [] picks, int count, double[] x, double[] radii, double[] into) {
        if (picks == null) {
            squaredDistances(offset, count, x, into, 0);
        } else {
            squaredDistances(offset, picks, 0, count, x, into);
        }
        return arrays().reaches(into, radii, 0, into, 0, count);
    }

    @Override
    public double reachesAndSlopes(int[] picks, int from, int to, double[] x, double[] d, Line line, double[] into) {
        return staged.reachesAndSlopes(picks, from, to, x, d, line, into);
    }

    @Override
    public void distancesAndSlopes(
            int @Nullable [] picks, int from, int to, double[] x, double[] d, double[] squared, double[] slopes) {
        staged.distancesAndSlopes(picks, from, to, x, d, squared, slopes);
    }

    @Override
    public void slopes(long offset, int[] picks, int from, int to, double[] x, double[] d, double[] into) {
        staged.slopes(offset, picks, from, to, x, d, into);
    }

    @Override
    public void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into) {
        staged.combine(picks, weights, from, to, x, into);
    }

    @Override
    public void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into) {
        staged.rankProduct(picks, weights, from, to, x, d, into);
    }
}
