package io.enball.internal.kernel;

import io.enball.internal.rows.Element;
import io.enball.internal.rows.Storage;

/** The vector loops. Each has a gate for every storage that it reads. */
enum Loop {
    DISTANCES(Reads.ROWS),
    RUN_DISTANCES(Reads.ROWS),
    SLOPES(Reads.ROWS),
    DISTANCES_AND_SLOPES(Reads.ROWS),
    COMBINE(Reads.ROWS),
    RANK_PRODUCT(Reads.ROWS),
    FEW_COLUMN_PRODUCT(Reads.ROWS),
    PAIRS(Reads.RUNS),
    TRIPLES(Reads.RUNS),

    WIDE_SCREEN(Reads.ROWS),
    LONG_SCREEN(Reads.ROWS),
    SHORT_SCREEN(Reads.RUNS),
    DOT(Reads.SCRATCH),
    TILE_PRODUCT(Reads.SCRATCH),
    FLOAT_TILE(Reads.SCRATCH),
    FLOAT_DISSIMILARITIES(Reads.SCRATCH),
    DISSIMILARITIES(Reads.SCRATCH),
    MAX(Reads.SCRATCH),
    FARTHEST_POINT(Reads.SCRATCH),
    FARTHEST_BALL(Reads.SCRATCH),
    REACHES(Reads.SCRATCH),
    REACHES_ALONG(Reads.SCRATCH),
    SHIFTED_EXP(Reads.SCRATCH);

    /** Rows one by one, runs of rows in one stretch of memory, or a solve's own arrays. */
    enum Reads {
        ROWS,
        RUNS,
        SCRATCH
    }

    final Reads reads;

    Loop(Reads reads) {
        this.reads = reads;
    }

    boolean isScreen() {
        return this == WIDE_SCREEN || this == LONG_SCREEN || this == SHORT_SCREEN;
    }

    /** Whether it is generated for this storage. */
    boolean existsFor(Element element, Storage.Backing backing) {
        if (reads == Reads.SCRATCH) {
            return element == Element.FLOAT64 && backing == Storage.Backing.ARRAY;
        }
        if (element.isNarrow()) {
            return backing != Storage.Backing.ELSEWHERE && (this == WIDE_SCREEN || this == LONG_SCREEN);
        }
        return backing != Storage.Backing.ELSEWHERE
                && (reads == Reads.ROWS || backing != Storage.Backing.ARRAYS)
                && (!isScreen() || element == Element.FLOAT32);
    }
}
