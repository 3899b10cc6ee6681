package io.enball.internal.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.enball.internal.rows.FlatRows;
import io.enball.internal.rows.SegmentRows;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Calls one loop through its kernel, on shapes that between them take every branch. */
final class Exercise {
/** Rows with and without a last part of eight columns, and rows of two blocks. */
private static final int[] DIMENSIONS = {32, 45, RowLoops.WIDEST_BLOCK + 2};

private static final int ROWS = 12, VALUES = ROWS * DIMENSIONS[2];
private static final double[] DATA = new double[VALUES];
private static final int[] PICKS = new int[64];

static {
for (int k = 0; k < VALUES; k++) { DATA[k] = 1 + (k * 37 % 101) / 128.0; }
for (int p = 0; p < PICKS.length; p++) { PICKS[p] = p; }
}

private final Loop loop;
private final ArrayKernel arrays;
private final RowKernel[] kernels = new RowKernel[DIMENSIONS.length];
private final double[][] points = new double[DIMENSIONS.length][];
private final double[] first = new double[DIMENSIONS[2]], second = new double[DIMENSIONS[2]];
private final int[] kept = new int[PICKS.length];

/** Only the native loops' drills need the machinery of segments. */
private static final class Native {
static final MemorySegment DOUBLES = Arena.global().allocateFrom(JAVA_DOUBLE, DATA);
static final MemorySegment FLOATS = Arena.global().allocate(JAVA_FLOAT, VALUES).fill((byte) 0x3f);
}

Exercise(Loop loop, int storage, Family family) {
this.loop = loop;
Kernels maker = new Kernels(family);
arrays = maker.arrays();
arrays.panel().pack(DATA, PICKS, 0, Panel.COLUMNS, 0, 8);
for (int shape = 0; shape < DIMENSIONS.length; shape++) {
int dimension = switch (loop) {
case PAIRS -> 2;
case TRIPLES -> 3;
case FARTHEST_POINT, FARTHEST_BALL -> new int[] {2, 3, 6}[shape];
default -> DIMENSIONS[shape];
};
int count = VALUES / dimension;
points[shape] = Arrays.copyOf(DATA, dimension);
kernels[shape] = maker.rows(storage == Loop.ARRAY ? new FlatRows(DATA, null, count, dimension) : new SegmentRows(storage == Loop.FLOATS ? Native.FLOATS : Native.DOUBLES, storage == Loop.FLOATS, count, dimension, null));
}
}

/** Many short calls, since it is their number that gets a method compiled whole. */
void round() {
for (int call = 0; call < 4; call++) { call(call % 2, call < 2 ? 4 : 8); }
}

void rare() {
call(2, ROWS);
call(1, 1);
if (loop == Loop.FARTHEST_POINT) { arrays.farthestPoint(DATA, 8, new double[1]); }
if (loop == Loop.FARTHEST_BALL) { arrays.farthestBall(DATA, 8, new double[1]); }
}

private void call(int shape, int rows) {
RowKernel kernel = kernels[shape];
double[] x = points[shape];
int length = 8 * Math.min(8, rows + shape);
switch (loop) {
case DISTANCES -> kernel.squaredDistances(0, PICKS, 0, rows, x, first);
case RUN_DISTANCES -> kernel.squaredDistances(0, rows & -4, x, first, 0);
case PAIRS, TRIPLES -> kernel.squaredDistances(0, 8 * rows - (shape == 1 && rows == 1 ? 7 : 0), x, first, 0);
case SLOPES -> kernel.slopes(0, PICKS, 0, rows, x, DATA, first);
case DISTANCES_AND_SLOPES -> kernel.distancesAndSlopes(null, 0, rows, x, DATA, first, second);
case COMBINE -> kernel.combine(PICKS, DATA, 0, rows, x, first);
case RANK_PRODUCT -> kernel.rankProduct(PICKS, DATA, 0, Math.min(ROWS, rows + 4), x, DATA, first);
case DOT -> first[0] = arrays.dot(DATA, 0, DATA, 1, rows == 1 ? 8 : 2 * length + 8 * shape);
case TILE_PRODUCT ->
arrays.panel().multiply(DATA, PICKS, 0, Panel.ROWS);
case MAX -> first[0] = arrays.max(DATA, 0, 2 * length);
case FARTHEST_POINT -> kept[0] = arrays.farthestPoint(DATA, length, x);
case FARTHEST_BALL -> kept[0] = arrays.farthestBall(DATA, length, x);
case REACHES -> arrays.reaches(DATA, DATA, 0, first, 0, length);
case REACHES_ALONG -> arrays.writeReachesAlong(new ArrayKernel.Line(DATA, DATA, DATA, 1, 1, 1), 1, first, 0, length);
case SHIFTED_EXP -> arrays.shiftedExp(DATA, new ArrayKernel.Softmax(2, 1, shape == 0 ? 2 : 0.78), first, kept, 0, length);
}
}
}
