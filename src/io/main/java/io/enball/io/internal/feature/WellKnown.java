package io.enball.io.internal.feature;

import io.enball.io.internal.output.Quoting;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.InputStreamInStream;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/** Reads single shapes for some features: WKT and WKB through JTS, with PostGIS's extensions, or GeoJSON. */
public final class WellKnown {
    private static final Pattern SYSTEM = Pattern.compile("(?i)SRID=(\\d{1,9});");

    private static final Pattern
            CURVED =
                    Pattern.compile(
                            "(?i)CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE|POLYHEDRALSURFACE|TRIANGLE|\\bTIN"),
            MEASURED = Pattern.compile("(?i)COLLECTION\\s*M\\s*\\(");

    /** MySQL puts a reference system's code before the WKB. */
    private static final int MYSQL_PREFIX = 4;

    private final WKBReader binary = new WKBReader();
    private final Features features;
    private int system;

    public WellKnown(Features features) {
        this.features = features;
    }

    /** Adds the vertices of a shape in any text form. */
    public void read(String shape) {
        if (shape.startsWith("{")) {
            features.declareGeoJson();
            GeoJson.readShape(shape, features);
        } else if (shape.startsWith("0") || shape.startsWith("\\x") || shape.matches("\\p{XDigit}{18,}")) {
            read(bytesOf(shape));
        } else {
            add(parse(shape));
        }
    }

    /** Adds the vertices of a parsed shape. */
    public void add(Geometry shape) {
        if (shape.getSRID() > 0 && shape.getSRID() != system) {
            features.requireOneSystem(system, shape.getSRID());
            system = shape.getSRID();
            Systems.declare(system, features);
        }
        add(shape, 1);
    }

    private void add(Geometry shape, int depth) {
        if (depth > Features.DEEPEST) {
            throw tooDeep();
        }
        long first = features.nextRow();
        if (shape instanceof Point point) {
            addVertices(point.getCoordinateSequence());
        } else if (shape instanceof LineString line) {
            addVertices(line.getCoordinateSequence());
            features.shapes().line(first, features.nextRow());
        } else if (shape instanceof Polygon polygon) {
            List<Long> bounds = new ArrayList<>(List.of(first));
            for (int hole = -1; hole < polygon.getNumInteriorRing(); hole++) {
                addVertices((hole < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(hole))
                        .getCoordinateSequence());
                bounds.add(features.nextRow());
            }
            features.shapes().polygon(bounds);
        } else {
            for (int part = 0; part < shape.getNumGeometries(); part++) {
                add(shape.getGeometryN(part), depth + 1);
            }
        }
    }

    private void addVertices(CoordinateSequence vertices) {
        for (int at = 0; at < vertices.size(); at++) {
            features.vertex(vertices.getX(at), vertices.getY(at), vertices.getZ(at));
        }
    }

    private static IllegalArgumentException curved(String what) {
        return new IllegalArgumentException(
                "this is " + what
                        + ", which cannot be read; convert it with ogr2ogr -nlt CONVERT_TO_LINEAR out.geojson FILE, where FILE is a CSV with a column named WKT, or the map that it came from");
    }

    /** Parses WKT, on any thread. */
    public static Geometry parse(String shape) {
        Matcher system = SYSTEM.matcher(shape);
        boolean hasSystem = system.lookingAt();
        Geometry geometry = parsePlain(checked(hasSystem ? shape.substring(system.end()) : shape));
        geometry.setSRID(hasSystem ? Integer.parseInt(system.group(1)) : 0);
        return geometry;
    }

    private static byte[] bytesOf(String hex) {
        try {
            return HexFormat.of().parseHex(hex.charAt(Math.min(1, hex.length() - 1)) == 'x' ? hex.substring(2) : hex);
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException("this is not WKB in hex", bad);
        }
    }

