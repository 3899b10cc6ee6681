package io.enball.internal.jobs.faces;

import io.enball.internal.engine.rows.Rows;
import java.util.BitSet;

/**
 * Faces with {@code each} corners, which are rows of the vertices.
 *
 * @param arcs the faces whose edges on the Earth are great circles. The others' are straight in degrees.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Mesh(Rows vertices, int[] corners, int each, BitSet arcs) {
    public Mesh withArcs(BitSet faces) {
        return new Mesh(vertices, corners, each, faces);
    }

    public Mesh alongGreatCircles() {
        BitSet all = new BitSet();
        all.set(0, count());
        return withArcs(all);
    }

    public int count() {
        return corners.length / each;
    }

    /** It keeps the array. */
    public static Mesh checked(Rows vertices, int[] corners, int each) {
        if (vertices.hasRadii()) {
            throw new IllegalArgumentException("the vertices of faces cannot have radii");
        }
        if (corners.length == 0 || corners.length % each != 0) {
            throw new IllegalArgumentException(
                    "each face has " + each + " corners, but there are " + corners.length + " in all");
        }
        for (int at = 0; at < corners.length; at++) {
            if (corners[at] < 0 || corners[at] >= vertices.count()) {
                throw new IllegalArgumentException("face " + at / each + ": the corner " + corners[at]
                        + " is not from 0 to " + (vertices.count() - 1));
            }
        }
        return new Mesh(vertices, corners, each, new BitSet());
    }
}
