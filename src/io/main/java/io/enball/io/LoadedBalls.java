package io.enball.io;

import io.enball.BallSet;
import io.enball.io.internal.read.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The balls or points of a file, with what else its reader found. It is immutable, and valid until its arena closes. */
public final class LoadedBalls {
    private final Dataset data;

    LoadedBalls(Dataset data) {
        this.data = data;
    }

    /** The rows, without any that were skipped. */
    public BallSet balls() {
        return data.balls();
    }

    /** Whether the rows are a latitude and a longitude, with any radii in metres. Solve those through {@link io.enball.Solver#onEarth()}. */
    public boolean isOnEarth() {
        return data.isOnEarth();
    }

    /** What was left out or taken for granted, and what looks wrong. These are for people, and their words may change. */
    public List<String> notes() {
        return List.copyOf(data.table().notes());
    }

    /** The number that a row of {@link #balls()} has among the file's rows of data, counting skipped ones, from 0. */
    public long fileRow(long row) {
        return data.rows().inFile(Objects.checkIndex(row, data.balls().count()));
    }

    /** The label of a row of {@link #balls()}, if the file has labels. */
    public Optional<String> label(long row) {
        return Arrays.stream(data.labels(new long[] {fileRow(row)})).findFirst();
    }
}
