package io.enball.internal.kernel;

/** Runs the array loops on any rows, by copying them through a tile that stays in the first-level cache. */
final class StagedLoops extends RowLoops {
    private final Rows rows;
    private final double[] tile;
    private final RowLoops loops;

    StagedLoops(Rows rows, Kernels kernels) {
        this.rows = rows;
        this.tile = new double[Math.max(COLUMN_BLOCK, GROUP * Math.min(rows.dimension(), COLUMN_BLOCK))];
        this.loops = kernels.loops(tile);
    }

    @Override
    void distances(double[] x, int from, int to) {
        stage(from, to);
        loops.distances(x, from, to);
        collect();
    }

    @Override
    void distancesAndSlopes(double[] x, double[] d, int from, int to) {
        stage(from, to);
        loops.distancesAndSlopes(x, d, from, to);
        collect();
    }

    @Override
    void combine(double[] x, double[] weights, int at, double[] into, int from, int to) {
        stage(from, to);
        loops.combine(x, weights, at, into, from, to);
    }

    @Override
    void squares(long first, int length, double[] pattern, double[] into) {
        rows.copyValues(first, length, tile, 0);
        loops.squares(0, length, pattern, into);
    }

    private void stage(int from, int to) {
        int length = to - from;
        for (int k = 0; k < GROUP; k++) {
            rows.copyValues(starts[k] + from, length, tile, k * length);
            loops.starts[k] = (long) k * length - from;
        }
    }

    private void collect() {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += loops.sums[k];
            loops.sums[k] = 0;
        }
    }
}
