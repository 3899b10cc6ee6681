package io.enball.internal.paper;

import io.enball.internal.rows.Rows;

/**
 * The rows that a pass must read. No f_i grows by more than the distance that x moves, so each row keeps what it last
 * reached, less the length of x's path until then.
 */
final class NearRows {
    /** Far more than the rounding error of a reach or of a distance. */
    private static final double MARGIN = 1e-11;

    private final double[] allRadii;
    private final double[] bounds;
    private final int[] picks;
    private final double[] radii;
    private int count;
    private double path;
    private double largestLeftOut = Double.NEGATIVE_INFINITY;

    /** At first all are near. */
    NearRows(Rows rows) {
        count = Math.toIntExact(rows.count());
        allRadii = new double[count];
        rows.copyRadii(0, count, allRadii, 0);
        radii = rows.hasRadii() ? allRadii.clone() : allRadii;
        bounds = new double[count];
        picks = new int[count];
        for (int i = 0; i < count; i++) {
            picks[i] = i;
        }
    }

    /** Keeps the rows that may reach so far from where x now is. */
    void choose(double leastReach) {
        double cut = leastReach - path - MARGIN * (Math.abs(leastReach) + path), largest = Double.NEGATIVE_INFINITY;
        count = 0;
        for (int i = 0; i < bounds.length; i++) {
            if (bounds[i] < cut) {
                largest = bounds[i] > largest ? bounds[i] : largest;
            } else {
                radii[count] = allRadii[i];
                picks[count++] = i;
            }
        }
        largestLeftOut = largest + path + MARGIN / 2 * (Math.abs(leastReach) + path);
    }

    /** Takes the near rows' reaches from x, for the positions [from, to). */
    void record(double[] reaches, int from, int to) {
        for (int p = from; p < to; p++) {
            bounds[picks[p]] = reaches[p] - path;
        }
    }

    void moved(double distance) {
        path += distance * (1 + MARGIN);
    }

    /** No row that is left out reaches farther from where x was when they were chosen. */
    double largestLeftOut() {
        return largestLeftOut;
    }

    int count() {
        return count;
    }

    /** Ascending. */
    int[] picks() {
        return picks;
    }

    double[] radii() {
        return radii;
    }
}
