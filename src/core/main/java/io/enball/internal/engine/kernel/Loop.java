package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;

/** The vector loops. Each has a gate for every storage that it reads. */
enum Loop {
    DISTANCES(Family.ROWS),
    DISTANCES_AND_SLOPES(Family.ROWS),
    SLOPES(Family.ROWS),
    COMBINE(Family.ROWS),
    RANK_PRODUCT(Family.ROWS),
    PAIRS(Family.SHORT_ROWS),
    TRIPLES(Family.SHORT_ROWS),
    WIDE_SCREEN(Family.SCREEN),
    LONG_SCREEN(Family.SCREEN),
    SHORT_SCREEN(Family.SCREEN),
    DOT(Family.ARRAYS),
    MAX(Family.ARRAYS),
    FARTHEST_POINT(Family.ARRAYS),
    FARTHEST_BALL(Family.ARRAYS),
    REACHES(Family.ARRAYS),
    REACHES_ALONG(Family.ARRAYS),
    SHIFTED_EXP(Family.ARRAYS),
    DISSIMILARITIES(Family.ARRAYS),
    TILE_PRODUCT(Family.TILES),
    FLOAT_TILE(Family.TILES),
    FLOAT_DISSIMILARITIES(Family.TILES);

    /** The class that holds a loop. The last two read only a solve's own arrays. */
    enum Family {
        ROWS,
        SHORT_ROWS,
        SCREEN,
        ARRAYS,
        TILES
    }

    final Family family;

    Loop(Family family) {
        this.family = family;
    }

    boolean isScreen() {
        return family == Family.SCREEN;
    }

    /** Whether it can read this storage in place. */
    boolean existsFor(Element element, Storage.Backing backing) {
        if (family == Family.ARRAYS || family == Family.TILES) {
            return element == Element.FLOAT64 && backing == Storage.Backing.ARRAY;
        }
        boolean acrossRows = family == Family.SHORT_ROWS || this == SHORT_SCREEN;
        if (backing == Storage.Backing.ELSEWHERE || (acrossRows && backing == Storage.Backing.ARRAYS)) {
            return false;
        }
        return element.isNarrow() ? isScreen() && !acrossRows : !isScreen() || element == Element.FLOAT32;
    }
}
