package io.enball.internal.engine.rows;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Counts the values that a solve measures, so that a test can bound the work between two checks of the time limit without a clock. It is only called
 * from {@code assert} statements, and so costs nothing in use.
 */
public final class Work {
    private static volatile @Nullable AtomicLong counter;

    private Work() {}

    /** Null ends the count. */
    public static void countInto(@Nullable AtomicLong total) {
        counter = total;
    }

    /** Always true. */
    public static boolean count(long values) {
        AtomicLong total = counter;
        if (total != null) {
            total.addAndGet(values);
        }
        return true;
    }
}
