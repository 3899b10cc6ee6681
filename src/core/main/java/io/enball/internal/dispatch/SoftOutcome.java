package io.enball.internal.dispatch;

/**
 * What a solve for a soft ball found. The best ball's radius and bound are the square roots of F and D.
 *
 * @param outside ascending
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SoftOutcome(Outcome roots, double radius, long[] outside) {
    /** F, rounded up. */
    public double objective() {
        double root = roots.best().radius();
        return root == 0 ? 0 : Math.nextUp(root * root);
    }

    /** D, rounded down. */
    public double lowerBound() {
        double root = roots.best().lowerBound();
        return Math.max(0, Math.nextDown(root * root));
    }
}
