package io.enball.io.internal.buffer;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Collects bytes while their number is unknown. It grows with what arrives, never with a claim. All but the last few
 * megabytes wait in a temporary file, where one can be written: the arena zeroes the segment that they end up in, so they
 * would otherwise be in memory twice.
 */
public final class Spool implements AutoCloseable {
    private static final long FIRST_CHUNK = 1 << 12, LARGEST_CHUNK = 1 << 21;
    private static final int MAX_CHUNKS = 12;

    private final Deque<Arena> arenas = new ArrayDeque<>();
    private final Deque<MemorySegment> chunks = new ArrayDeque<>();
    private MemorySegment last = MemorySegment.NULL;
    private @Nullable FileChannel file;
    private boolean mayUseFile = true;
    private long filed;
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

    /** Not to be mixed with {@link #add(double)}. */
    public void addInt(int bits) {
        makeRoom();
        last.set(ValueLayout.JAVA_INT_UNALIGNED, used, bits);
        used += Integer.BYTES;
        size += Integer.BYTES;
    }

    /** Not to be mixed with {@link #add(double)}, which counts on whole doubles fitting each chunk. */
    public void add(byte[] bytes, int length) {
        add(MemorySegment.ofArray(bytes), length);
    }

    public void add(double[] values, int count) {
        add(MemorySegment.ofArray(values), (long) count * Double.BYTES);
    }

    private void add(MemorySegment from, long length) {
        for (long done = 0; done < length; ) {
            makeRoom();
            long piece = Math.min(length - done, last.byteSize() - used);
            MemorySegment.copy(from, done, last, used, piece);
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
            if (mayUseFile && (filed > 0 || chunks.size() >= MAX_CHUNKS) && fileChunks()) {
                used = 0;
                return;
            }
            arenas.add(Arena.ofConfined());
            last = arenas.getLast().allocate(Math.clamp(size, FIRST_CHUNK, LARGEST_CHUNK));
            chunks.add(last);
            used = 0;
        }
    }

    /** Writes out every chunk, and keeps the last for further use. Returns false if they must stay in memory. */
    private boolean fileChunks() {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("enball", null),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            long end = filed;
            for (MemorySegment chunk : chunks) {
                for (ByteBuffer bytes = chunk.asByteBuffer(); bytes.hasRemaining(); ) {
                    end += file.write(bytes, end);
                }
            }
            filed = end;
        } catch (IOException noRoom) {
            mayUseFile = false;
            return false;
        }
        while (chunks.size() > 1) {
            chunks.remove();
            arenas.remove().close();
        }
        return true;
    }

    /** Moves everything into one segment. Call it once. */
    public MemorySegment moveTo(Arena arena) throws IOException {
        MemorySegment whole = arena.allocate(size, Matrix.CACHE_LINE);
        for (long at = 0; file != null && at < filed; ) {
            int read = file.read(
                    whole.asSlice(at, Math.min(LARGEST_CHUNK, filed - at)).asByteBuffer(), at);
            if (read < 0) {
                throw new IOException("a temporary file was cut short");
            }
            at += read;
        }
        for (long at = filed; at < size; ) {
            MemorySegment chunk = chunks.remove();
            long piece = Math.min(chunk.byteSize(), size - at);
            MemorySegment.copy(chunk, 0, whole, at, piece);
            arenas.remove().close();
            at += piece;
        }
        return whole;
    }

    @Override
    public void close() throws IOException {
        while (!arenas.isEmpty()) {
            arenas.remove().close();
        }
        if (file != null) {
            file.close();
        }
    }
}
