package io.enball.io.internal.buffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each row's group. Groups are numbered in order of first appearance. */
public final class GroupNames {
    private static final int MAX_ROWS = Integer.MAX_VALUE - 8;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    private final Map<String, String> renamed = new HashMap<>();
    private int[] ofRows = new int[64];
    private int count;

    public void add(String name) {
        if (count == ofRows.length) {
            if (count == MAX_ROWS) {
                throw new IllegalArgumentException("there are more rows than the limit of " + MAX_ROWS + " for groups");
            }
            ofRows = Arrays.copyOf(ofRows, (int) Math.min(MAX_ROWS, 2L * count));
        }
        // The rows of a group often follow one another.
        if (count > 0 && name.equals(names.get(ofRows[count - 1]))) {
            ofRows[count] = ofRows[count - 1];
            count++;
            return;
        }
        Integer number = numbers.putIfAbsent(name, names.size());
        if (number == null) {
            names.add(name);
        }
        ofRows[count++] = number == null ? names.size() - 1 : number;
    }

    public void alias(String formerName, String name) {
        renamed.putIfAbsent(formerName, name);
    }

    /** The name of the group that a saved result calls so. */
    public String current(String saved) {
        return numbers.containsKey(saved) ? saved : renamed.getOrDefault(saved, saved);
    }

    /** A number as a name, with no fraction if it is whole. */
    public static String nameOf(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    public List<String> names() {
        return names;
    }

    public int of(long row) {
        return ofRows[(int) row];
    }
}
