package io.enball.io.internal.feature;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.io.internal.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells whether a reference system is in degrees: from its definition where the file has one, and otherwise from its EPSG code. */
public final class Systems {
    private static final String NUMBER = "([-+]?\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)";

    private static final String PROJECTED = "projected, so the shapes lie in a plane",
            CARTESIAN = "not in degrees of latitude and longitude",
            OTHER_MERIDIAN = "in degrees from a meridian other than Greenwich",
            OTHER_BODY = "on a body other than the Earth",
            OTHER_ANGLES = "in angles other than degrees",
            UNKNOWN = "unknown";

    /** In WKT, the meridian's longitude; and the ellipsoid's greater radius, with its unit in metres if it has one. */
    private static final Pattern
            MERIDIAN = Pattern.compile("(?i)\\bPRIMEM(?:ERIDIAN)?\\s*[\\[(]\\s*\"[^\"]*\"\\s*,\\s*" + NUMBER),
            ELLIPSOID =
                    Pattern.compile("(?i)\\b(?:SPHEROID|ELLIPSOID)\\s*[\\[(]\\s*\"[^\"]*\"\\s*,\\s*" + NUMBER
                            + "[^\\[(\\])]*(?:[\\[(]\\s*\"(?!EPSG|ESRI)[^\"]*\"\\s*,\\s*" + NUMBER + ")?");

    /** The IAU's codes for every body but the Earth, which is 399, and Esri's for the planets. */
    private static final String NAMED_BODY =
            "(?i).*(IAU[_\\d]*[:/]+(?:\\d*[:/])?(?!399\\d\\d$)\\d+|ESRI[:/]+1049\\d\\d)";

    private static final Pattern CODE = Pattern.compile("(?i)(?:EPSG[:/\\d.]*?[:/#]|EPSG\\.xml#|^srid:|^)(\\d{1,9})$"),
            WKT_KIND = Pattern.compile("(?i)\\b(PROJ|GEOG|GEOD|GEOC|ENG|LOCAL_)\\w*?CR?S\\s*[\\[(]\\s*\"([^\"]*)");

    private Systems() {}

    /** A code of 0 or less names no system. */
    public static void declare(int code, Features features) {
        if (code <= 0) {
            return;
        }
        if (Registry.DEGREES.get(code)) {
            features.declareDegrees();
        } else if (Registry.OTHER_MERIDIANS.get(code)) {
            decide(OTHER_MERIDIAN, "EPSG:" + code, features);
        } else if (Registry.NOT_DEGREES.get(code)
                || ReferenceSystem.projected("EPSG:" + code, "").kind() != ReferenceSystem.Kind.LENGTHS) {
            decide(PROJECTED + ", or is otherwise " + CARTESIAN, "EPSG:" + code, features);
        } else {
            decide(UNKNOWN, "EPSG:" + code, features);
        }
    }

    /** PROJJSON as a tree or as text, WKT of either edition, or a name such as EPSG:4326.  */
    public static void declare(@Nullable Object definition, Features features) {
        String text = definition instanceof String own ? own.strip() : "";
        Matcher code = CODE.matcher(text), wkt = WKT_KIND.matcher(text);
        if (definition instanceof Map<?, ?> || text.startsWith("{")) {
            declareProjJson(text.isEmpty() ? Json.object(definition) : Json.objectIn(text), features);
        } else if (wkt.find()) {
            String kind = wkt.group(1).toUpperCase(Locale.ROOT);
            boolean angles = kind.equals("GEOG")
                    || (kind.equals("GEOD") && text.toLowerCase(Locale.ROOT).contains("ellipsoidal"));
            Matcher meridian = MERIDIAN.matcher(text), ellipsoid = ELLIPSOID.matcher(text);
            double radius = !ellipsoid.find()
                    ? Double.NaN
                    : Double.parseDouble(ellipsoid.group(1))
                            * Double.parseDouble(Objects.requireNonNullElse(ellipsoid.group(2), "1"));
            decide(
                    angles && !text.matches("(?is).*UNIT\\s*[\\[(]\\s*\"(grad|gon|radian).*")
                            ? foreignness(radius, meridian.find() ? Double.parseDouble(meridian.group(1)) : 0)
                            : angles ? OTHER_ANGLES : kind.equals("PROJ") ? PROJECTED : CARTESIAN,
                    wkt.group(2),
                    features);
        } else if (text.matches(NAMED_BODY)) {
            decide(OTHER_BODY, text, features);
        } else if (text.matches("(?i).*CRS:?(84h?|83|27)")) {
            features.declareDegrees();
        } else if (code.find()) {
            declare(Integer.parseInt(code.group(1)), features);
        } else if (!text.isEmpty()) {
            decide(UNKNOWN, text, features);
        }
    }

