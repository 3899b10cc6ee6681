package io.enball.io.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the names of columns say about them. Case, single quotes and a unit in brackets do not count. */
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

    /** The words of a pose, a velocity or a message's header, as robots log them. */
    private static final Set<String> MOTION = Set.of(
            "orientation",
            "quaternion",
            "rotation",
            "velocity",
            "twist",
            "covariance",
            "stamp",
            "seq",
            "normal",
            "normals",
            "qx",
            "qy",
            "qz",
            "qw",
            "vx",
            "vy",
            "vz");

    private static final Set<String> POSTCODES =
            Set.of("zip", "zipcode", "zip5", "postcode", "postalcode", "plz", "pincode", "fips");

    private Names() {}

    private static String plain(String name) {
        int bracket = Math.max(name.indexOf('('), name.indexOf('['));
        String plain = (bracket > 0 ? name.substring(0, bracket) : name).strip().toLowerCase(Locale.ROOT);
        return plain.length() > 2 && plain.startsWith("'") && plain.endsWith("'")
                ? plain.substring(1, plain.length() - 1)
                : plain;
    }

    /** In lower case, and without any unit in brackets. */
    static List<String> words(String name) {
        int bracket = Math.max(name.indexOf('('), name.indexOf('['));
        List<String> words = new ArrayList<>();
        for (int at = 0, from = 0, end = bracket > 0 ? bracket : name.length(); at <= end; at++) {
            boolean apart = at == end || !Character.isLetterOrDigit(name.charAt(at));
            if (apart
                    || (at > from
                            && Character.isUpperCase(name.charAt(at))
                            && Character.isLowerCase(name.charAt(at - 1)))) {
                if (at > from) {
                    words.add(name.substring(from, at).toLowerCase(Locale.ROOT));
                }
                from = apart ? at + 1 : at;
            }
        }
        return words;
    }

    static boolean same(String name, String given) {
        return plain(name).equals(given.toLowerCase(Locale.ROOT));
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

    /** As in radius_km. */
    static boolean isRadiusWithUnit(String name) {
        List<String> words = words(name);
        return words.size() == 2 && words.getFirst().equals("radius") && Units.isLength(words.getLast());
    }

    /** The name of a feature's property that gives its radius. */
    public static boolean isRadiusOfFeature(String name) {
        return name.regionMatches(true, 0, "radius", 0, 6) && (isRadius(name) || isRadiusWithUnit(name));
    }

    static boolean isPostcode(String name) {
        return POSTCODES.contains(bare(name));
    }

    /** As in event-id and tagId. */
    static boolean endsInId(String name) {
        List<String> words = words(name);
        return words.size() > 1
                && (words.getLast().equals("id") || words.getLast().equals("identifier"));
    }

    static boolean isMotion(String name) {
        return words(name).stream().anyMatch(MOTION::contains);
    }

    public static boolean isRightAscension(String name) {
        return name.regionMatches(true, 0, "r", 0, 1)
                && bare(name).matches("(ra|rightascension)(j2000|icrs)?(deg|h|hours?|hms)?");
    }

    static boolean isDeclination(String name) {
        return name.regionMatches(true, 0, "d", 0, 1)
                && bare(name).matches("(de|decl?|declination)(j2000|icrs)?(deg|dms)?");
    }

    /** Whether the words of a header, however they are separated, may name places. */
    public static boolean mayNamePlaces(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.contains("lat") && (lower.contains("lon") || lower.contains("lng"));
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
        return (name.indexOf('l') >= 0 || name.indexOf('L') >= 0)
                && (words.contains(bare(name))
                        || Arrays.stream(name.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
                                .anyMatch(word -> words.contains(word.toLowerCase(Locale.ROOT))));
    }

    /** Whether a column of this name is left out, whatever it holds. */
    public static boolean isNeverUsed(String name) {
        return isIndex(name) || isLabel(name);
    }

    /** Whether a column of this name is used, whatever it holds. */
    public static boolean isAlwaysUsed(String name) {
        return isAxis(name) || isRadius(name);
    }

    /** Whether it says what the column is, even as the one word of a comment. */
    public static boolean isOfAPoint(String name) {
        return Positions.axisOf(name) != null
                || isMotion(name)
                || isAttribute(name, List.of())
                || isRadiusWithUnit(name);
    }

    public static boolean isKnown(String name) {
        return isIndex(name) || isLabel(name) || isAxis(name) || isRadius(name);
    }

    /** Whether the names include x and y, or easting and northing. */
    static boolean hasPosition(List<String> all) {
        return has(all, "x", "y") || hasEasting(all);
    }

    static boolean hasEasting(List<String> all) {
        return has(all, "easting", "northing");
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
