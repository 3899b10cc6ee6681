package io.enball.jmh.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.Method;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One row of the paper's Tables 1 to 3.
 *
 * @param optimum the true radius, which the paper does not give
 * @param seconds the published times, by method
 */
record PaperRow(int table, int count, int dimension, double objective, double optimum, Map<Method, String> seconds) {
    static List<PaperRow> all() throws IOException {
        try (InputStream in = Objects.requireNonNull(PaperRow.class.getResourceAsStream("/paper-tables.txt"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> parse(line.strip().split(" +", -1)))
                    .toList();
        }
    }

    private static PaperRow parse(String[] cells) {
        return new PaperRow(
                Integer.parseInt(cells[0]),
                Integer.parseInt(cells[1]),
                Integer.parseInt(cells[2]),
                Double.parseDouble(cells[3]),
                Double.parseDouble(cells[4]),
                Map.of(Method.INEXACT_NEWTON, cells[5], Method.NEWTON, cells[6], Method.LBFGS, cells[7]));
    }

    /** A selector is a table's number, or a size such as 16000x100. */
    boolean matches(String selector) {
        return selector.equals(Integer.toString(table)) || selector.equals(count + "x" + dimension);
    }

    double values() {
        return (double) count * dimension;
    }
}
