package io.enball.internal.ball.proof;

import java.util.Arrays;
import java.util.List;

/**
 * The proof of any answer: sets of rows that show the bound. A ball has one, its weighted support. A trimmed ball has many. Each
 * proves the bound, and removing any k rows leaves at least one of them whole. A cover has one set of rows that lie far apart,
 * with no weights. They are stored flat:
 * witness w is the entries from starts[w] up to the next.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Witnesses(double bound, int[] starts, long[] rows, double[] weights) {
    public static final Witnesses NONE = new Witnesses(0, new int[1], new long[0], new double[0]);

    /** One of them, with its own bound. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record One(double bound, long[] rows, double[] weights) {}

    public static Witnesses one(double bound, long[] rows, double[] weights) {
        return new Witnesses(bound, new int[] {0, rows.length}, rows, weights);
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
    public static Witnesses ofPairs(double bound, long[] firsts, long apart) {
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

    public Witnesses orBetter(Witnesses other) {
        return other.bound > bound ? other : this;
    }
}
