package io.enball.io.internal.array;

import io.enball.internal.engine.rows.Validation;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.buffer.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a NumPy array: in place where the kernels can use it, and otherwise converted exactly. */
final class NpyReader {
    /** Rows are converted this many at a time, so that Fortran order is read in runs. */
    private static final int BAND = 64;

    private final NpyHeader header;
    private final long rows;
    private final int columns;
    private final long size;

    private NpyReader(NpyHeader header, boolean vectorAllowed) {
        List<Long> shape = header.shape();
        if (shape.size() == 1 && !vectorAllowed) {
            throw new IllegalArgumentException("this is a one-dimensional array of " + shape.getFirst()
                    + " values; give it one row for each point, with reshape(-1, n)");
        }
        if (shape.isEmpty() || (shape.size() > 2 && !(shape.size() == 3 && shape.get(1) == 1))) {
            throw new IllegalArgumentException(
                    "this array has " + shape.size() + " dimensions; it needs two, with one row for each point");
        }
        long width = shape.size() == 1 ? 1 : shape.getLast();
        Validation.checkDimension(width);
        this.header = header;
        this.rows = shape.getFirst();
        this.columns = (int) width;
        if (rows > Long.MAX_VALUE / Long.BYTES / columns) {
            throw new IllegalArgumentException(
                    "the header claims " + rows + " x " + columns + " values, which no file can hold");
        }
        this.size = rows * columns * header.type().bytes();
    }

    /**
     * Reads the array that a stream begins with.
     *
     * @param file the regular file that holds the stream's very bytes, if there is one
     * @param vectorAllowed whether a one-dimensional array is taken as a column
     */
    static Matrix read(InputStream in, @Nullable Path file, boolean vectorAllowed, Arena arena) throws IOException {
        NpyReader reader = new NpyReader(NpyHeader.read(in), vectorAllowed);
        if (reader.isUsableAsItLies()) {
            return new Matrix(
                    reader.data(in, file, arena), reader.header.type().element(), reader.rows, reader.columns);
        }
        try (Arena scratch = Arena.ofConfined()) {
            return reader.convert(reader.data(in, file, scratch), arena);
        }
    }

    private boolean isUsableAsItLies() {
        return header.type().isNative() && (!header.fortranOrder() || rows == 1 || columns == 1);
    }

    private MemorySegment data(InputStream in, @Nullable Path file, Arena arena) throws IOException {
        if (file != null) {
            try (FileChannel channel = FileChannel.open(file)) {
                checkSize(channel.size() - header.length());
                return channel.map(FileChannel.MapMode.READ_ONLY, header.length(), size, arena);
            }
        }
        try (Spool spool = new Spool()) {
            checkSize(spool.addFrom(in, size + 1, new byte[1 << 16]));
            return spool.moveTo(arena);
        }
    }

    private void checkSize(long present) {
        if (present < size) {
            throw new IllegalArgumentException("the file is truncated: its header claims " + rows + " x " + columns
                    + " values in " + size + " bytes, but only " + present + " follow");
        }
        if (present > size) {
            throw new IllegalArgumentException("more data follows the " + rows + " x " + columns
                    + " values that the header names; was a second array saved to the same file?");
        }
        Validation.checkShape(rows, columns);
    }

    private Matrix convert(MemorySegment data, Arena arena) {
        NpyType type = header.type();
        Matrix matrix = Matrix.allocate(type.element(), rows, columns, arena);
        int band = header.fortranOrder() ? BAND : 1;
        for (long first = 0; first < rows; first += band) {
            for (int column = 0; column < columns; column++) {
                for (long row = first; row < Math.min(rows, first + band); row++) {
                    long index = header.fortranOrder() ? column * rows + row : row * columns + column;
                    if (type.isInexact(data, index)) {
                        throw new IllegalArgumentException(
                                "the integer at [" + row + ", " + column
                                        + "] has no exact float64; convert the array with astype(float) to accept the rounding");
                    }
                    matrix.set(row, column, type.get(data, index));
                }
            }
        }
        return matrix;
    }
}
