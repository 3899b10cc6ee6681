package io.enball.internal.engine.rows;

/** Simple distances, and the one class that knows at which scales their squares leave the range of doubles. */
public final class Lengths {
    /** Between this and its inverse, a length is plain: its square neither overflows nor loses anything that matters to underflow. */
    public static final double LARGEST_PLAIN = 0x1p400;

    private static final double LARGEST_PLAIN_SQUARE = LARGEST_PLAIN * LARGEST_PLAIN;

    /** It takes any length that is not plain to one whose square is in range. */
    private static final double RESCUE = 0x1p600;

    private Lengths() {}

    public static boolean isPlain(double length) {
        return length < LARGEST_PLAIN && length > 1 / LARGEST_PLAIN;
    }

    public static boolean isPlainSquare(double square) {
        return square < LARGEST_PLAIN_SQUARE && square > 1 / LARGEST_PLAIN_SQUARE;
    }

    /** Whether a value is so small that its difference from another might not be plain. */
    public static boolean isTiny(double value) {
        return value != 0 && Math.abs(value) < 0x1p54 / LARGEST_PLAIN;
    }

    /** A unit in which a square that was measured in the given one is nearer to plain, or that unit if it is plain already. */
    public static double betterUnit(double square, double unit) {
        if (square < 1 / LARGEST_PLAIN_SQUARE) {
            return Math.max(unit / LARGEST_PLAIN, Double.MIN_NORMAL);
        }
        return square > LARGEST_PLAIN_SQUARE ? Math.min(unit * LARGEST_PLAIN, 1 / Double.MIN_NORMAL) : unit;
    }

    /** The columns' squared differences, added in order. */
    public static double squared(double[] one, int at, double[] other, int otherAt, int dimension) {
        assert Work.count(dimension);
        double first = one[at] - other[otherAt], sum = first * first;
        if (dimension == 2 || dimension == 3) {
            // In the plane and in space, a loop's set-up costs more than the sum.
            double second = one[at + 1] - other[otherAt + 1],
                    third = dimension == 3 ? one[at + 2] - other[otherAt + 2] : 0;
            return sum + second * second + third * third;
        }
        for (int j = 1; j < dimension; j++) {
            sum += (one[at + j] - other[otherAt + j]) * (one[at + j] - other[otherAt + j]);
        }
        return sum;
    }

    /** Within (n + 4) roundings, at any scale. */
    public static double distance(double[] one, int at, double[] other, int otherAt, int dimension) {
        double squared = squared(one, at, other, otherAt, dimension);
        double scale = scaleFor(squared);
        return scale == 1 ? Math.sqrt(squared) : Math.sqrt(squared(one, at, other, otherAt, dimension, scale)) / scale;
    }

    /** The power of two that brings the differences of such a square into range: 1 if it is plain. */
    public static double scaleFor(double squared) {
        return isPlainSquare(squared) ? 1 : squared < 1 ? RESCUE : 1 / RESCUE;
    }

    /** The square of the distance times a power of two. */
    public static double squared(double[] one, int at, double[] other, int otherAt, int dimension, double scale) {
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            double offset = (one[at + j] - other[otherAt + j]) * scale;
            sum += offset * offset;
        }
        return sum;
    }
}
