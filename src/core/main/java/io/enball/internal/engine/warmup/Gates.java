package io.enball.internal.engine.warmup;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Which vector loops this JVM uses. Vector code is many times slower than plain Java until C2 has compiled it, so a gate opens only when its loop
 * has kept up with its twin in a {@link Race}. Solves only say which loops they need, and never wait for one. Thread-safe.
 */
public final class Gates {
    /** A meter reports once in 2^17 values, naming the gate that it was passing: a sample of where the work is. */
    static final int TICK_BITS = 17;

    private static final long NO_SOLVE = -1;

    /** Made at the first tick, which a small solve never reaches. */
    private static final class Shared {
        static final AtomicInteger BUSY = new AtomicInteger();
        static final WarmUpPolicy POLICY = new WarmUpPolicy(System.nanoTime());

        /** C2 takes up to a second for one loop. */
        static final WarmUpThread THREAD = new WarmUpThread(2_000_000_000L);
    }

    private static volatile boolean begun;

    /** The multiplications that a solve is sure to make, until the policy hears of it. A data race only delays the warm-up. */
    private static long announced = NO_SOLVE;

    private Gates() {}

    /** Call as a user's solve begins. */
    public static void countSolve() {
        expect(0);
    }

    /** Call once a solve is sure to make so many multiplications. */
    public static void expect(double products) {
        if (!begun) {
            announced = (long) products;
        }
    }

    /** Until then, every gate is shut. */
    static boolean hasBegun() {
        return begun;
    }

    /** A tick that meets another thread's is dropped. */
    static void tick(Gate gate, long count) {
        if (!Shared.BUSY.compareAndSet(0, 1)) {
            return;
        }
        try {
            if (announced != NO_SOLVE) {
                Shared.POLICY.beginSolve(announced);
                announced = NO_SOLVE;
            }
            if (Shared.POLICY.tick(gate, count, System.nanoTime())) {
                begun = true;
                Shared.THREAD.submit(gate);
            }
        } finally {
            Shared.BUSY.set(0);
        }
    }

    /** Starts to warm up these loops now. Returns the thread that does so, if any does. */
    public static @Nullable Thread request(List<? extends Gate> gates) {
        Thread thread = null;
        for (int g = 0; g < gates.size() && LoopChoice.best() == LoopChoice.SWITCHING; g++) {
            begun = true;
            thread = Shared.THREAD.submit(gates.get(g));
        }
        return thread;
    }

    /** The same, and waits until that is done, or this thread is interrupted. */
    public static void await(List<? extends Gate> gates) {
        Thread thread = request(gates);
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
