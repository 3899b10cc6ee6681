package io.enball.io.internal.table;

import io.enball.BallSet;
import io.enball.io.internal.result.Euclidean;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;

/** Cuts a mesh's face of four corners or more. Renderers cut a bent or folded one in different ways, so it is given in them all. */
final class MeshFaces {
    /** Up to this many corners, every three of them make a triangle. A larger face has its cut in the plane, and a fan. */
    private static final int MAX_CORNERS = 8;

    /** A face is flat if no corner lies farther from its plane than this share of its size. */
    private static final double FLAT = 1e-7;

    private MeshFaces() {}

    /** Without {@code everyCut}, a bent face has only its cut in the plane. */
    static void cut(int[] ring, boolean everyCut, MeshBuilder mesh) {
        Chart.Shadow chart = Chart.Shadow.along(ring, mesh.rows());
        Polygons polygon = new Polygons(new int[][] {ring}, chart, mesh.rows());
        if (!polygon.hasArea()) {
            mesh.addEdges(ring, false);
            return;
        }
        Optional<List<Geometry>> plain = polygon.plainTriangles();
        boolean flat = !everyCut || isFlat(ring, chart, mesh.rows());
        int[] corners = Arrays.stream(ring).distinct().toArray();
        if (plain.isPresent() && flat) {
            polygon.add(plain.get(), mesh);
        } else if (flat && corners.length > 4) {
            // Such as a plate whose hole is joined to its outline by a bridge.
            polygon.add(polygon.repairedTriangles(), mesh);
            mesh.addEdges(ring, false);
        } else if (corners.length <= MAX_CORNERS) {
            addEveryTriangle(corners, mesh);
        } else {
            polygon.add(plain.orElseGet(polygon::repairedTriangles), mesh);
            for (int p = 2; p < ring.length; p++) {
                mesh.add(ring[0], ring[p - 1], ring[p], false);
            }
        }
    }

    private static boolean isFlat(int[] ring, Chart.Shadow chart, BallSet rows) {
        double size = 0, height = 0;
        for (int p = 0; p < ring.length && rows.dimension() >= 3; p++) {
            size = Math.max(size, Euclidean.SPACE.distance(rows.center(ring[p]), chart.origin()));
            height = Math.max(height, chart.height(rows.center(ring[p])));
        }
        return height <= FLAT * size;
    }

    private static void addEveryTriangle(int[] corners, MeshBuilder mesh) {
        for (int a = 0; a < corners.length; a++) {
            for (int b = a + 1; b < corners.length; b++) {
                for (int c = b + 1; c < corners.length; c++) {
                    mesh.add(corners[a], corners[b], corners[c], false);
                }
            }
        }
    }
}
