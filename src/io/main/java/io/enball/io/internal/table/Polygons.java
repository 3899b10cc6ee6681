package io.enball.io.internal.table;

import io.enball.BallSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/** Cuts a polygon with holes into triangles of its own vertices, through JTS. One in space is cut as it looks along its normal. */
final class Polygons {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    private Polygons() {}

    static IntStream triangles(int[][] rings, BallSet rows) {
        int[] axes = widestView(rings[0], rows);
        Map<Coordinate, Integer> rowAt = new HashMap<>();
        List<LinearRing> flat = new ArrayList<>();
        for (int[] ring : rings) {
            CoordinateList corners = new CoordinateList();
            for (int row : ring) {
                double[] point = rows.center(row);
                // Adding 0 turns -0 into 0, which would otherwise hash apart.
                Coordinate corner = new Coordinate(point[axes[0]] + 0.0, point[axes[1]] + 0.0);
                rowAt.putIfAbsent(corner, row);
                corners.add(corner, false);
            }
            corners.closeRing();
            if (SHAPES.createMultiPointFromCoords(corners.toCoordinateArray())
                            .convexHull()
                            .getDimension()
                    == 2) {
                flat.add(SHAPES.createLinearRing(corners.toCoordinateArray()));
            } else if (flat.isEmpty()) {
                return IntStream.range(0, ring.length)
                        .flatMap(p -> IntStream.of(ring[p], ring[(p + 1) % ring.length], ring[p]));
            }
        }
        Polygon polygon =
                SHAPES.createPolygon(flat.getFirst(), flat.stream().skip(1).toArray(LinearRing[]::new));
        String which = "the polygon that begins at row " + rings[0][0] + ", counting from 0, ";
        TopologyValidationError fault = new IsValidOp(polygon).getValidationError();
        if (fault != null) {
            throw new IllegalArgumentException(which + "crosses itself or is otherwise not valid (" + fault.getMessage()
                    + "); mend it, as ogr2ogr -makevalid does");
        }
        Geometry triangles = PolygonTriangulator.triangulate(polygon);
        if (!(Math.abs(triangles.getArea() - polygon.getArea())
                <= 1e-6 * polygon.getEnvelopeInternal().getArea())) {
            throw new IllegalArgumentException(which + "could not be cut into triangles");
        }
        return IntStream.range(0, triangles.getNumGeometries())
                .flatMap(t -> Arrays.stream(triangles.getGeometryN(t).getCoordinates(), 0, 3)
                        .mapToInt(corner -> Objects.requireNonNull(rowAt.get(corner))));
    }

    /** The two axes in which a fan of the ring is largest. Sizes count, not signs, so that a ring that crosses itself shows that. */
    private static int[] widestView(int[] ring, BallSet rows) {
        int n = Math.min(3, rows.dimension()), widest = 0;
        double[] first = rows.center(ring[0]), areas = new double[3];
        for (int p = 2; p < ring.length && n == 3; p++) {
            double[] one = rows.center(ring[p - 1]), two = rows.center(ring[p]);
            for (int x = 0; x < 3; x++) {
                int y = (x + 1) % 3;
                areas[x] +=
                        Math.abs((one[x] - first[x]) * (two[y] - first[y]) - (one[y] - first[y]) * (two[x] - first[x]));
            }
        }
        for (int x = 1; x < 3; x++) {
            widest = areas[x] > areas[widest] ? x : widest;
        }
        return new int[] {widest, (widest + 1) % n};
    }
}
