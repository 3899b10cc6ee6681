package io.enball.internal.engine.run;

/** Ends a loop that has long neither raised its bound nor narrowed its gap, or that has simply run too long. */
public final class Patience {
    private final long idleLimit;
    private final double factor;
    private long stepsLeft;
    private long idle;
    private double bestBound = Double.NEGATIVE_INFINITY;
    private double bestGap = Double.POSITIVE_INFINITY;

    public Patience(long idleLimit, long stepLimit) {
        this(1, idleLimit, stepLimit);
    }

    /** For a loop that could creep on for ever. Only a gap under this factor times the last that counted is narrower. */
    public static Patience needing(double factor, long idleLimit, long stepLimit) {
        return new Patience(factor, idleLimit, stepLimit);
    }

    private Patience(double factor, long idleLimit, long stepLimit) {
        this.factor = factor;
        this.idleLimit = idleLimit;
        this.stepsLeft = stepLimit;
    }

    public boolean runsOut(double bound, double gap) {
        idle++;
        if (bound > bestBound) {
            bestBound = bound;
            idle = 0;
        }
        if (gap < factor * bestGap) {
            bestGap = gap;
            idle = 0;
        }
        return idle > idleLimit || stepsLeft-- <= 0 || Double.isNaN(gap);
    }
}
