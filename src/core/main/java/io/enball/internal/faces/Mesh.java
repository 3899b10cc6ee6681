package io.enball.internal.faces;

import io.enball.internal.rows.Rows;

/** Faces with {@code each} corners, which are rows of the vertices. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Mesh(Rows vertices, int[] corners, int each) {
    public int count() {
        return corners.length / each;
    }
}
