package io.enball.io.internal.columns;

import io.enball.BallSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Looks in a sample of the rows for a column that is used, but does not look like a coordinate. One that is probably no feature is refused. Any other gets a note. */
public final class Suspects {
    private static final int MIN_ROWS = 5,
            MAX_ROWS = 300,
            MAX_VALUES = 30_000,
            MAX_CLASSES = 32,
            MAX_NAMED = 24,
            MAX_POSE_COLUMNS = 12;

    /** The share of the variance from which one column makes the answer. Two columns may simply lie along a line. */
    private static final double DOMINANT = 0.99, DOMINANT_OF_TWO = 0.9999;

    private final Selection selection;
    private final double[][] sample;

    /** The number of each sampled row. */
    private final double[] sampled;

    private Suspects(long[] rows, int dimension, IntFunction<double[]> values, Selection selection) {
        this.selection = selection;
        sample = new double[dimension][rows.length];
        sampled = new double[rows.length];
        for (int s = 0; s < rows.length; s++) {
            sampled[s] = (double) rows[s];
            double[] row = values.apply(s);
            for (int j = 0; j < row.length; j++) {
                sample[j][s] = row[j];
            }
        }
    }

    /** Returns the notes. Columns that the user or a saved result has chosen are not looked at. */
    public static List<String> check(BallSet rows, Selection selection, ReadOptions options) {
        long[] sampled = sampled(rows.count(), rows.dimension());
        return check(sampled, rows.dimension(), s -> rows.center(sampled[s]), selection, options);
    }

    static long[] sampled(long count, int dimension) {
        long[] rows = new long[(int) Math.min(count, Math.clamp(MAX_VALUES / dimension, MIN_ROWS, MAX_ROWS))];
        Arrays.setAll(rows, s -> s * count / rows.length);
        return rows;
    }

    static List<String> check(
            long[] sampled, int dimension, IntFunction<double[]> values, Selection selection, ReadOptions options) {
        boolean guessed =
                options.columns() == null && options.saved() == null && !selection.onEarth() && !selection.vector();
        return !guessed || dimension < 2 || sampled.length < MIN_ROWS
                ? List.of()
                : new Suspects(sampled, dimension, values, selection).find(options.features());
    }

    private String name(int coordinate) {
        return selection.name(coordinate);
    }

    private void refuse(int first, int count, String symptom) {
        List<Integer> suspect = selection.centers().subList(first, first + count),
                others = new ArrayList<>(selection.centers());
        others.removeAll(suspect);
        throw new IllegalArgumentException(selection.columns().locate(suspect) + " " + symptom + "; give --columns "
                + selection.columns().option(others) + " to leave " + (count == 1 ? "it" : "them")
                + " out, or --columns " + selection.columns().option(selection.centers()) + " to use all");
    }

    /** A normal after a point has three columns of unit length, and a quaternion has four. */
    private void refuseDirections(boolean[] whole) {
        for (int first = 3; sample.length <= MAX_POSE_COLUMNS && first + 3 <= sample.length; first++) {
            for (int count = 3; count <= 4 && first + count <= sample.length && !whole[first]; count++) {
                if (haveUnitLength(first, count)) {
                    refuse(first, count, "have a length of 1 in every row, like a normal or a rotation");
                }
            }
        }
    }

    private boolean haveUnitLength(int first, int count) {
        for (int s = 0; s < sampled.length; s++) {
            double squares = 0;
            for (int j = first; j < first + count; j++) {
                squares += sample[j][s] * sample[j][s];
            }
            if (!(Math.abs(squares - 1) < 0.02)) {
                return false;
            }
        }
        return true;
    }

    /** From 0 or from 1. */
    private boolean numbersTheRows(double[] values) {
        return (values[0] == 0 || values[0] == 1)
                && IntStream.range(0, values.length).allMatch(s -> values[s] == values[0] + sampled[s]);
    }

    private static boolean ascends(double[] values) {
        return IntStream.range(1, values.length).allMatch(s -> values[s] > values[s - 1]);
    }

