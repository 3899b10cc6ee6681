package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.text.CellKind;
import io.enball.io.internal.text.Decoding;
import java.io.IOException;
import java.io.Reader;
import java.util.List;

/** Shapes in well-known text and nothing else, perhaps in quotes or under a header of one word. A shape may span lines. */
public final class WktReader implements Format {
    /** In characters. JTS parses a shape whole, and this is about two million vertices. */
    private static final int LONGEST_SHAPE = 1 << 26;

    @Override
    public boolean recognises(Source source) {
        List<String> lines = source.statements();
        String first = lines.size() > 1 && isHeader(lines.getFirst()) ? lines.get(1) : source.firstStatement();
        String shape = first.startsWith("\"") ? first.substring(1) : first;
        // A first cell that is too long to see the end of may have others after it.
        if (source.lines().size() <= 2
                && !source.isAllInLines()
                && (first.startsWith("\"") || source.isNamedAsTable())) {
            return false;
        }
        return (CellKind.beginsWkt(shape) || (source.extension().equals("wkt") && shape.matches("[A-Za-z ]+\\(?")))
                && endOfShape(shape) >= shape.replaceAll("[\";,]$", "").length();
    }

    private static boolean isHeader(String line) {
        return line.length() < 64 && line.matches("\"?\\w+\"?") && !line.matches("(?i)\"?" + CellKind.WKT_TYPES);
    }

    /** Where the brackets close, or EMPTY ends, or else the length. */
    private static int endOfShape(String text) {
        for (int at = 0, depth = 0; at < text.length(); at++) {
            depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            if (depth == 0 && (text.charAt(at) == ')' || text.regionMatches(true, at - 4, "EMPTY", 0, 5))) {
                return at + 1;
            }
        }
        return text.length();
    }

    @Override
    public Table read(Source source) throws IOException {
        Reader text = Decoding.open(source.in());
        try (Features features = new Features(source)) {
            WktBatch batch = new WktBatch(features);
            Splitter splitter =
                    new Splitter(batch, source.statements().size() > 1 && isHeader(source.firstStatement()));
            char[] buffer = new char[1 << 14];
            for (int read; (read = text.read(buffer)) > 0; ) {
                splitter.take(buffer, read);
            }
            splitter.endShape();
            batch.flush();
            return features.build();
        }
    }

    /** Cuts the text into shapes. */
    private static final class Splitter {
        private final WktBatch batch;
        private final StringBuilder shape = new StringBuilder();
        private boolean beforeHeader;
        private boolean skipsLine;
        private int depth;
        private long line = 1;

        Splitter(WktBatch batch, boolean hasHeader) {
            this.batch = batch;
            beforeHeader = hasHeader;
        }

        void take(char[] text, int length) {
            for (int at = 0; at < length; at++) {
                int from = at;
                while (depth > 0 && at < length && (text[at] > ')' || text[at] == ' ')) {
                    at++;
                }
                if (shape.length() + length > LONGEST_SHAPE) {
                    throw new IllegalArgumentException(
                            "line " + line + ": the shape runs on past the limit of " + LONGEST_SHAPE + " characters");
                }
                shape.append(text, from, at - from);
                if (at < length) {
                    take(text[at]);
                }
            }
        }

        private void take(char c) {
            if (skipsLine) {
                skipsLine = c != '\n' && c != '\r';
            } else if (shape.isEmpty() && c > ' ' && (c == '#' || beforeHeader)) {
                skipsLine = true;
                beforeHeader &= c == '#';
            } else if (!shape.isEmpty() || (c > ' ' && c != '"' && c != ',' && c != ';')) {
                shape.append(c);
                depth += c == '(' ? 1 : c == ')' ? -1 : 0;
                if (depth == 0
                        && (c == ')'
                                || shape.substring(Math.max(0, shape.length() - 5))
                                        .equalsIgnoreCase("EMPTY"))) {
                    endShape();
                }
            }
            line += c == '\n' ? 1 : 0;
        }

        void endShape() {
            if (!shape.isEmpty()) {
                batch.add(shape.toString(), line);
                shape.setLength(0);
            }
        }
    }
}
