package io.enball.io.internal.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A file that appears whole at {@link #commit}, or not at all. A name that ends in .gz gets gzip. */
public final class OutputFile implements AutoCloseable {
    private static final int MAX_LINKS = 40;

    private final Path target;

    /** Null for a device or a pipe, which must be written to and never replaced. */
    private final @Nullable Path draft;

    private final OutputStream stream;

    public OutputFile(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "this is a folder, not a file");
        }
        boolean descriptor = isDescriptor(file), regular = !descriptor && Files.isRegularFile(file);
        target = regular ? file.toRealPath() : file;
        draft = regular || !(descriptor || Files.exists(file))
                ? target.resolveSibling(".enball-"
                        + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part")
                : null;
        OutputStream raw = draft == null ? Files.newOutputStream(file, StandardOpenOption.APPEND) : create(draft, file);
        boolean packed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        stream = new BufferedOutputStream(packed ? new GZIPOutputStream(raw) : raw, 1 << 16);
    }

    /** Whether the name, such as /dev/stdout, leads to a stream that is already open, whatever file is behind that. */
    private static boolean isDescriptor(Path file) throws IOException {
        Path step = file.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS && step.getParent() != null && Files.exists(step); links++) {
            Path folder = step.getParent().toRealPath();
            if (folder.toString().matches("/dev/fd|/proc/.+/fd")) {
                return true;
            }
            if (!Files.isSymbolicLink(step)) {
                return false;
            }
            step = folder.resolve(Files.readSymbolicLink(step));
        }
        return false;
    }

    private static OutputStream create(Path draft, Path file) throws IOException {
        try {
            draft.toFile().deleteOnExit(); // For Ctrl-C.
            return Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
        } catch (NoSuchFileException | AccessDeniedException failed) {
            String reason = failed instanceof NoSuchFileException ? "its folder does not exist" : "permission denied";
            throw (IOException) new FileSystemException(file.toString(), null, reason).initCause(failed);
        }
    }

    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.close();
        if (draft != null) {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
