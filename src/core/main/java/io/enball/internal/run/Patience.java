package io.enball.internal.run;

/** Ends a loop that has long neither raised its bound nor narrowed its gap, or that has simply run too long. */
public final class Patience {
    private final long idleLimit;
    private long stepsLeft;
    private long idle;
    private double bestBound = Double.NEGATIVE_INFINITY;
    private double bestGap = Double.POSITIVE_INFINITY;

    public Patience(long idleLimit, long stepLimit) {
        this.idleLimit = idleLimit;
        this.stepsLeft = stepLimit;
    }

    public boolean runsOut(double bound, double gap) {
        idle++;
        if (bound > bestBound) {
            bestBound = bound;
            idle = 0;
        }
        if (gap < bestGap) {
            bestGap = gap;
            idle = 0;
        }
        return idle > idleLimit || stepsLeft-- <= 0 || Double.isNaN(gap);
    }
}
