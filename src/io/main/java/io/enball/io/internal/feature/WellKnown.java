package io.enball.io.internal.feature;

import io.enball.io.internal.output.Quoting;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/** Reads single shapes for some features: WKT and WKB through JTS, with PostGIS's extensions, or GeoJSON. */
public final class WellKnown implements CoordinateSequenceFilter {
    private static final Pattern SYSTEM = Pattern.compile("(?i)SRID=(\\d{1,9});");

    private final WKBReader binary = new WKBReader();
    private final Features features;

    public WellKnown(Features features) {
        this.features = features;
    }

    /** Adds the vertices of a shape in any text form. */
    public void read(String shape) {
        if (shape.startsWith("{")) {
            GeoJson.readShape(shape, features);
        } else if (shape.startsWith("0") || shape.startsWith("\\x")) {
            read(bytesOf(shape));
        } else {
            add(parse(shape));
        }
    }

    /** Adds the vertices of a parsed shape. */
    public void add(Geometry shape) {
        features.declareSystem(shape.getSRID());
        shape.apply(this);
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

    private static IllegalArgumentException tooDeep() {
        return new IllegalArgumentException("the shape is nested deeper than the limit of " + Features.DEEPEST);
    }

    private static Geometry parsePlain(String shape) {
        WKTReader text = new WKTReader();
        text.setFixStructure(true);
        try {
            return text.read(shape);
        } catch (ParseException bad) {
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
            geometry = binary.read(shape);
        } catch (ParseException | IndexOutOfBoundsException bad) {
            throw new IllegalArgumentException("this is not WKB that can be read: " + bad.getMessage(), bad);
        } catch (StackOverflowError deep) {
            throw (IllegalArgumentException) tooDeep().initCause(deep);
        }
        add(geometry);
    }

    @Override
    public void filter(CoordinateSequence vertices, int at) {
        features.vertex(vertices.getX(at), vertices.getY(at), vertices.getZ(at));
    }

    @Override
    public boolean isDone() {
        return false;
    }

    @Override
    public boolean isGeometryChanged() {
        return false;
    }
}
