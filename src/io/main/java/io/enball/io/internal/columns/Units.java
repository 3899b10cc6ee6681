package io.enball.io.internal.columns;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units of length on the Earth. */
public final class Units {
    private static final Pattern IN_NAME = Pattern.compile(
            "[(\\[]\\s*(?:in )?([^)\\]]*?)\\s*[)\\]]|[ _.-](km|mi|miles|nmi|nm|ft|feet|yd|cm|mm|deg|degrees|kilomet(?:er|re)s)$");

    private Units() {}

    /** The unit that a column's name gives, as in "Radius (km)" and radius_km, or else "m". */
    public static String in(String name) {
        Matcher unit = IN_NAME.matcher(name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_")
                .toLowerCase(Locale.ROOT)
                .strip());
        return !unit.find() ? "m" : unit.group(1) != null ? unit.group(1) : unit.group(2);
    }

    /** NaN for a unit that is not known. */
    public static double metresIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "m", "metre", "metres", "meter", "meters" -> 1;
            case "km", "kilometre", "kilometres", "kilometer", "kilometers" -> 1000;
            case "mi", "mile", "miles" -> 1609.344;
            case "nmi" -> 1852;
            case "ft", "feet" -> 0.3048;
            case "yd", "yards" -> 0.9144;
            default -> Double.NaN;
        };
    }
}
