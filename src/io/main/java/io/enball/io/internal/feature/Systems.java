package io.enball.io.internal.feature;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.io.internal.json.Json;
import io.enball.io.internal.output.Quoting;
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
    private static final String PROJECTED = "projected, so the shapes lie in a plane",
            CARTESIAN = "not in degrees of latitude and longitude";
    private static final Pattern CODE = Pattern.compile("(?i)(?:EPSG[:/\\d.]*?[:/#]|EPSG\\.xml#|^srid:|^)(\\d{1,9})$"),
            WKT_KIND = Pattern.compile("(?i)\\b(PROJ|GEOG|GEOD|GEOC|ENG|LOCAL_)\\w*?CR?S\\s*[\\[(]\\s*\"([^\"]*)");

    private Systems() {}

    /** A code of 0 or less names no system. */
    public static void declare(int code, Features features) {
        if (code > 0 && Registry.DEGREES.get(code)) {
            features.declareDegrees();
        } else if (code > 0) {
            features.declareFlat("EPSG:" + code, PROJECTED + ", or is otherwise " + CARTESIAN);
        }
    }

    /** PROJJSON as a tree or as text, WKT of either edition, or a name such as EPSG:4326. What is none of those says nothing. */
    public static void declare(@Nullable Object definition, Features features) {
        String text = definition instanceof String own ? own.strip() : "";
        Matcher code = CODE.matcher(text), wkt = WKT_KIND.matcher(text);
        if (definition instanceof Map<?, ?> || text.startsWith("{")) {
            declareProjJson(text.isEmpty() ? Json.object(definition) : Json.objectIn(text), features);
        } else if (wkt.find()) {
            String kind = wkt.group(1).toUpperCase(Locale.ROOT);
            boolean angles = kind.equals("GEOG")
                    || (kind.equals("GEOD") && text.toLowerCase(Locale.ROOT).contains("ellipsoidal"));
            decide(
                    angles && !text.matches("(?is).*UNIT\\s*[\\[(]\\s*\"(grad|gon|radian).*"),
                    wkt.group(2),
                    kind.equals("PROJ"),
                    features);
        } else if (text.matches("(?i).*CRS:?(84h?|83|27)")) {
            features.declareDegrees();
        } else if (code.find()) {
            declare(Integer.parseInt(code.group(1)), features);
        } else if (!text.isEmpty()) {
            features.note("the reference system " + Quoting.quote(text) + " is not known");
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
            decide(
                    angles
                            && String.valueOf(unit instanceof Map<?, ?> named ? named.get("name") : unit)
                                    .toLowerCase(Locale.ROOT)
                                    .startsWith("degree"),
                    "EPSG".equals(id.get("authority")) && id.get("code") instanceof Double code
                            ? "EPSG:" + code.intValue()
                            : String.valueOf(system.get("name")),
                    "ProjectedCRS".equals(system.get("type")),
                    features);
        } else if (!system.isEmpty()) {
            declare(system.get("name"), features);
        }
    }

    private static void decide(boolean inDegrees, String name, boolean projected, Features features) {
        if (inDegrees) {
            features.declareDegrees();
        } else {
            features.declareFlat(name, projected ? PROJECTED : CARTESIAN);
        }
    }

    /** The EPSG dataset's geographic systems in degrees, and its compound systems that have one as their horizontal part. */
    private static final class Registry {
        static final BitSet DEGREES = new BitSet();

        static {
            try (InputStream in = Objects.requireNonNull(Systems.class.getResourceAsStream("degrees.txt"))) {
                new String(in.readAllBytes(), UTF_8)
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .flatMap(line -> Arrays.stream(line.split(" ", -1)))
                        .map(range -> range.split("-", -1))
                        .forEach(ends ->
                                DEGREES.set(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]) + 1));
            } catch (IOException missing) {
                throw new UncheckedIOException(missing);
            }
        }
    }
}
