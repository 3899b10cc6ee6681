package io.enball.io.internal.text;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the names of columns say about them. Case and a unit in brackets do not count. */
final class Names {
    private static final Set<String> INDEXES =
            Set.of("id", "index", "idx", "row", "rownames", "row.names", "#", "no.", "nr", "nr.", "level_0");
    private static final Set<String> LABELS = Set.of(
            "name",
            "label",
            "class",
            "category",
            "note",
            "notes",
            "comment",
            "comments",
            "remark",
            "remarks",
            "description");
    private static final Set<String> AXES = Set.of("x", "y", "z");

    private Names() {}

    private static String plain(String name) {
        int bracket = Math.max(name.indexOf('('), name.indexOf('['));
        return (bracket > 0 ? name.substring(0, bracket) : name).strip().toLowerCase(Locale.ROOT);
    }

    static boolean isIndex(String name) {
        String plain = plain(name);
        return INDEXES.contains(plain)
                || plain.startsWith("unnamed: 0")
                || plain.endsWith("_id")
                || plain.endsWith(" id");
    }

    static boolean isLabel(String name) {
        return LABELS.contains(plain(name));
    }

    static boolean isTotal(String label) {
        return plain(label).matches("((grand |sub)?totals?|sum|mean|average):?");
    }

    static boolean isAxis(String name) {
        return AXES.contains(plain(name));
    }

    static boolean isRadius(String name) {
        return plain(name).equals("radius");
    }

    static boolean isKnown(String name) {
        return isIndex(name) || isLabel(name) || isAxis(name) || isRadius(name);
    }

    /** "r" is a radius beside x and y, and a colour beside g and b. */
    static boolean isShortRadius(String name, List<String> all) {
        if (!plain(name).equals("r")) {
            return false;
        }
        Set<String> others = new HashSet<>();
        all.forEach(other -> others.add(plain(other)));
        return others.containsAll(List.of("x", "y"))
                && !others.containsAll(List.of("g", "b"))
                && !others.contains("radius");
    }
}
