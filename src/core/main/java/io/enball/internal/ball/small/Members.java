package io.enball.internal.ball.small;

/** The balls that have weight in a small solve. Each keeps its slot; {@link #slots} lists those in use, then the free. */
final class Members {
    /** Room for n + 2 balls, rounded up to a power of two. */
    static final int SLOTS = 16;

    /** An edge is dependent if twice its squared distance from the others' span is under this share of its square. */
    static final double DEPENDENT = 2e-13;

    /** What {@link #target} holds: the best weights on the members' span, a direction that gains without end, or nothing. */
    static final int POINT = 0, RAY = 1, FAILED = 2;

    final int dimension;
    final int[] slots = new int[SLOTS];

    /** By slot, and by pairs of slots. */
    final double[] radii = new double[SLOTS], squared = new double[SLOTS * SLOTS];

    /** By position in {@link #slots}. */
    final double[] target = new double[SLOTS];

    int size;
    boolean hasRadii;

    /** The radius of the smallest ball around the members as they last were, as computed. */
    double radius;

    Members(int dimension) {
        this.dimension = dimension;
        for (int slot = 0; slot < SLOTS; slot++) {
            slots[slot] = slot;
        }
    }

    /** The root rho of a + 2 b rho + c rho^2 = rho^2 at which the radius stops growing, or -1 if it never does. */
    double touch(double a, double b, double c) {
        double root = Math.sqrt(b * b + a * (1 - c));
        double rho = b > 0 ? (b + root) / (1 - c) : a / (root - b);
        boolean ahead = c < 1 || (b < 0 && rho + radii[slots[0]] >= radius);
        return ahead && rho >= 0 ? rho : -1;
    }
}
