package io.enball.io;

import io.enball.BallSet;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;

/**
 * Reads tables, arrays, meshes, point clouds, molecules and embeddings, each with or without gzip. Parquet needs
 * {@code dev.hardwood:hardwood-core}, and {@code snappy-java}, {@code zstd-jni} or {@code lz4-java} for those compressions.
 *
 *
 * <p>Little-endian, C-order floats and bytes in an {@code .npy} file are mapped, so the file must not change while the set is in
 * use. All else is copied into the arena. Use {@link Arena#ofShared()}, so that a solve can use several threads.
 *
 * <p>In text, columns of labels and a row index are left out, and a column named {@code radius} is the radius.
 */
public final class BallFiles {
    private BallFiles() {}

    /**
     * The balls or points in a file, valid until the arena closes.
     *
     * @throws IOException if the file cannot be read
     * @throws IllegalArgumentException if its content is not a table of numbers, or is ambiguous; the message says where. Also for
     *     places on the Earth, which need {@link #load}.
     */
    public static BallSet read(Path path, Arena arena) throws IOException {
        return flat(load(path, FileOptions.defaults(), arena), path);
    }

    /** A bare set cannot say that it holds places, and would be solved as a plane. */
    private static BallSet flat(LoadedBalls loaded, Path path) {
        if (loaded.isOnEarth()) {
            throw new IllegalArgumentException(
                    path
                            + ": this holds places on the Earth; call BallFiles.load, and solve its balls() through Solver.onEarth(), or give it FileOptions.withGeo(false) for the plane of degrees");
        }
        return loaded.balls();
    }

    /** Like {@link #read(Path, Arena)}, with a second file that holds one radius for each row. */
    public static BallSet read(Path centers, Path radii, Arena arena) throws IOException {
        return flat(load(centers, FileOptions.defaults().withRadii(radii), arena), centers);
    }

    /** Like {@link #read(Path, Arena)}, with options, and with the file's labels and the reader's notes. */
    public static LoadedBalls load(Path path, FileOptions options, Arena arena) throws IOException {
        return new LoadedBalls(options.load(path, arena));
    }

    /**
     * Like {@link #read(Path, Arena)}, in memory that the collector frees. What is not mapped counts against
     * {@code -XX:MaxDirectMemorySize}, which by default is the size of the heap.
     */
    public static BallSet read(Path path) throws IOException {
        return read(path, Arena.ofAuto());
    }

    /** Like {@link #load(Path, FileOptions, Arena)}, in memory that the collector frees. */
    public static LoadedBalls load(Path path, FileOptions options) throws IOException {
        return load(path, options, Arena.ofAuto());
    }
}
