package io.enball.io.internal.text;

import java.util.Arrays;

/** Some lines of a text, and what {@link PlainLines} found in them. Its arrays serve block after block. */
final class Block {
    char[] text = {};
    int length;

    /** Whether every line is plain. If not, the fields below mean nothing. */
    boolean plain;

    /** The rows' centres, one after another, and their radii. */
    double[] centers = {}, radii = {};

    /** For each row, where each of its cells of text begins and ends. */
    int[] spans = {};

    int rows;
    int lines;

    /** The lines up to the last row, which leaves out the empty ones after it. */
    int linesToLastRow;

    /** Makes room for one more row. */
    void reserve(int dimension, int texts) {
        if (rows == radii.length) {
            radii = Arrays.copyOf(radii, 2 * rows + 1);
            centers = Arrays.copyOf(centers, radii.length * dimension);
            spans = Arrays.copyOf(spans, radii.length * 2 * texts);
        }
    }

    boolean endsALine() {
        return text[length - 1] == '\n';
    }

    /** As the parser counts them: a carriage return alone ends a line too. */
    int countLines() {
        int count = 0;
        for (int at = 0; at < length; at++) {
            count += text[at] == '\r' || (text[at] == '\n' && (at == 0 || text[at - 1] != '\r')) ? 1 : 0;
        }
        return count;
    }

    /** Whether the next block surely begins a row: here every quote opens a cell, and closes on its line. */
    boolean endsARow(Separator separator) {
        boolean inQuote = false;
        for (int at = 0; at < length; at++) {
            char c = text[at], before = at == 0 ? '\n' : text[at - 1];
            if (c == '"') {
                if (!inQuote && before != '\n' && before != separator.symbol && before != '"') {
                    return false;
                }
                inQuote = !inQuote;
            } else if (inQuote && (c == '\n' || c == '\r')) {
                return false;
            }
        }
        return endsALine();
    }
}
