package io.enball.io.internal.columns;

import io.enball.io.internal.output.Quoting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A file's columns. Users count them from 1; the code, from 0.
 *
 * @param names one for each column, or none
 * @param leaves the same, without the structs or objects that hold them
 */
public record Columns(int count, List<String> names, List<String> leaves) {
    private static final int MAX_LISTED = 8;

    public Columns(int count, List<String> names) {
        this(count, names, names);
    }

    /** The part of its name that tells its role. */
    String leaf(int column) {
        return column < leaves.size() ? leaves.get(column) : "";
    }

    /** The column's name, which may be empty. */
    public String name(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    /** Its name if it has one, or else its number. */
    public String title(int column) {
        return name(column).isEmpty() ? Integer.toString(column + 1) : Quoting.brief(name(column));
    }

    /** Its number, and its name if it has one. */
    public String location(int column) {
        return "column " + (column + 1) + (name(column).isEmpty() ? "" : " (" + Quoting.brief(name(column)) + ")");
    }

    /** One column by its location, or several in a short list. */
    String locate(List<Integer> some) {
        return some.size() == 1 ? location(some.getFirst()) : "columns " + describe(some);
    }

    /** A short list, such as "x, y" or "1-784". */
    public String describe(List<Integer> chosen) {
        List<String> parts = parts(chosen);
        return parts.size() > 2 * MAX_LISTED
                ? String.join(", ", parts.subList(0, MAX_LISTED)) + ", ... (" + chosen.size() + " columns)"
                : String.join(", ", parts);
    }

    private List<String> parts(List<Integer> chosen) {
        List<String> parts = new ArrayList<>();
        for (int at = 0, end; at < chosen.size(); at = end) {
            end = at + 1;
            while (end < chosen.size() && chosen.get(end) == chosen.get(at) + end - at) {
                end++;
            }
            if (end - at > (names.isEmpty() ? 2 : MAX_LISTED)) {
                parts.add(title(chosen.get(at)) + (names.isEmpty() ? "-" : " to ") + title(chosen.get(end - 1)));
            } else {
                chosen.subList(at, end).forEach(column -> parts.add(title(column)));
            }
        }
        return parts;
    }

    /** Reads a list of names, numbers and ranges such as {@code 2-5} or {@code 3-}. */
    public List<Integer> parseList(String list) {
        List<Integer> chosen = new ArrayList<>();
        BitSet seen = new BitSet();
        for (String entry : list.split(",", -1)) {
            String item = entry.strip();
            int dash = item.indexOf('-');
            boolean isRange = item.matches("\\d+-\\d*|-\\d+");
            int first = !isRange ? find(item) : dash == 0 ? 0 : find(item.substring(0, dash));
            int last = !isRange ? first : item.endsWith("-") ? count - 1 : find(item.substring(dash + 1));
            if (last < first) {
                throw new IllegalArgumentException("the range of columns " + item + " runs backwards");
            }
            for (int column = first; column <= last; column++) {
                if (seen.get(column)) {
                    throw new IllegalArgumentException(location(column) + " is listed twice");
                }
                seen.set(column);
                chosen.add(column);
            }
        }
        return chosen;
    }

    /** Reads one name or number, or else several with commas between. */
    List<Integer> findAll(String list) {
        return names.stream().anyMatch(list::equalsIgnoreCase)
                ? List.of(find(list))
                : Arrays.stream(list.split(",", -1))
                        .map(name -> find(name.strip()))
                        .toList();
    }

    /** A number that is in range means a position. Otherwise a name matches exactly, or failing that in any case. */
    public int find(String nameOrNumber) {
        int number = nameOrNumber.matches("\\d{1,9}") ? Integer.parseInt(nameOrNumber) : 0;
        if (number >= 1 && number <= count) {
            return number - 1;
        }
        return named(nameOrNumber);
    }

    boolean has(String name) {
        return names.contains(name) || names.stream().anyMatch(name::equalsIgnoreCase);
    }

    /** By its name alone, even if that is a number. */
    int named(String nameOrNumber) {
        List<Integer> matches = new ArrayList<>();
        boolean exact = names.contains(nameOrNumber);
        for (int column = 0; column < names.size(); column++) {
            if (exact ? name(column).equals(nameOrNumber) : name(column).equalsIgnoreCase(nameOrNumber)) {
                matches.add(column);
            }
        }
        for (int column = 0; matches.isEmpty() && column < names.size(); column++) {
            if (name(column).startsWith("'") && Names.same(name(column), nameOrNumber)) {
                matches.add(column);
            }
        }
        if (matches.size() > 1) {
            throw new IllegalArgumentException(
                    matches.size() + " columns are named " + Quoting.quote(nameOrNumber) + "; give a number");
        }
        if (matches.isEmpty()) {
            throw new IllegalArgumentException("there is no column " + Quoting.quote(nameOrNumber)
                    + "; the columns are " + (names.isEmpty() ? "numbered 1 to " + count : describe(all())));
        }
        return matches.getFirst();
    }

    public List<Integer> all() {
        List<Integer> all = new ArrayList<>(count);
        for (int column = 0; column < count; column++) {
            all.add(column);
        }
        return all;
    }

    /** The list as --columns takes it, by name where the names are simple. */
    public String option(List<Integer> chosen) {
        if (chosen.size() <= MAX_LISTED
                && chosen.stream()
                        .allMatch(column -> name(column).matches("[A-Za-z]\\w*")
                                && Collections.frequency(names, name(column)) == 1)) {
            return chosen.stream().map(this::name).collect(Collectors.joining(","));
        }
        return String.join(",", new Columns(count, List.of()).parts(chosen));
    }
}
