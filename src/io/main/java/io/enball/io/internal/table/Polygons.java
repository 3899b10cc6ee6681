package io.enball.io.internal.table;

import io.enball.BallSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/** Cuts a polygon with holes into triangles, through JTS. One that is not valid is repaired first. */
final class Polygons {
    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** A polygon that JTS cannot cut is halved at most so often. What is then left is taken with its hull. */
    private static final int MAX_HALVINGS = 24;

    private final Chart chart;
    private final Map<Coordinate, Integer> rowAt = new HashMap<>();

    /** The rings that have an area. */
    private final List<LinearRing> rings = new ArrayList<>();

    private boolean outlineIsThin;

    Polygons(int[][] given, Chart chart, BallSet rows) {
        this.chart = chart;
        for (int r = 0; r < given.length; r++) {
            CoordinateList corners = new CoordinateList();
            for (int row : given[r]) {
                Coordinate corner = chart.enter(rows.center(row));
                rowAt.putIfAbsent(corner, row);
                corners.add(corner, false);
            }
            corners.closeRing();
            if (SHAPES.createMultiPointFromCoords(corners.toCoordinateArray())
                            .convexHull()
                            .getDimension()
                    == 2) {
                rings.add(SHAPES.createLinearRing(corners.toCoordinateArray()));
            } else {
                outlineIsThin |= r == 0;
            }
        }
    }

    /** Adds a map's polygon, and returns its flaw if it had one. */
    static Optional<String> cut(int[][] rings, Chart chart, MeshBuilder mesh) {
        Polygons polygon = new Polygons(rings, chart, mesh.rows());
        if (polygon.rings.isEmpty()) {
            mesh.addEdges(rings[0], chart.arcs());
            return Optional.empty();
        }
        Optional<String> flaw = polygon.flaw();
        Optional<List<Geometry>> plain = flaw.isEmpty() ? triangles(polygon.whole()) : Optional.empty();
        polygon.add(plain.orElseGet(polygon::repairedTriangles), mesh);
        // A repair drops spikes, and rounds the points where edges cross.
        for (int r = 0; plain.isEmpty() && r < rings.length; r++) {
            mesh.addEdges(rings[r], chart.arcs());
        }
        return flaw;
    }

    boolean hasArea() {
        return !rings.isEmpty();
    }

    private Polygon whole() {
        return SHAPES.createPolygon(rings.getFirst(), rings.stream().skip(1).toArray(LinearRing[]::new));
    }

    Optional<String> flaw() {
        return outlineIsThin
                ? Optional.of("the outline has no area")
                : Optional.ofNullable(new IsValidOp(whole()).getValidationError())
                        .map(fault -> fault.getMessage().toLowerCase(Locale.ROOT));
    }

    /** On its own vertices alone, if it is valid and JTS can do that. */
    Optional<List<Geometry>> plainTriangles() {
        return flaw().isEmpty() ? triangles(whole()) : Optional.empty();
    }

    /** All that is filled by the rule of winding, or by that of odd and even, since programs differ in which they draw by. */
    List<Geometry> repairedTriangles() {
        Geometry filled = whole();
        try {
            if (flaw().isPresent()) {
                filled = GeometryFixer.fix(whole());
                Geometry odd = SHAPES.createPolygon();
                for (LinearRing ring : rings) {
                    odd = areaOf(OverlayNGRobust.overlay(
                            odd, GeometryFixer.fix(SHAPES.createPolygon(ring)), OverlayNG.SYMDIFFERENCE));
                }
                filled = OverlayNGRobust.overlay(areaOf(filled), odd, OverlayNG.UNION);
            }
        } catch (TopologyException | IllegalArgumentException beyondRepair) {
            filled = SHAPES.buildGeometry(rings).convexHull();
        }
        List<Geometry> all = new ArrayList<>();
        addInParts(filled, 0, all);
        return all;
    }

    private static Geometry areaOf(Geometry shape) {
        return SHAPES.createMultiPolygon(partsOf(shape).toArray(Polygon[]::new));
    }

    private static List<Polygon> partsOf(Geometry shape) {
        List<?> parts = PolygonExtracter.getPolygons(shape);
        return parts.stream()
                .map(Polygon.class::cast)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** JTS cannot join some holes that touch. A cut through a hole leaves the parts with one fewer. */
    private static void addInParts(Geometry shape, int depth, List<Geometry> all) {
        for (Polygon part : partsOf(shape)) {
            Optional<List<Geometry>> plain = triangles(part);
            if (plain.isPresent()) {
                all.addAll(plain.get());
            } else if (depth == MAX_HALVINGS) {
                partsOf(part.convexHull()).forEach(hull -> addFan(hull, all));
            } else {
                Envelope box = part.getEnvelopeInternal();
                int holes = part.getNumInteriorRing();
                double cut = (holes == 0 ? part : part.getInteriorRingN(holes / 2))
                        .getEnvelopeInternal()
                        .centre()
                        .x;
                for (double side : new double[] {box.getMinX() - box.getWidth(), box.getMaxX() + box.getWidth()}) {
                    Geometry half = SHAPES.toGeometry(
                            new Envelope(side, cut, box.getMinY() - box.getHeight(), box.getMaxY() + box.getHeight()));
                    addInParts(OverlayNGRobust.overlay(part, half, OverlayNG.INTERSECTION), depth + 1, all);
                }
            }
        }
    }

    private static void addFan(Polygon convex, List<Geometry> all) {
        Coordinate[] ring = convex.getCoordinates();
        for (int p = 2; p < ring.length - 1; p++) {
            all.add(SHAPES.createPolygon(new Coordinate[] {ring[0], ring[p - 1], ring[p], ring[0]}));
        }
    }

    /** JTS reports its failures by several unchecked types, or by a wrong area. */
    private static Optional<List<Geometry>> triangles(Polygon valid) {
        try {
            Geometry all = PolygonTriangulator.triangulate(valid);
            return Math.abs(all.getArea() - valid.getArea())
                            <= 1e-6 * valid.getEnvelopeInternal().getArea()
                    ? Optional.of(IntStream.range(0, all.getNumGeometries())
                            .mapToObj(all::getGeometryN)
                            .toList())
                    : Optional.empty();
        } catch (RuntimeException failed) {
            return Optional.empty();
        }
    }

    void add(List<Geometry> triangles, MeshBuilder mesh) {
        for (Geometry triangle : triangles) {
            int[] corners = Arrays.stream(triangle.getCoordinates(), 0, 3)
                    .mapToInt(corner -> rowAt.computeIfAbsent(
                            new Coordinate(corner.x + 0.0, corner.y + 0.0), flat -> mesh.addPoint(chart.leave(flat))))
                    .toArray();
            mesh.add(corners[0], corners[1], corners[2], chart.arcs());
        }
    }
}
