package io.enball.io.internal.read;

import io.enball.BallSet;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.Names;
import io.enball.io.internal.columns.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Looks in a sample of the rows for a column that is used, but does not look like a coordinate. */
final class Suspects {
    private static final int LEAST_ROWS = 5, MOST_ROWS = 300, MOST_VALUES = 30_000, MOST_CLASSES = 32, MOST_NAMED = 24;

    /** The share of the variance from which one column makes the answer. Two columns may simply lie along a line. */
    private static final double DOMINANT = 0.99, DOMINANT_OF_TWO = 0.9999;

    private final Selection selection;
    private final double[][] sample;

    private Suspects(Matrix centers, Selection selection) {
        this.selection = selection;
        int size = (int) Math.min(centers.rows(), Math.clamp(MOST_VALUES / centers.columns(), LEAST_ROWS, MOST_ROWS));
        sample = new double[centers.columns()][size];
        BallSet rows = centers.asPoints();
        for (int s = 0; s < size; s++) {
            double[] row = rows.center(s * centers.rows() / size);
            for (int j = 0; j < row.length; j++) {
                sample[j][s] = row[j];
            }
        }
    }

    static List<String> notes(Matrix centers, Selection selection) {
        return selection.vector() || centers.columns() < 2 || centers.rows() < LEAST_ROWS
                ? List.of()
                : new Suspects(centers, selection).find();
    }

    private List<String> find() {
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
        Map<String, List<Integer>> suspects = new LinkedHashMap<>();
        for (int j = 0; j < sample.length; j++) {
            if (!(variances[j] > 0)
                    || Names.isAxis(selection.columns().name(selection.centers().get(j)))) {
                continue;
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
        return columns.size() > MOST_NAMED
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
                    || Math.abs(values[s] - values[s - 1] - step) >= (values.length < MOST_ROWS ? 1e-9 : 1)) {
                return false;
            }
        }
        return step == 1 || values.length == MOST_ROWS;
    }

    private static boolean isClassOrSerial(double[] values, boolean atAnEnd) {
        long distinct = Arrays.stream(values).distinct().count();
        return distinct <= Math.min(MOST_CLASSES, (values.length + 1) / 2)
                || (atAnEnd && distinct >= 0.8 * values.length);
    }
}
