package io.enball.internal.engine.run;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Shares numbered chunks between the calling thread and a ForkJoin pool. The caller works too, and waits only for
 * helpers that have started, so a busy or closed pool slows a solve but cannot stall it. One solve uses one instance.
 */
public final class Workers {
    /** Waking a helper costs about as much as reading this many values. */
    private static final long VALUES_PER_THREAD = 1 << 17;

    /** A helper is usually within one chunk of its end, which is sooner than a parked thread wakes. */
    private static final int SPINS_BEFORE_PARKING = 4000;

    private final @Nullable ForkJoinPool pool;
    private final int limit;
    private int mostUsed = 1;

    /**
     * One chunk of work. A worker's chunks come in ascending order, on one thread. The default method writes its tasks as
     * classes, since a JVM's first lambda takes longer than a small solve.
     */
    @FunctionalInterface
    public interface Task {
        void run(int worker, int chunk);
    }

    /** With no pool, all work stays on the calling thread. */
    public Workers(@Nullable ForkJoinPool pool) {
        this(pool, pool == null ? 1 : threadsOf(pool));
    }

    private Workers(@Nullable ForkJoinPool pool, int limit) {
        this.pool = pool;
        this.limit = limit;
    }

    /** On the common pool, which is not even loaded until a pass is large enough to share. */
    public static Workers common() {
        return new Workers(null, Runtime.getRuntime().availableProcessors());
    }

    /** On a solver's pool, or on the common one if it has none. */
    public static Workers on(@Nullable ForkJoinPool pool) {
        return pool == null ? common() : new Workers(pool);
    }

    /** The common pool leaves one core for its caller; in any other, the caller stands in for one of its threads. */
    @SuppressWarnings("ReferenceEquality")
    private static int threadsOf(ForkJoinPool pool) {
        return pool == ForkJoinPool.commonPool()
                ? Math.min(pool.getParallelism() + 1, Runtime.getRuntime().availableProcessors())
                : pool.getParallelism();
    }

    /** Workers are numbered below this. */
    public int limit() {
        return limit;
    }

    public int mostUsed() {
        return mostUsed;
    }

    /**
     * Runs every chunk, on as many threads as {@code values} of work can keep busy. No helper is running when this
     * returns or throws. If chunks fail, the lowest one's exception is thrown.
     */
    public void run(int chunks, long values, Task task) {
        int threads = (int) Math.min(Math.min(limit, chunks), values / VALUES_PER_THREAD);
        ForkJoinPool shared = threads > 1 && pool == null ? ForkJoinPool.commonPool() : pool;
        if (shared != null && pool == null) {
            threads = Math.min(threads, shared.getParallelism() + 1);
        }
        if (shared == null || threads <= 1) {
            for (int chunk = 0; chunk < chunks; chunk++) {
                task.run(0, chunk);
            }
            return;
        }
        mostUsed = Math.max(mostUsed, threads);
        Chunks work = new Chunks(chunks, task);
        Helper[] helpers = new Helper[threads - 1];
        for (int h = 0; h < helpers.length; h++) {
            helpers[h] = new Helper(work, h + 1);
        }
        try {
            submit(shared, helpers);
            work.take(0);
        } finally {
            for (Helper helper : helpers) {
                helper.dismissOrAwait();
            }
        }
        work.throwFailure();
    }

    private static void submit(ForkJoinPool pool, Helper[] helpers) {
        try {
            for (Helper helper : helpers) {
                pool.execute(helper);
            }
        } catch (RejectedExecutionException closed) {
            // The caller takes the chunks that the missing helpers would have taken.
        }
    }

    private static final class Chunks {
        private final AtomicInteger next = new AtomicInteger();
        private final int chunks;
        private final Task task;
        private @Nullable Throwable failure;
        private int failedChunk = Integer.MAX_VALUE;

        Chunks(int chunks, Task task) {
            this.chunks = chunks;
            this.task = task;
        }

        void take(int worker) {
            int chunk = 0;
            try {
                while ((chunk = next.getAndIncrement()) < chunks) {
                    task.run(worker, chunk);
                }
            } catch (RuntimeException | Error thrown) {
                fail(chunk, thrown);
            }
        }

        private synchronized void fail(int chunk, Throwable thrown) {
            next.set(chunks);
            if (chunk < failedChunk) {
                failedChunk = chunk;
                failure = thrown;
            }
        }

        synchronized void throwFailure() {
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
            if (failure instanceof Error error) {
                throw error;
            }
        }
    }

    @SuppressWarnings("serial") // ForkJoinTask is Serializable, but these never leave the JVM.
    private static final class Helper extends RecursiveAction {
        private final AtomicInteger claimed = new AtomicInteger();
        private final int worker;
        private @Nullable Chunks work;

        Helper(Chunks work, int worker) {
            this.work = work;
            this.worker = worker;
        }

        @Override
        protected void compute() {
            if (claimed.compareAndSet(0, 1) && work != null) {
                work.take(worker);
            }
        }

        void dismissOrAwait() {
            if (claimed.compareAndSet(0, 1)) {
                work = null; // A busy pool may queue this task for long, and must not pin the data.
                return;
            }
            for (int spin = 0; spin < SPINS_BEFORE_PARKING && !isDone(); spin++) {
                Thread.onSpinWait();
            }
            quietlyJoin();
        }
    }
}
