package io.enball.io.internal.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The name of a group that several columns make: their values with commas between, and a backslash before any comma or backslash in one. */
public final class GroupKeys {
    private GroupKeys() {}

    public static String join(List<String> values) {
        return values.stream()
                .map(value -> value.replace("\\", "\\\\").replace(",", "\\,"))
                .collect(Collectors.joining(","));
    }

    public static List<String> split(String name) {
        List<String> values = new ArrayList<>();
        StringBuilder value = new StringBuilder();
        for (int at = 0; at < name.length(); at++) {
            if (name.charAt(at) == ',') {
                values.add(value.toString());
                value.setLength(0);
            } else {
                value.append(name.charAt(name.charAt(at) == '\\' ? ++at : at));
            }
        }
        values.add(value.toString());
        return values;
    }
}
