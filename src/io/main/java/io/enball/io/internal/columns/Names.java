package io.enball.io.internal.columns;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the names of columns say about them. Case and a unit in brackets do not count. */
public final class Names {
    private static final Set<String> INDEXES = Set.of(
            "id",
            "idnum",
            "index",
            "idx",
            "row",
            "rownames",
            "row_names",
            "row_name",
            "rowname",
            "rowid",
            "rownum",
            "row_num",
            "row_number",
            "row.names",
            "#",
            "no.",
            "nr",
            "nr.",
            "level_0",
            "fid",
            "objectid");
    private static final Set<String> LABELS = Set.of(
            "name",
            "label",
            "class",
            "category",
            "target",
            "cluster",
            "note",
            "notes",
            "comment",
            "comments",
            "remark",
            "remarks",
            "description");
    private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "grand totals", "sum");
    private static final Set<String> SUMMARIES = Set.of("subtotal", "subtotals", "mean", "average");
    private static final Set<String> AXES = Set.of("x", "y", "z", "easting", "northing");
    private static final Set<String> HEIGHTS = Set.of("z", "elevation", "elev", "height", "altitude");
    private static final Set<String> LATITUDES =
            Set.of("lat", "latitude", "decimallatitude", "latdeg", "latitudedeg", "latdd");
    private static final Set<String> LONGITUDES =
            Set.of("lon", "long", "lng", "longitude", "decimallongitude", "londeg", "longitudedeg", "londd");

    /** As point-cloud programs write them, with only the letters and digits kept. */
    private static final Pattern ATTRIBUTES = Pattern.compile(
            "(diffuse)?(red|green|blue)|alpha|rgba?|[rgb]f|colou?r.*|n[xyz]|normal[xyz]?|[xyz]normal"
                    + "|intensity|reflectance|reflectivity|amplitude|infrared|nir|classification|(gps)?time|timestamp|scalar.*|curvature|confidence"
                    + "|quality|returnnumber|numberofreturns|scan(angle|direction).*|edgeofflightline|userdata|pointsourceid|ring|synthetic|keypoint|withheld|overlap|scan(ner)?channel");

    private Names() {}

    private static String plain(String name) {
        int bracket = Math.max(name.indexOf('('), name.indexOf('['));
        return (bracket > 0 ? name.substring(0, bracket) : name).strip().toLowerCase(Locale.ROOT);
    }

    private static String bare(String name) {
        StringBuilder letters = new StringBuilder();
        for (char c : plain(name).toCharArray()) {
            if (Character.isLetterOrDigit(c)) {
                letters.append(c);
            }
        }
        return letters.toString();
    }

    static boolean isIndex(String name) {
        String plain = plain(name);
        return INDEXES.contains(plain)
                || plain.startsWith("unnamed: 0")
                || plain.startsWith("__index_level_")
                || plain.endsWith("_id")
                || plain.endsWith(" id");
    }

    static boolean isLabel(String name) {
        return LABELS.contains(plain(name));
    }

    /** Whether a row's label says that it sums up the others, in any way. */
    public static boolean isSummary(String label) {
        return isTotal(label) || SUMMARIES.contains(plain(label).replace(":", ""));
    }

    public static boolean isTotal(String label) {
        return TOTALS.contains(plain(label).replace(":", ""));
    }

    public static boolean isAxis(String name) {
        return AXES.contains(plain(name));
    }

    static boolean isRadius(String name) {
        return plain(name).equals("radius");
    }

    static boolean isLatitude(String name) {
        return LATITUDES.contains(bare(name));
    }

    static boolean isLongitude(String name) {
        return LONGITUDES.contains(bare(name));
    }

    /** As in stop_lat, decimalLatitude and Surface Latitude. */
    public static boolean mentionsLatitude(String name) {
        return mentions(name, LATITUDES) && !mentions(name, LONGITUDES);
    }

    public static boolean mentionsLongitude(String name) {
        return mentions(name, LONGITUDES) && !mentions(name, LATITUDES);
    }

    /** As in latlon and lng_lat. */
    static boolean mentionsBoth(String name) {
        return hasLongitudeFirst(name) || bare(name).matches(".*lat(itude)?(lon|lng).*");
    }

    static boolean hasLongitudeFirst(String name) {
        return bare(name).matches(".*(long?|lng|longitude)lat.*");
    }

    /** Also as GIS programs export it: POINT_X or xcoord. */
    static boolean isNamed(String name, String axis) {
        return bare(name).matches("(point|coord)?" + axis + "(coord(inate)?)?");
    }

    private static boolean mentions(String name, Set<String> words) {
        return words.contains(bare(name))
                || Arrays.stream(name.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
                        .anyMatch(word -> words.contains(word.toLowerCase(Locale.ROOT)));
    }

    /** Whether a column of this name is left out, whatever it holds. */
    public static boolean isNeverUsed(String name) {
        return isIndex(name) || isLabel(name);
    }

    /** Whether a column of this name is used, whatever it holds. */
    public static boolean isAlwaysUsed(String name) {
        return isAxis(name) || isRadius(name);
    }

    public static boolean isKnown(String name) {
        return isIndex(name) || isLabel(name) || isAxis(name) || isRadius(name);
    }

    /** Whether the names include x and y, or easting and northing. */
    static boolean hasPosition(List<String> all) {
        return has(all, "x", "y") || has(all, "easting", "northing");
    }

    /** Among names that {@link #hasPosition}. */
    static boolean isPosition(String name, List<String> all) {
        return isAxis(name) || (HEIGHTS.contains(plain(name)) && !has(all, "x", "y"));
    }

    /** Whether it is a known attribute of a point, such as a colour or a normal. */
    static boolean isAttribute(String name, List<String> all) {
        return ATTRIBUTES.matcher(bare(name)).matches() || (plain(name).matches("[rgba]") && has(all, "r", "g", "b"));
    }

    /** "r" is a radius beside x and y, and a colour beside g and b. */
    static boolean isShortRadius(String name, List<String> all) {
        return plain(name).equals("r") && has(all, "x", "y") && !has(all, "g", "b") && !has(all, "radius");
    }

    private static boolean has(List<String> all, String... wanted) {
        Set<String> missing = new HashSet<>(List.of(wanted));
        for (String name : all) {
            missing.remove(plain(name));
        }
        return missing.isEmpty();
    }
}
