package io.enball.io.internal.columns;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the columns whose names say that they are a position, such as x, position_x, tx or Points:0. */
final class Positions {
    private static final Set<String> WORDS = Set.of(
            "pos",
            "position",
            "point",
            "points",
            "coord",
            "coords",
            "coordinate",
            "coordinates",
            "loc",
            "location",
            "center",
            "centre",
            "centroid",
            "translation");

    /** ParaView's. Every other column of such a file is a field on the points. */
    private static final String PARAVIEW = "Points[:_][012]";

    /** {@code owner} is what is left of the name without its axis, which is x, y or z. */
    record Axis(String owner, char axis) {}

    private Positions() {}

    static @Nullable Axis axisOf(String name) {
        if (name.startsWith("Points") && name.matches(PARAVIEW)) {
            return new Axis(PARAVIEW, (char) ('x' + name.charAt(name.length() - 1) - '0'));
        }
        List<String> rest = new ArrayList<>();
        char axis = 0;
        for (String word : Names.words(name)) {
            char first = word.charAt(0), last = word.charAt(word.length() - 1);
            String head = word.substring(0, word.length() - 1);
            if (axis == 0 && isAxis(last) && (head.isEmpty() || head.equals("t") || WORDS.contains(head))) {
                axis = last;
                rest.add(head.equals("t") ? "translation" : head);
            } else if (axis == 0 && isAxis(first) && WORDS.contains(word.substring(1))) {
                axis = first;
                rest.add(word.substring(1));
            } else if (!Units.isLength(word)) {
                rest.add(word);
            }
        }
        rest.remove("");
        return axis != 0 && (rest.isEmpty() || rest.stream().anyMatch(WORDS::contains))
                ? new Axis(String.join(" ", rest), axis)
                : null;
    }

    private static boolean isAxis(char letter) {
        return letter >= 'x' && letter <= 'z';
    }

    /** Each set of these columns that has an x and a y, or an easting and a northing. */
    static List<List<Integer>> among(List<Integer> numeric, Columns columns) {
        Map<String, List<Integer>> byOwner = new LinkedHashMap<>();
        Map<String, String> axes = new LinkedHashMap<>();
        for (int column : columns.names().isEmpty() ? List.<Integer>of() : numeric) {
            Axis own = axisOf(columns.leaf(column));
            // The fields of two structs may have the same names.
            own = own != null
                            && columns.leaves().lastIndexOf(columns.leaf(column))
                                    != columns.leaves().indexOf(columns.leaf(column))
                    ? axisOf(columns.name(column))
                    : own;
            if (own != null) {
                byOwner.computeIfAbsent(own.owner(), unused -> new ArrayList<>())
                        .add(column);
                axes.merge(own.owner(), String.valueOf(own.axis()), String::concat);
            }
        }
        axes.forEach((owner, letters) -> {
            if (letters.indexOf('x') < 0 || letters.indexOf('y') < 0) {
                byOwner.remove(owner);
            }
        });
        if (!byOwner.containsKey("") && Names.hasEasting(columns.leaves())) {
            byOwner.put("", plain(numeric, columns));
        }
        return List.copyOf(byOwner.values());
    }

    /** Those named x, y and z, or easting, northing and a height. */
    static List<Integer> plain(List<Integer> numeric, Columns columns) {
        return numeric.stream()
                .filter(column -> Names.isPosition(columns.leaf(column), columns.leaves()))
                .toList();
    }

    static boolean isParaView(String name) {
        return name.matches(PARAVIEW);
    }
}
