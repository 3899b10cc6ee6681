package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.warmup.Meter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kernels on heap arrays. Ranges are [from, to). Not thread-safe. */
public final class ArrayKernel {

    /** A square root or an exponential costs about as much as reading this many values. */
    private static final int ROOT_COST = 4;

    private static final ArrayLoops PLAIN = new PlainArrays();

    final Meter meter;
    private final double[] lanes = new double[8];

    private @Nullable Panel panel;

    ArrayKernel(Meter meter) {
        this.meter = meter;
    }

    private boolean takesVector(Loop loop, long values) {
        return !meter.passesPlain(values) && meter.takesVector(LoopGate.of(loop), values);
    }

    private ArrayLoops vector(Loop loop) {
        return (ArrayLoops) LoopGate.of(loop).vectors(meter.lanes());
    }

    private ArrayLoops arrays(Loop loop, long values) {
        return takesVector(loop, values) ? vector(loop) : PLAIN;
    }

    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        int whole = length & -8;
        double rest = 0;
        for (int j = whole; j < length; j++) {
            rest += a[aFrom + j] * b[bFrom + j];
        }
        if (whole == 0) {
            return rest;
        }
        return rest + arrays(Loop.DOT, whole).dot(a, aFrom, b, bFrom, whole);
    }

    public double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** Adds {@code factor a} to the first {@code length} entries of {@code into}. */
    public void addScaled(double factor, double[] a, double[] into, int length) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        // C2 vectorises this loop by itself.
        for (int j = 0; j < length; j++) {
            into[j] += factor * a[j];
        }
    }

    public void addScaled(double factor, float[] a, double[] into, int length) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }

        for (int j = 0; j < length; j++) {
            into[j] += factor * a[j];
        }
    }

    /** This thread's operand for matrix products. */
    public Panel panel() {
        if (panel == null) {
            panel = new Panel(meter);
        }
        return panel;
    }

    /**
     * Writes the dot products of two blocks of {@link FloatBlocks}, over {@code depth} entries. That of a's vector r with b's vector c goes to
     * {@code into[16 r + c]}. Each is added up in the order of its entries.
     */
    public void floatTile(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] into) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        Panel.loops(meter, Loop.FLOAT_TILE, 64L * depth).floatTile(a, aFrom, b, bFrom, depth, into);
    }

    /**
     * Turns such a tile into 1 - 2^-t, where t is the squared distance that follows from each product and the two squares. To {@code sums[c]} it
     * adds column c, weighted by the rows' weights. Each value errs by under eight roundings, beyond what it inherits from t.
     */
    public void floatDissimilarities(
            float[] tile, float[] aSquares, int aFrom, float[] bSquares, int bFrom, float[] weights, float[] sums) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        Panel.loops(meter, Loop.FLOAT_DISSIMILARITIES, ROOT_COST * 256L)
                .floatDissimilarities(tile, aSquares, aFrom, bSquares, bFrom, weights, sums);
    }

    /** Turns each square s into 1 - exp(-gamma s), within eight roundings however small that is. */
    public void dissimilarities(double[] squared, double gamma, int from, int to) {
        int whole = vectorEnd(Loop.DISSIMILARITIES, from, to);
        if (whole > from) {
            vector(Loop.DISSIMILARITIES).dissimilarities(squared, gamma, from, whole);
        }
        PLAIN.dissimilarities(squared, gamma, whole, to);
    }

    /** The largest entry, or NaN if there is one. */
    public double max(double[] values, int from, int to) {
        int whole = from + ((to - from) & -16);
        return whole > from && takesVector(Loop.MAX, to - from)
                ? Math.max(vector(Loop.MAX).max(values, from, whole), PLAIN.max(values, whole, to))
                : PLAIN.max(values, from, to);
    }

    /**
     * The first of the points that are farthest from x, or -1 if a distance is NaN.
     *
     * @param columns coordinate j of point i is at {@code j * count + i}
     * @param count a multiple of {@link Rows#SHORTEST_LONG_ROW}
     */
    public int farthestPoint(double[] columns, int count, double[] x) {
        return arrays(Loop.FARTHEST_POINT, (long) ROOT_COST * count * x.length).farthest(columns, count, x, false);
    }

    /** Like {@link #farthestPoint}, with one more column for the radii, none of which is negative. */
    public int farthestBall(double[] columns, int count, double[] x) {
        return arrays(Loop.FARTHEST_BALL, (long) ROOT_COST * count * x.length).farthest(columns, count, x, true);
    }

    /** Writes f_i = sqrt(squared_i + mu^2) + r_i, NaN where r_i is negative, and returns the largest: 0 of none. */
    public double reaches(double[] squared, double[] radii, double mu, double[] into, int from, int to) {
        int whole = vectorEnd(Loop.REACHES, from, to);
        double rest = PLAIN.reaches(squared, radii, mu, into, whole, to);
        return whole == from
                ? rest
                : Math.max(rest, vector(Loop.REACHES).reaches(squared, radii, mu, into, from, whole));
    }

    /**
     * Writes each f_i at a point on a line, less {@code line.shift}, and returns their {@link #max}. The change from the
     * line's start is computed apart from f_i itself, so it keeps its accuracy however small it is.
     */
    public double reachesAlong(Line line, double step, double[] into, int from, int to) {

        int whole = vectorEnd(Loop.REACHES_ALONG, from, to);
        double rest = PLAIN.reachesAlong(line, step, into, whole, to);
        return whole == from
                ? rest
                : Math.max(rest, vector(Loop.REACHES_ALONG).reachesAlong(line, step, into, from, whole));
    }

    /**
     * Kernel (b). Writes exp((f_i - shift) / mu) and returns their sum, for a shift no less than any f_i. In the same
     * sweep it lists, from {@code kept[from]} on, the indices whose term is at least {@code cut}, and ends a list
     * shorter than the range with -1.
     */
    public double shiftedExp(double[] f, Softmax softmax, double[] into, int[] kept, int from, int to) {
        Arrays.fill(lanes, 0);
        int whole = vectorEnd(Loop.SHIFTED_EXP, from, to);
        int next = whole == from
                ? from
                : vector(Loop.SHIFTED_EXP).shiftedExp(f, softmax, into, lanes, kept, from, from, whole);
        next = PLAIN.shiftedExp(f, softmax, into, lanes, kept, next, whole, to);
        if (next < to) {
            kept[next] = -1;
        }
        return ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
    }

    /** Where the vector loop hands over to its twin. */
    private int vectorEnd(Loop loop, int from, int to) {
        int whole = (to - from) & -8;
        return whole > 0 && takesVector(loop, (long) ROOT_COST * whole) ? from + whole : from;
    }
}
