package io.enball.io.internal.columns;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Units of length. */
public final class Units {
    /** Lengths that are no known multiple of a metre. A nm may be a nanometre or a nautical mile. */
    private static final Set<String> OTHERS = Set.of("nm", "px", "pixels", "deg", "degrees");

    private Units() {}

    /** The unit that a column's name gives, as in "Radius (km)" and radius_km, or else "". */
    public static String in(String name) {
        int bracket = Math.max(name.indexOf('('), name.indexOf('['));
        if (bracket > 0) {
            return name.substring(bracket + 1)
                    .replaceAll("^\\s*in |[)\\]].*", "")
                    .strip()
                    .toLowerCase(Locale.ROOT);
        }
        List<String> words = Names.words(name);
        return words.size() > 1 && isLength(words.getLast()) ? words.getLast() : "";
    }

    static boolean isLength(String word) {
        return !Double.isNaN(metresIn(word)) || OTHERS.contains(word);
    }

    /** NaN for a unit that is not known. */
    public static double metresIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "m", "metre", "metres", "meter", "meters" -> 1;
            case "km", "kilometre", "kilometres", "kilometer", "kilometers" -> 1000;
            case "mi", "mile", "miles" -> 1609.344;
            case "nmi" -> 1852;
            case "cm" -> 0.01;
            case "mm" -> 0.001;
            case "um" -> 1e-6;
            case "ft", "feet" -> 0.3048;
            case "yd", "yards" -> 0.9144;
            default -> Double.NaN;
        };
    }
}
