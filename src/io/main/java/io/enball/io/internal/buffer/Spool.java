package io.enball.io.internal.buffer;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayDeque;
import java.util.Deque;

/** Collects bytes off the heap while their number is unknown. Memory grows with what arrives, never with a claim. */
public final class Spool implements AutoCloseable {
    private static final long FIRST_CHUNK = 1 << 12, LARGEST_CHUNK = 1 << 25;

    private final Deque<Arena> arenas = new ArrayDeque<>();
    private final Deque<MemorySegment> chunks = new ArrayDeque<>();
    private MemorySegment last = MemorySegment.NULL;
    private long used;
    private long size;

    public long size() {
        return size;
    }

    public void add(double value) {
        makeRoom();
        last.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, used, value);
        used += Double.BYTES;
        size += Double.BYTES;
    }

    /** Not to be mixed with {@link #add(double)}, which counts on whole doubles fitting each chunk. */
    public void add(byte[] bytes, int length) {
        for (int done = 0; done < length; ) {
            makeRoom();
            int piece = (int) Math.min(length - done, last.byteSize() - used);
            MemorySegment.copy(bytes, done, last, ValueLayout.JAVA_BYTE, used, piece);
            done += piece;
            used += piece;
            size += piece;
        }
    }

    /** Adds up to {@code most} bytes of a stream, and returns how many it had. */
    public long addFrom(InputStream in, long most, byte[] buffer) throws IOException {
        long added = 0;
        for (int read; added < most && (read = in.read(buffer, 0, (int) Math.min(buffer.length, most - added))) > 0; ) {
            add(buffer, read);
            added += read;
        }
        return added;
    }

    @SuppressWarnings("MustBeClosedChecker") // By moveTo and close.
    private void makeRoom() {
        if (used == last.byteSize()) {
            arenas.add(Arena.ofConfined());
            last = arenas.getLast().allocate(Math.clamp(size, FIRST_CHUNK, LARGEST_CHUNK));
            chunks.add(last);
            used = 0;
        }
    }

    /** Moves everything into one segment. Call it once. */
    public MemorySegment moveTo(Arena arena) {
        MemorySegment whole = arena.allocate(size, Matrix.CACHE_LINE);
        for (long at = 0; at < size; ) {
            MemorySegment chunk = chunks.remove();
            long piece = Math.min(chunk.byteSize(), size - at);
            MemorySegment.copy(chunk, 0, whole, at, piece);
            arenas.remove().close();
            at += piece;
        }
        return whole;
    }

    @Override
    public void close() {
        while (!arenas.isEmpty()) {
            arenas.remove().close();
        }
    }
}