    private static void declareProjJson(Map<?, ?> system, Features features) {
        Map<?, ?> axes = Json.object(system.get("coordinate_system")), id = Json.object(system.get("id"));
        if (system.containsKey("source_crs") || system.containsKey("components")) {
            declare(
                    system.containsKey("source_crs")
                            ? system.get("source_crs")
                            : Json.list(system.get("components")).stream()
                                    .findFirst()
                                    .map(Object.class::cast)
                                    .orElse(""),
                    features);
        } else if (system.containsKey("type")) {
            Object unit = Json.list(axes.get("axis")).stream()
                    .findFirst()
                    .<Object>map(
                            axis -> Objects.requireNonNullElse(Json.object(axis).get("unit"), "degree"))
                    .orElse("degree");
            boolean angles = axes.isEmpty()
                    ? "GeographicCRS".equals(system.get("type"))
                    : "ellipsoidal".equals(axes.get("subtype"));
            Map<?, ?>
                    datum =
                            Json.object(
                                    system.containsKey("datum") ? system.get("datum") : system.get("datum_ensemble")),
                    ellipsoid = Json.object(datum.get("ellipsoid"));
            boolean inDegrees = angles
                    && String.valueOf(unit instanceof Map<?, ?> named ? named.get("name") : unit)
                            .toLowerCase(Locale.ROOT)
                            .startsWith("degree");
            decide(
                    inDegrees
                            ? foreignness(
                                    measure(ellipsoid.get(
                                            ellipsoid.containsKey("radius") ? "radius" : "semi_major_axis")),
                                    measure(Json.object(datum.get("prime_meridian"))
                                            .get("longitude")))
                            : angles ? OTHER_ANGLES : "ProjectedCRS".equals(system.get("type")) ? PROJECTED : CARTESIAN,
                    "EPSG".equals(id.get("authority")) && id.get("code") instanceof Double code
                            ? "EPSG:" + code.intValue()
                            : String.valueOf(system.get("name")),
                    features);
        } else if (!system.isEmpty()) {
            declare(system.get("name"), features);
        }
    }

    /** A number of PROJJSON, which may come with a unit. NaN if there is none. */
    private static double measure(@Nullable Object given) {
        Map<?, ?> withUnit = Json.object(given);
        double factor = Json.object(withUnit.get("unit")).get("conversion_factor") instanceof Double own ? own : 1;
        return (given instanceof Double ? given : withUnit.get("value")) instanceof Double value
                ? value * factor
                : Double.NaN;
    }

    /** What keeps a system in degrees from being the Earth's from Greenwich, or "". What it does not say is NaN. */
    private static String foreignness(double radius, double meridian) {
        if (radius < 6.3e6 || radius > 6.45e6) {
            return OTHER_BODY;
        }
        return Math.abs(meridian) > 0 ? OTHER_MERIDIAN : "";
    }

    private static void decide(String obstacle, String name, Features features) {
        features.declare(
                switch (obstacle) {
                    case "" -> ReferenceSystem.DEGREES;
                    case UNKNOWN -> new ReferenceSystem(ReferenceSystem.Kind.UNKNOWN, name, obstacle);
                    case OTHER_MERIDIAN, OTHER_BODY, OTHER_ANGLES ->
                        new ReferenceSystem(ReferenceSystem.Kind.NO_LENGTHS, name, obstacle);
                    default -> ReferenceSystem.projected(name, obstacle);
                });
    }

    /** The EPSG dataset's systems, by their horizontal axes. */
    private static final class Registry {
        static final BitSet DEGREES = read("degrees.txt"),
                OTHER_MERIDIANS = read("other-meridians.txt"),
                NOT_DEGREES = read("not-degrees.txt");

        private static BitSet read(String list) {
            BitSet codes = new BitSet();
            try (InputStream in = Objects.requireNonNull(Systems.class.getResourceAsStream(list))) {
                new String(in.readAllBytes(), UTF_8)
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .flatMap(line -> Arrays.stream(line.split(" ", -1)))
                        .map(range -> range.split("-", -1))
                        .forEach(ends ->
                                codes.set(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]) + 1));
                return codes;
            } catch (IOException missing) {
                throw new UncheckedIOException(missing);
            }
        }
    }
}
