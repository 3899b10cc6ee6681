package io.enball.internal.ball.paper;

import io.enball.internal.engine.rows.Rows;

/**
 * The rows that a pass must read. No f_i grows by more than the distance that x moves, so each row keeps what it last
 * reached, less the length of x's path until then.
 */
final class NearRows {
    /** Far more than the rounding error of a reach or of a distance. */
    private static final double MARGIN = 1e-11;

    /** Rows are watched so many times deeper than the near ones lie, and the list narrows once it is so many times as long as theirs. */
    private static final long WATCHED_DEPTH = 2, NARROWING = 16;

    private final double[] allRadii;
    private final double[] bounds;
    private final int[] picks;
    private final double[] radii;
    private int count;

    /** The rows whose bounds were at least {@code watchedCut}. No other's bound has changed since, so a higher cut need look only at these. */
    private final int[] watched;

    private int watchedCount;
    private double watchedCut = Double.POSITIVE_INFINITY, largestUnwatched;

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
        watched = new int[count];
        for (int i = 0; i < count; i++) {
            picks[i] = i;
        }
    }

    /** Keeps the rows that may reach so far from where x now is. The farthest reaches about {@code top}. */
    void choose(double leastReach, double top) {
        double cut = leastReach - path - MARGIN * (Math.abs(leastReach) + path),
                wider = cut - WATCHED_DEPTH * Math.max(0, top - leastReach);
        if (!(cut >= watchedCut)) {
            watchAll(wider);
        }
        // When few of the watched rows were near, the list narrows.
        double stay = watchedCount > NARROWING * count ? Math.max(wider, watchedCut) : watchedCut,
                largest = largestUnwatched;
        int kept = 0;
        count = 0;
        for (int w = 0; w < watchedCount; w++) {
            int i = watched[w];
            watched[kept] = i;
            if (bounds[i] < cut) {
                largest = bounds[i] > largest ? bounds[i] : largest;
                largestUnwatched = bounds[i] < stay && bounds[i] > largestUnwatched ? bounds[i] : largestUnwatched;
            } else {
                radii[count] = allRadii[i];
                picks[count++] = i;
            }
            kept += bounds[i] < stay ? 0 : 1;
        }
        watchedCount = kept;
        watchedCut = stay;
        largestLeftOut = largest + path + MARGIN / 2 * (Math.abs(leastReach) + path);
    }

    private void watchAll(double cut) {
        double largest = Double.NEGATIVE_INFINITY;
        int kept = 0;
        for (int i = 0; i < bounds.length; i++) {
            if (bounds[i] < cut) {
                largest = bounds[i] > largest ? bounds[i] : largest;
            } else {
                watched[kept++] = i;
            }
        }
        watchedCount = kept;
        watchedCut = cut;
        largestUnwatched = largest;
    }

    /** Takes the near rows' reaches from x, which are given less a shift. */
    void record(double[] reaches, double shift) {
        for (int p = 0; p < count; p++) {
            bounds[picks[p]] = reaches[p] + shift - path;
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
