package io.enball.internal.engine.rows;

/**
 * Coordinates relative to an origin, in units of a power of two. The change of units is exact, and neither the shift
 * nor the scaling overflows on the way to a value near 1.
 */
public final class Frame {
    /** Both 2^e and 2^-e are normal doubles up to here. */
    private static final int LARGEST_EXPONENT = 1022;

    private final double[] origin;
    private final double unit;
    private final double shrink;
    private final double stretch;

    public Frame(double[] origin, double unit) {
        this.origin = origin;
        this.unit = unit;
        this.shrink = Math.min(1, 1 / unit);
        this.stretch = Math.max(1, 1 / unit);
    }

    /** The power of two in which this length, which may be infinite or 0, is nearest to [1, 2). */
    public static double unitFor(double length) {
        return Math.scalb(1.0, Math.clamp(Math.getExponent(length), -LARGEST_EXPONENT, LARGEST_EXPONENT));
    }

    public double unit() {
        return unit;
    }

    public double inverseUnit() {
        return shrink * stretch;
    }

    /** Converts row-major values in place, the first of which is in {@code column}. */
    public void enter(double[] values, int at, int length, int column) {
        int dimension = origin.length;
        if (dimension < Rows.SHORTEST_LONG_ROW) {
            for (int i = at; i < at + length; i++) {
                values[i] = enter(values[i], column);
                column = column + 1 == dimension ? 0 : column + 1;
            }
            return;
        }
        for (int end = at + length; at < end; column = 0) {
            int piece = Math.min(dimension - column, end - at);
            enterPiece(values, at, piece, column);
            at += piece;
        }
    }

    private void enterPiece(double[] values, int at, int length, int column) {
        double down = shrink, up = stretch;
        double[] from = origin;
        for (int j = 0; j < length; j++) {
            values[at + j] = (values[at + j] * down - from[column + j] * down) * up;
        }
    }

    /** Large values shrink before the subtraction, and small differences stretch after it. */
    private double enter(double value, int column) {
        return (value * shrink - origin[column] * shrink) * stretch;
    }

    public double[] enter(double[] point) {
        double[] inside = point.clone();
        enter(inside, 0, inside.length, 0);
        return inside;
    }

    public double[] leave(double[] inside) {
        double[] point = new double[inside.length];
        for (int j = 0; j < point.length; j++) {
            double sum = origin[j] + inside[j] * unit;
            point[j] = Double.isFinite(sum)
                    ? sum
                    : Math.clamp((origin[j] * shrink + inside[j]) * unit, -Double.MAX_VALUE, Double.MAX_VALUE);
        }
        return point;
    }

    /** How far {@link #leave} moves a point by storing it in doubles, in this frame's unit. */
    public double roundingOf(double[] inside) {
        double[] stored = enter(leave(inside));
        double squared = 0;
        for (int j = 0; j < stored.length; j++) {
            squared += (stored[j] - inside[j]) * (stored[j] - inside[j]);
        }
        return Math.sqrt(squared);
    }

    /** A view of the rows in this frame. */
    public Rows view(Rows rows) {
        Storage radii = rows.radii();
        return new Rows(new View(rows.centers(), false), radii == null ? null : new View(radii, true));
    }

    private final class View extends Storage {
        private final Storage outside;
        private final boolean ofRadii;

        View(Storage outside, boolean ofRadii) {
            super(Element.FLOAT64, Backing.ELSEWHERE, outside.count(), outside.columns());
            this.outside = outside;
            this.ofRadii = ofRadii;
        }

        @Override
        public void copy(long first, int length, double[] into, int at) {
            outside.copy(first, length, into, at);
            if (!ofRadii) {
                enter(into, at, length, (int) (first % columns()));
                return;
            }
            for (int i = at; i < at + length; i++) {
                // A negative radius must not underflow to zero, where no check would see it.
                into[i] = into[i] < 0 ? into[i] : into[i] / unit;
            }
        }

        @Override
        public void copyAsStored(long first, int length, Object into, int at) {
            copy(first, length, (double[]) into, at);
        }

        @Override
        public Storage slice(long firstRow, long rows) {
            return new View(outside.slice(firstRow, rows), ofRadii);
        }

        @Override
        boolean isShared() {
            return outside.isShared();
        }

        @Override
        void checkReadable() {
            outside.checkReadable();
        }
    }
}
