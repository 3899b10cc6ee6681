package io.enball.io.internal.buffer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Pieces of a file that are parsed on all cores, and taken in the order in which they were added. */
public final class Pipeline<T> {
    /** One thread reads the file and takes the results, and cannot feed more than a few others. */
    private static final int DEPTH = 2 * Math.min(8, ForkJoinPool.getCommonPoolParallelism() + 1);

    private final Deque<Piece<T>> pieces = new ArrayDeque<>();

    private record Piece<T>(ForkJoinTask<T> work, AtomicBoolean begun) {
        void run() {
            if (!begun.getAndSet(true)) {
                work.quietlyInvoke();
            }
        }
    }

    public void add(Supplier<T> work) {
        Piece<T> piece = new Piece<>(ForkJoinTask.adapt(work::get), new AtomicBoolean());
        // The oldest is left to the taker, so that a small file starts no thread.
        if (!pieces.isEmpty()) {
            ForkJoinPool.commonPool().execute(piece::run);
        }
        pieces.add(piece);
    }

    public boolean isEmpty() {
        return pieces.isEmpty();
    }

    public boolean isFull() {
        return pieces.size() >= DEPTH;
    }

    /** The oldest result. The caller works on later pieces while it waits, so a busy pool cannot hold it up. */
    public T take() {
        ForkJoinTask<T> oldest = pieces.getFirst().work;
        for (Piece<T> piece : pieces) {
            if (oldest.isDone()) {
                break;
            }
            piece.run();
        }
        return pieces.remove().work.join();
    }
}
