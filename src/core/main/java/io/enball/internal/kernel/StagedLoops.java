package io.enball.internal.kernel;

import io.enball.internal.rows.Rows;

/** Runs the loops for an array on any rows, by copying them through a tile. */
final class StagedLoops extends RowLoops {
private final Tile tile;
private final RowLoops loops;

private StagedLoops(Tile tile, RowLoops loops) {
this.tile = tile;
this.loops = loops;
}

static RowLoops twins(Rows source) {
Tile tile = tileFor(source);
return new StagedLoops(tile, twins(tile.values));
}

static RowLoops vectors(Rows source, int lanes) {
Tile tile = tileFor(source);
return new StagedLoops(tile, VectorLanes.loops(lanes, tile.values));
}

private static Tile tileFor(Rows source) {
return new Tile(source, batchRows(source.dimension()) * Math.min(source.dimension(), WIDEST_BLOCK));
}

@Override boolean prefersNeighbours() { return true; }

@Override void distances(int rows, double[] x, int from, int to, double[] squared) {
stage(rows, from, to);
loops.distances(rows, x, from, to, squared);
}

@Override void slopes(int rows, double[] x, double[] d, int from, int to, double[] slopes) {
stage(rows, from, to);
loops.slopes(rows, x, d, from, to, slopes);
}

@Override void distancesAndSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
stage(rows, from, to);
loops.distancesAndSlopes(rows, x, d, from, to, squared, slopes);
}

@Override void combine(int rows, double[] x, double[] weights, double[] into, int from, int to) {
stage(rows, from, to);
loops.combine(rows, x, weights, into, from, to);
}

@Override void combineAgain(int rows, double[] x, double[] weights, double[] into, int from, int to) {
loops.combine(rows, x, weights, into, from, to);
}

/** Neighbouring rows move in one copy. */
private void stage(int rows, int from, int to) {
int length = to - from, runStart = 0;
for (int row = 0; row < rows; row++) {
loops.starts[row] = (long) row * length - from;
if (row + 1 == rows || starts[row + 1] != starts[row] + length) {
tile.copy(starts[runStart] + from, (row + 1 - runStart) * length, runStart * length);
runStart = row + 1;
}
}
}
}
