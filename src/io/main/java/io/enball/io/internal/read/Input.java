package io.enball.io.internal.read;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file or a stream to read once. Another thread may watch how far the reading is. */
public final class Input {
    private final String name;
    private final @Nullable Path path;
    private final InputStream stream;
    private volatile long bytesRead;

    private Input(String name, @Nullable Path path, InputStream stream) {
        this.name = name;
        this.path = path;
        this.stream = stream;
    }

    public static Input of(Path path) {
        return new Input(path.toString(), path, InputStream.nullInputStream());
    }

    public static Input of(String name, InputStream stream) {
        return new Input(name, null, stream);
    }

    public String name() {
        return name;
    }

    public long bytesRead() {
        return bytesRead;
    }

    /** The path, if it can be opened again and mapped. A pipe cannot, nor an entry of a zip file system. */
    @Nullable
    Path mappable() {
        return path != null && path.getFileSystem().provider().getScheme().equals("file") && Files.isRegularFile(path)
                ? path
                : null;
    }

    InputStream open() throws IOException {
        if (path != null && Files.isDirectory(path)) {
            throw new FileSystemException(name, null, "this is a folder, not a file");
        }
        return new FilterInputStream(path == null ? stream : Files.newInputStream(path)) {
            @Override
            public int read(byte[] into, int at, int length) throws IOException {
                int read = in.read(into, at, length);
                long total = bytesRead + Math.max(0, read);
                bytesRead = total;
                return read;
            }

            // Gzip looks for a further member only if this is positive, and a slow pipe would say 0.
            @Override
            public int available() {
                return 1;
            }
        };
    }
}
