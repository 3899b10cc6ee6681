package io.enball.io.internal.columns;

import io.enball.io.internal.output.Quoting;
import java.util.List;
import java.util.function.IntFunction;

/** Columns that hold only N and S, or only E and W, and so give a latitude or a longitude its sign. A column that is not there is {@link Selection#NONE}. */
public record Hemispheres(int ofLatitude, int ofLongitude) {
    public static final Hemispheres ABSENT = new Hemispheres(Selection.NONE, Selection.NONE);

    private static final String NORTH_OR_SOUTH = "(?i)N|S|North|South", EAST_OR_WEST = "(?i)E|W|East|West";

    /** Such a column counts if it stands beside its angle, or if the other angle has one too. {@code sample} gives a column's first cells. */
    public static Hemispheres find(IntFunction<List<String>> sample, Selection selection, List<String> notes) {
        if (!selection.onEarth() || selection.centers().size() != 2) {
            return ABSENT;
        }
        List<List<String>> samples =
                selection.columns().all().stream().map(sample::apply).toList();
        List<Integer> north = holding(NORTH_OR_SOUTH, samples::get, selection),
                east = holding(EAST_OR_WEST, samples::get, selection);
        Hemispheres found = new Hemispheres(
                choose(north, selection.centers().getFirst(), !east.isEmpty(), selection),
                choose(east, selection.centers().getLast(), !north.isEmpty(), selection));
        for (int column : new int[] {found.ofLatitude, found.ofLongitude}) {
            if (column != Selection.NONE) {
                notes.add(selection.columns().location(column) + " gives the sign of the "
                        + (column == found.ofLatitude ? "latitude" : "longitude"));
            }
        }
        return found;
    }

    private static List<Integer> holding(String letters, IntFunction<List<String>> sample, Selection selection) {
        return selection.columns().all().stream()
                .filter(column -> {
                    List<String> cells = sample.apply(column).stream()
                            .filter(cell -> !cell.isEmpty())
                            .toList();
                    return !cells.isEmpty() && cells.stream().allMatch(cell -> cell.matches(letters));
                })
                .toList();
    }

    private static int choose(List<Integer> candidates, int angle, boolean otherHasOne, Selection selection) {
        List<Integer>
                beside =
                        candidates.stream()
                                .filter(column -> Math.abs(column - angle) == 1)
                                .toList(),
                likely = beside.isEmpty() && otherHasOne ? candidates : beside;
        if (likely.size() > 1) {
            throw new IllegalArgumentException("columns " + selection.columns().describe(likely)
                    + " may each hold N/S or E/W for " + selection.columns().location(angle) + "; delete all but one");
        }
        return likely.isEmpty() ? Selection.NONE : likely.getFirst();
    }

    /** An angle that is negative already stays so, if its letter agrees. */
    public double signed(double angle, boolean isLatitude, IntFunction<String> row) {
        int column = isLatitude ? ofLatitude : ofLongitude;
        if (column == Selection.NONE || !Double.isFinite(angle) || angle == 0) {
            return angle;
        }
        String letter = row.apply(column);
        boolean negative = letter.matches("(?i)[SW].*");
        if (!letter.matches(isLatitude ? NORTH_OR_SOUTH : EAST_OR_WEST) || (angle < 0 && !negative)) {
            throw new IllegalArgumentException("the angle is " + angle + ", but its " + (isLatitude ? "N/S" : "E/W")
                    + " is " + Quoting.quote(letter));
        }
        return negative ? -Math.abs(angle) : angle;
    }
}