    private List<String> find(boolean features) {
        double[] variances = new double[sample.length];
        boolean[] whole = new boolean[sample.length];
        double total = 0;
        int wholeCount = 0;
        for (int j = 0; j < sample.length; j++) {
            variances[j] = variance(sample[j]);
            total += variances[j];
            whole[j] = isWhole(sample[j]);
            wholeCount += whole[j] ? 1 : 0;
        }
        if (!features) {
            refuseDirections(whole);
        }
        Map<String, List<Integer>> suspects = new LinkedHashMap<>();
        for (int j = 0; j < sample.length; j++) {
            if (!(variances[j] > 0) || Names.isAxis(name(j)) || Positions.axisOf(name(j)) != null) {
                continue;
            }
            // With no name to go by, whole numbers that dwarf the measurements may be codes.
            boolean dwarfs = name(j).isEmpty() && whole[j] && wholeCount == 1 && variances[j] > DOMINANT * total;
            if ((numbersTheRows(sample[j]) && (wholeCount < sample.length || sample.length > 2))
                    || (dwarfs && j == 0 && ascends(sample[j]))) {
                refuse(j, 1, "counts up like a row number");
            }
            if (Names.isPostcode(name(j))
                    || (dwarfs && Arrays.stream(sample[j]).allMatch(value -> value >= 1e4 && value < 1e5))) {
                refuse(j, 1, "looks like a postcode");
            }
            if (whole[j] && j == 0 && countsUp(sample[j])) {
                add(j, "counts up like a row index", suspects);
            } else if (whole[j]
                    && 2 * wholeCount <= sample.length
                    && isClassOrSerial(sample[j], j == 0 || j == sample.length - 1)) {
                add(j, "holds whole numbers among measurements, like a class or a serial number", suspects);
            } else if (variances[j] < total
                    && variances[j] > (sample.length == 2 ? DOMINANT_OF_TWO : DOMINANT) * total) {
                add(j, "makes nearly all of the spread", suspects);
            }
        }
        return suspects.isEmpty() ? List.of() : List.of(note(suspects));
    }

    private void add(int coordinate, String symptom, Map<String, List<Integer>> suspects) {
        suspects.computeIfAbsent(symptom, unused -> new ArrayList<>())
                .add(selection.centers().get(coordinate));
    }

    /** One note, so that its advice leaves out all of them. */
    private String note(Map<String, List<Integer>> suspects) {
        List<Integer> others = new ArrayList<>(selection.centers());
        suspects.values().forEach(others::removeAll);
        boolean one = others.size() == selection.centers().size() - 1;
        return suspects.entrySet().stream()
                        .map(kind -> list(kind.getValue())
                                + (kind.getValue().size() == 1
                                        ? " " + kind.getKey()
                                        : " each " + kind.getKey().replaceFirst("s ", " ")))
                        .collect(Collectors.joining("; "))
                + (one ? ", but is used" : ", but they are used")
                + (others.isEmpty()
                        ? ""
                        : "; give --columns " + selection.columns().option(others) + " to leave "
                                + (one ? "it" : "them") + " out");
    }

    private String list(List<Integer> columns) {
        return columns.size() > MAX_NAMED
                ? "columns " + selection.columns().describe(columns)
                : columns.stream().map(selection.columns()::location).collect(Collectors.joining(", "));
    }

    private static double variance(double[] values) {
        double sum = 0, squares = 0;
        for (double value : values) {
            sum += value - values[0];
            squares += (value - values[0]) * (value - values[0]);
        }
        return squares - sum * sum / values.length;
    }

    private static boolean isWhole(double[] values) {
        for (double value : values) {
            if (value != Math.rint(value)) {
                return false;
            }
        }
        return true;
    }

    /** In even steps, as far as the sample's own are even. */
    private static boolean countsUp(double[] values) {
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        for (int s = 1; s < values.length; s++) {
            if (values[s] <= values[s - 1]
                    || Math.abs(values[s] - values[s - 1] - step) >= (values.length < MAX_ROWS ? 1e-9 : 1)) {
                return false;
            }
        }
        return step == 1 || values.length == MAX_ROWS;
    }

    private static boolean isClassOrSerial(double[] values, boolean atAnEnd) {
        long distinct = Arrays.stream(values).distinct().count();
        return distinct <= Math.min(MAX_CLASSES, (values.length + 1) / 2)
                || (atAnEnd && distinct >= 0.8 * values.length);
    }
}