    /** JTS would overflow its stack on deep nesting, and pass over whatever follows the shape. */
    private static String checked(String shape) {
        for (int at = 0, depth = 0; at < shape.length(); at++) {
            char c = shape.charAt(at);
            if (c == '(' && ++depth > Features.DEEPEST) {
                throw tooDeep();
            }
            if (c == '#'
                    || (c == ')' && --depth == 0 && !shape.substring(at + 1).isBlank())) {
                throw new IllegalArgumentException("this is not valid WKT: more follows the shape");
            }
        }
        return shape;
    }

    static IllegalArgumentException tooDeep() {
        return new IllegalArgumentException("the shape is nested deeper than the limit of " + Features.DEEPEST);
    }

    /** JTS does not hand a collection's M down to its parts, and would take their third values as heights. */
    private static Geometry parsePlain(String given) {
        Matcher measured = MEASURED.matcher(given);
        String shape = given.regionMatches(true, 0, "GEOM", 0, 4) && measured.find()
                ? given.substring(0, measured.end())
                        + given.substring(measured.end()).replaceAll("(?i)(POINT|LINESTRING|POLYGON)\\s*\\(", "$1 M (")
                : given;
        WKTReader text = new WKTReader();
        text.setFixStructure(true);
        try {
            return text.read(new UnlockedReader(shape));
        } catch (ParseException bad) {
            Matcher curve = CURVED.matcher(shape);
            if (curve.find()) {
                throw (IllegalArgumentException) curved("WKT of the curved or solid type " + curve.group())
                        .initCause(bad);
            }
            try {
                // PostGIS gives four values with no ZM.
                return text.read(shape.replaceAll("(?i)(POINT|LINESTRING|POLYGON) ?\\(", "$1 ZM ("));
            } catch (ParseException still) {
                throw new IllegalArgumentException(
                        "this is not WKT that can be read: " + Quoting.printable(String.valueOf(bad.getMessage())),
                        still);
            }
        }
    }

    /** Adds the vertices of a shape in WKB. */
    public void read(byte[] shape) {
        Geometry geometry;
        try {
            geometry = parseAll(shape, 0);
        } catch (IllegalArgumentException notPlain) {
            if (shape.length <= MYSQL_PREFIX || (shape[MYSQL_PREFIX] & -2) != 0) {
                throw notPlain;
            }
            try {
                geometry = parseAll(shape, MYSQL_PREFIX);
            } catch (IllegalArgumentException neither) {
                notPlain.addSuppressed(neither);
                throw notPlain;
            }
            geometry.setSRID(
                    ByteBuffer.wrap(shape).order(ByteOrder.LITTLE_ENDIAN).getInt());
        }
        add(geometry);
    }

    /** JTS would pass over whatever follows the shape. It checks counts against the size only for an array, so that is read first. */
    private Geometry parseAll(byte[] bytes, int from) {
        byte[] shape = Arrays.copyOfRange(bytes, from, bytes.length);
        ByteArrayInputStream rest = new ByteArrayInputStream(shape);
        try {
            binary.read(shape);
            Geometry geometry = binary.read(new InputStreamInStream(rest));
            if (rest.available() > 0) {
                throw new IllegalArgumentException(
                        "this is not valid WKB: " + rest.available() + " bytes follow the shape");
            }
            return geometry;
        } catch (ParseException | IOException | IndexOutOfBoundsException bad) {
            int type = shape.length < 5
                    ? 0
                    : (ByteBuffer.wrap(shape)
                                            .order(shape[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                                            .getInt(1)
                                    & 0xffff)
                            % 1000;
            throw type >= 8 && type <= 17
                    ? (IllegalArgumentException)
                            curved("WKB of a curved or solid type").initCause(bad)
                    : new IllegalArgumentException("this is not WKB that can be read: " + bad.getMessage(), bad);
        } catch (StackOverflowError deep) {
            throw (IllegalArgumentException) tooDeep().initCause(deep);
        }
    }
}
