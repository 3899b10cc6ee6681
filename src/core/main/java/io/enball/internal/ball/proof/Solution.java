package io.enball.internal.ball.proof;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What any job found.
 *
 * @param centers row-major, the largest ball first
 * @param minimised what the witnesses' bound is on: the largest radius, or a soft ball's F
 * @param outside the rows left out, ascending
 * @param owners each row's ball in a cover; otherwise, and for rows on other machines, empty
 * @param sizes the number of each ball's own rows in a cover
 * @param proved whether the bound meets the answer, which makes it optimal however the solve ended
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Solution(
        double[] centers,
        double[] radii,
        double minimised,
        Witnesses witnesses,
        long[] outside,
        int[] owners,
        long[] sizes,
        boolean proved)
        implements Found {
    private static final long[] NO_ROWS = {};
    private static final int[] NO_OWNERS = {};

    public static Solution ofBall(double[] center, double radius, Witnesses witnesses, boolean proved) {
        return leavingOut(center, radius, radius, witnesses, NO_ROWS, proved);
    }

    public static Solution leavingOut(
            double[] center, double radius, double minimised, Witnesses witnesses, long[] outside, boolean proved) {
        return new Solution(center, new double[] {radius}, minimised, witnesses, outside, NO_OWNERS, NO_ROWS, proved);
    }

    /** Drops the balls that have no rows, puts the largest first, and renumbers the owners in place to match. It is not yet proved. */
    public static Solution ofCover(double[] centers, double[] radii, long[] sizes, int[] owners, Witnesses witnesses) {
        int n = centers.length / radii.length;
        int[]
                order =
                        IntStream.range(0, radii.length)
                                .filter(ball -> sizes[ball] > 0)
                                .boxed()
                                .sorted(Comparator.comparingDouble(ball -> -radii[ball]))
                                .mapToInt(ball -> ball)
                                .toArray(),
                numbers = new int[radii.length];
        double[] ordered = new double[order.length * n];
        for (int rank = 0; rank < order.length; rank++) {
            numbers[order[rank]] = rank;
            System.arraycopy(centers, order[rank] * n, ordered, rank * n, n);
        }
        Arrays.setAll(owners, row -> numbers[owners[row]]);
        return new Solution(
                ordered,
                Arrays.stream(order).mapToDouble(ball -> radii[ball]).toArray(),
                radii[order[0]],
                witnesses,
                NO_ROWS,
                owners,
                Arrays.stream(order).mapToLong(ball -> sizes[ball]).toArray(),
                false);
    }

    /** One ball, as the cover of so many rows. */
    public Solution asCover(long count, int[] allZero) {
        return new Solution(centers, radii, minimised, witnesses, outside, allZero, new long[] {count}, proved);
    }

    public Solution with(Witnesses others, boolean isProved) {
        return new Solution(centers, radii, minimised, others, outside, owners, sizes, isProved);
    }

    public double[] center(int ball) {
        int n = centers.length / radii.length;
        return Arrays.copyOfRange(centers, ball * n, (ball + 1) * n);
    }

    public double radius() {
        return radii[0];
    }

    public double lowerBound() {
        return witnesses.bound();
    }
}
