package io.enball.io.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** A polygon drawn just outside a circle, so that its straight edges hold all of it. */
public final class Outline {
    private static final int CORNERS = 64, MAX_HALVINGS = 50;

    /** On the Earth, corners lie this share of the radius outside, and at least so many metres. 64 edges sag by 0.12%. */
    private static final double MARGIN = 0.002, MIN_MARGIN = 0.005;

    /** Within this of a hemisphere, in radians, a circle would need tens of thousands of corners. The whole map stands in. */
    private static final double NEARLY_A_HEMISPHERE = 1e-5;

    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final Geometry MAP = SHAPES.toGeometry(new Envelope(-180, 180, -90, 90));

    private final double[] center;
    private final double least;
    private final double angle;
    private final List<Coordinate> ring = new ArrayList<>();

    private Outline(Ball circle) {
        center = circle.center();
        double own = circle.radius() / Earth.RADIUS, toPole = Math.toRadians(90 - Math.abs(center[0]));
        double margin = Math.min(Math.max(MARGIN * own, MIN_MARGIN / Earth.RADIUS), (Math.PI / 2 - own) / 4);
        least = own + margin / 4;
        // Near the pole, a small step along the circle is a large one in longitude.
        angle = own + (Math.abs(toPole - own - margin) < margin / 2 ? 2 : 1) * margin;
    }

    /** In x and y, or in longitude and latitude. There are two where it crosses the antimeridian. */
    public static List<Polygon> of(Ball ball, Space space) {
        if (space != Earth.SURFACE) {
            return List.of(inPlane(ball));
        }
        return ball.radius() / Earth.RADIUS > Math.PI / 2 - NEARLY_A_HEMISPHERE
                ? List.of((Polygon) MAP)
                : new Outline(ball).onMap();
    }

    private static Polygon inPlane(Ball ball) {
        double x = ball.center()[0], y = ball.center()[1];
        double reach = ball.radius() / Math.cos(Math.PI / CORNERS) * (1 + 1e-12)
                + 1024 * Math.ulp(Math.max(Math.abs(x), Math.abs(y)))
                + 0x1p-500;
        if (Double.isInfinite(Math.max(Math.abs(x), Math.abs(y)) + reach)) {
            throw new IllegalArgumentException("the circle is too large to draw");
        }
        return SHAPES.createPolygon(IntStream.rangeClosed(0, CORNERS)
                .mapToDouble(k -> 2 * Math.PI * (k % CORNERS) / CORNERS)
                .mapToObj(turn -> new Coordinate(x + reach * Math.cos(turn), y + reach * Math.sin(turn)))
                .toArray(Coordinate[]::new));
    }

    private List<Polygon> onMap() {
        ring.add(corner(0, center[1]));
        for (int k = 0; k < CORNERS; k++) {
            extend(2 * Math.PI * k / CORNERS, 2 * Math.PI * (k + 1) / CORNERS, 0);
        }
        double turn = 360 * Math.rint((ring.getLast().x - ring.getFirst().x) / 360);
        ring.removeLast();
        if (turn != 0) {
            return clipped(aroundPole(turn), 0);
        }
        ring.add(ring.getFirst());
        Polygon whole = SHAPES.createPolygon(ring.toArray(Coordinate[]::new));
        return MAP.getEnvelopeInternal().covers(whole.getEnvelopeInternal())
                ? List.of(whole)
                : DoubleStream.of(0, -360, 360)
                        .boxed()
                        .flatMap(shift -> clipped(whole, shift).stream())
                        .toList();
    }

    /** With its longitude within 180 degrees of another. */
    private Coordinate corner(double bearing, double near) {
        double[] place = Earth.travel(center, bearing, angle);
        return new Coordinate(near + Math.IEEEremainder(place[1] - near, 360), place[0]);
    }

    /** Adds corners up to a bearing, until no edge is long in longitude or comes near the circle. */
    private void extend(double from, double to, int halvings) {
        Coordinate start = ring.getLast(), end = corner(to, start.x);
        boolean clear = Math.abs(end.x - start.x) <= 10
                && DoubleStream.of(0.25, 0.5, 0.75)
                        .allMatch(share -> Earth.metres(Earth.seenFrom(center, new double[] {
                                    start.y + share * (end.y - start.y), start.x + share * (end.x - start.x)
                                }))
                                >= least * Earth.RADIUS);
        if (clear || halvings == MAX_HALVINGS) {
            ring.add(end);
        } else {
            extend(from, (from + to) / 2, halvings + 1);
            extend((from + to) / 2, to, halvings + 1);
        }
    }

    /** The ring, repeated to either side of the map, and closed along the pole. */
    private Polygon aroundPole(double turn) {
        List<Coordinate> all = new ArrayList<>();
        for (int repeat = -2; repeat <= 2; repeat++) {
            for (Coordinate corner : ring) {
                all.add(new Coordinate(corner.x + repeat * turn, corner.y));
            }
        }
        double pole = Math.copySign(90, center[0]);
        all.addAll(
                List.of(new Coordinate(all.getLast().x, pole), new Coordinate(all.getFirst().x, pole), all.getFirst()));
        return SHAPES.createPolygon(all.toArray(Coordinate[]::new));
    }

    private static List<Polygon> clipped(Polygon polygon, double shift) {
        List<?> parts = PolygonExtracter.getPolygons(OverlayNGRobust.overlay(
                AffineTransformation.translationInstance(shift, 0).transform(polygon), MAP, OverlayNG.INTERSECTION));
        return parts.stream()
                .map(Polygon.class::cast)
                .filter(part -> !part.isEmpty())
                .toList();
    }
}
