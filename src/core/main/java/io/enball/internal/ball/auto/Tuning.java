package io.enball.internal.ball.auto;

/**
 * Where the default method changes its ways. Tests and benchmarks set these to reach each way with small data.
 *
 * @param smoothFrom Algorithm 2 runs on a working set with at least this many rows and columns
 * @param factorLimit the largest support that gets a Cholesky factor before conjugate gradients are tried
 * @param interiorFrom an interior-point method takes over from slow pivots in at least this many dimensions
 * @param innerProducts whether the finish on inner products goes first, where it suits
 */
public record Tuning(int smoothFrom, int factorLimit, int interiorFrom, boolean innerProducts) {
    // Algorithm 2 first, and no factor past 64 MiB: 2.3 times as quick on a sphere of 9,000 x 12,000, and level on one
    // of 5,000 x 10,000.
    // Algorithm 2 first is 1.8 times as slow on 1,500 x 4,000.
    // The interior point: 17 times as quick on a sphere of 10,000 x 768; 2.5 times as slow on a shell in 100 columns.
    public static final Tuning DEFAULT = new Tuning(2048, 4096, 128, true);

    /** For rows on which the finish on inner products has failed. */
    public Tuning withoutProducts() {
        return new Tuning(smoothFrom, factorLimit, interiorFrom, false);
    }

    /** The same limit on the factor, with the pivots alone. */
    public Tuning withoutGuesses() {
        return new Tuning(Integer.MAX_VALUE, factorLimit, Integer.MAX_VALUE, false);
    }
}
