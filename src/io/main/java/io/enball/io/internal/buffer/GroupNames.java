package io.enball.io.internal.buffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each row's group. Groups are numbered in order of first appearance. */
public final class GroupNames {
    private static final int MAX_ROWS = Integer.MAX_VALUE - 8, BATCH = 256;

    private final NameIndex numbers = new NameIndex();
    private final List<String> names = new ArrayList<>();

    private final Map<String, String> renamed = new HashMap<>();
    private int[] ofRows = new int[64];
    private int count;
    private @Nullable String last;

    public void add(String name) {
        // The rows of a group often follow one another.
        if (count > 0 && name.equals(last)) {
            append(ofRows[count - 1]);
        } else {
            char[] text = name.toCharArray();
            append(number(text, 0, text.length, numbers.hash(text, 0, text.length)));
            last = name;
        }
    }

    /** Adds many rows. The name of the k-th begins where {@code spans[first + k * step]} says, and ends where the next entry does. */
    public void addAll(char[] text, int[] spans, int first, int step, int rows) {
        int[] hashes = new int[BATCH];
        for (int done = 0; done < rows; done += BATCH) {
            int batch = Math.min(BATCH, rows - done);
            for (int k = 0, at = first + done * step; k < batch; k++, at += step) {
                hashes[k] = numbers.hash(text, spans[at], spans[at + 1]);
            }
            numbers.prefetch(hashes, batch);
            for (int k = 0, at = first + done * step; k < batch; k++, at += step) {
                append(number(text, spans[at], spans[at + 1], hashes[k]));
            }
        }
        last = null;
    }

    private int number(char[] text, int from, int to, int hash) {
        int number = numbers.find(text, from, to, hash);
        if (number != NameIndex.ABSENT) {
            return number;
        }
        names.add(new String(text, from, to - from));
        return numbers.add(text, from, to, hash);
    }

    private void append(int group) {
        if (count == ofRows.length) {
            if (count == MAX_ROWS) {
                throw new IllegalArgumentException("there are more rows than the limit of " + MAX_ROWS + " for groups");
            }
            ofRows = Arrays.copyOf(ofRows, (int) Math.min(MAX_ROWS, 2L * count));
        }
        ofRows[count++] = group;
    }

    public void alias(String formerName, String name) {
        renamed.putIfAbsent(formerName, name);
    }

    /** The name of the group that a saved result calls so. */
    public String current(String saved) {
        char[] text = saved.toCharArray();
        return numbers.find(text, 0, text.length, numbers.hash(text, 0, text.length)) != NameIndex.ABSENT
                ? saved
                : renamed.getOrDefault(saved, saved);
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
