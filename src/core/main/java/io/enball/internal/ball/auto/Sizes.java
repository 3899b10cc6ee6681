package io.enball.internal.ball.auto;

/** How many rows a scan returns, and how many the working set keeps. */
final class Sizes {
    private static final int LARGEST_BATCH = 500, SMALLEST_BATCH = 128, ROWS_PER_PLACE = 24;

    /** In very high dimensions a batch is cut to this many values: 64 MiB. */
    static final int BATCH_VALUES = 1 << 23;

    /** The working set keeps this many batches, while they fit in this many values. */
    private static final int KEPT_BATCHES = 6, KEPT_VALUES = 1 << 19;

    private Sizes() {}

    /** The support itself ties for farthest, so a batch has places for it and for as many rows again. */
    static int batch(int support, int dimension) {
        return batch(support, dimension, Long.MAX_VALUE);
    }

    /** Among few rows, copying a full batch would cost more than another scan. */
    static int batch(int support, int dimension, long count) {
        int usual = Math.min(Math.min(LARGEST_BATCH, 16 + 8 * dimension), BATCH_VALUES / dimension);
        return support + Math.max(support, (int) Math.min(usual, Math.max(SMALLEST_BATCH, count / ROWS_PER_PLACE)));
    }

    /** Data that takes many rounds is nearly a linear programme, and a small set would keep losing rows that it needs. */
    static int workingSet(int support, int dimension, int rounds) {
        return Math.min(
                KEPT_BATCHES * batch(support, dimension),
                Math.max(KEPT_VALUES / dimension, Math.clamp(rounds, 3, KEPT_BATCHES) * support));
    }
}
