package io.enball.internal.run;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Hands one solve's large scratch to the next, unless the collector takes it first. Fresh memory must be zeroed, and on
 * a virtual machine its first touch can cost more than a pass over the data. Thread-safe.
 */
public final class Spare<T> {
    private final AtomicReference<@Nullable WeakReference<T>> slot = new AtomicReference<>();

    /** What was last left here, with its old content, or null. */
    public @Nullable T take() {
        WeakReference<T> left = slot.getAndSet(null);
        return left == null ? null : left.get();
    }

    /** Nothing may use the scratch after this. */
    public void leave(T scratch) {
        slot.set(new WeakReference<>(scratch));
    }
}
