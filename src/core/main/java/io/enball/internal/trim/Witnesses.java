package io.enball.internal.trim;

import io.enball.internal.proof.Incumbent;
import io.enball.internal.scan.HeldRows;
import java.util.Arrays;
import java.util.List;

/**
 * Weighted supports, each of which proves a radius of at least the bound, and which no k rows meet all of. So any ball that
 * leaves out k rows holds one of them whole. They are stored flat, and witness w is the places from starts[w] up to the next.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Witnesses(double bound, int[] starts, long[] rows, double[] weights) {
    public static final Witnesses NONE = new Witnesses(0, new int[1], new long[0], new double[0]);

    /** One of them, with its own bound. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record One(double bound, long[] rows, double[] weights) {
        /** The proof of a ball around some rows. */
        static One of(Incumbent ball, HeldRows rows) {
            return new One(
                    ball.lowerBound(),
                    Arrays.stream(ball.support())
                            .map(place -> rows.id((int) place))
                            .toArray(),
                    ball.weights());
        }
    }

    public static Witnesses of(List<One> all) {
        int[] starts = new int[all.size() + 1];
        for (int w = 0; w < all.size(); w++) {
            starts[w + 1] = starts[w] + all.get(w).rows().length;
        }
        return new Witnesses(
                all.stream().mapToDouble(One::bound).min().orElse(0),
                starts,
                all.stream().map(One::rows).flatMapToLong(Arrays::stream).toArray(),
                all.stream().map(One::weights).flatMapToDouble(Arrays::stream).toArray());
    }

    /** Each row with the one so far after it, under even weights. */
    static Witnesses ofPairs(double bound, long[] firsts, long apart) {
        int[] starts = new int[firsts.length + 1];
        long[] rows = new long[2 * firsts.length];
        double[] weights = new double[rows.length];
        for (int w = 0; w < firsts.length; w++) {
            rows[2 * w] = firsts[w];
            rows[2 * w + 1] = firsts[w] + apart;
            starts[w + 1] = 2 * w + 2;
        }
        Arrays.fill(weights, 0.5);
        return new Witnesses(bound, starts, rows, weights);
    }

    public int count() {
        return starts.length - 1;
    }

    public long[] support(int witness) {
        return Arrays.copyOfRange(rows, starts[witness], starts[witness + 1]);
    }

    public double[] weights(int witness) {
        return Arrays.copyOfRange(weights, starts[witness], starts[witness + 1]);
    }

    public Witnesses withBound(double other) {
        return new Witnesses(other, starts, rows, weights);
    }

    Witnesses orBetter(Witnesses other) {
        return other.bound > bound ? other : this;
    }
}
