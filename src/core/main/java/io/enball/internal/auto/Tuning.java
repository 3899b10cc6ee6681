package io.enball.internal.auto;

/**
 * Where the default method changes its ways. Tests and benchmarks set these to reach each way with small data.
 *
 * @param smoothFrom Algorithm 2 runs on a working set with at least this many rows and columns
 * @param factorLimit the largest support that gets a Cholesky factor before conjugate gradients are tried
 * @param interiorFrom an interior-point method takes over from crawling pivots in at least this many dimensions
 */
public record Tuning(int smoothFrom, int factorLimit, int interiorFrom) {
    /** SmoothingBenchmark and InteriorBenchmark show where those methods pay. The largest factor takes 64 MiB. */
    public static final Tuning DEFAULT = new Tuning(2048, 4096, 128);

    /** The same limit on the factor, with neither guess. */
    Tuning withoutGuesses() {
        return new Tuning(Integer.MAX_VALUE, factorLimit, Integer.MAX_VALUE);
    }
}
