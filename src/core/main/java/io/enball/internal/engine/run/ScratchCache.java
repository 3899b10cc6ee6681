package io.enball.internal.engine.run;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Hands one solve's large scratch to the next, unless the collector takes it first. Fresh memory must be zeroed, and on
 * a virtual machine its first touch can cost more than a pass over the data. Thread-safe.
 */
public final class ScratchCache<T> {
    private @Nullable WeakReference<T> slot;

    /** What was last left here, with its old content, or null. */
    public synchronized @Nullable T take() {
        WeakReference<T> left = slot;
        slot = null;
        return left == null ? null : left.get();
    }

    /** Nothing may use the scratch after this. */
    public synchronized void leave(T scratch) {
        slot = new WeakReference<>(scratch);
    }
}
