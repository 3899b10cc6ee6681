package io.enball.internal.engine.rows;

import java.util.Arrays;

/**
 * Coordinates in which a search for balls of about a given size has only plain squares, however far some rows lie. Ordinary values are
 * divided by a power of two. Values so large that neighbouring doubles are many balls apart keep only their order, which leaves equal
 * ones equal and the others too far apart to share a ball.
 */
public final class Compression {
    /** From here on, in units, neighbouring doubles are 256 apart. */
    private static final double HUGE = 0x1p60;

    private static final double SPACING = 4 * HUGE;

    private final double unit;

    /** The distinct magnitudes of the huge values, ascending. */
    private final double[] huge;

    public Compression(double[] values, double size) {
        double own = Frame.unitFor(size);
        unit = own;
        huge = Arrays.stream(values)
                .map(Math::abs)
                .filter(value -> value / own > HUGE)
                .sorted()
                .distinct()
                .toArray();
    }

    public double unit() {
        return unit;
    }

    public double[] enter(double[] values) {
        return Arrays.stream(values).map(this::enter).toArray();
    }

    public double[] leave(double[] values) {
        return Arrays.stream(values).map(this::leave).toArray();
    }

    private double enter(double value) {
        if (Math.abs(value) / unit <= HUGE) {
            return value / unit;
        }
        int found = Arrays.binarySearch(huge, Math.abs(value));
        return Math.copySign(SPACING * (found < 0 ? -found : found + 1), value);
    }

    private double leave(double value) {
        return Math.abs(value) < SPACING / 2 || huge.length == 0
                ? Math.clamp(value * unit, -Double.MAX_VALUE, Double.MAX_VALUE)
                : Math.copySign(huge[Math.clamp(Math.round(Math.abs(value) / SPACING) - 1, 0, huge.length - 1)], value);
    }
}
