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
            // A terminal gives its end once for each Ctrl-D, and would then wait for more.
            private boolean ended;

            @Override
            public int read(byte[] into, int at, int length) throws IOException {
                int read = ended ? -1 : in.read(into, at, length);
                ended = read < 0;
                long total = bytesRead + Math.max(0, read);
                bytesRead = total;
                return read;
            }

            // A pipe that is opened by its name cannot say.
            @Override
            public int available() {
                return 0;
            }
        };
    }
}
