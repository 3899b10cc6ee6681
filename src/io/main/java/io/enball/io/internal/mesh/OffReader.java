package io.enball.io.internal.mesh;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Validation;
import io.enball.io.internal.array.ArrayTables;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Geomview's OFF: a keyword, the counts, and one vertex to a line, perhaps with its normal and colour. */
public final class OffReader implements Format {
    private static final String KEYWORD = "(?:ST)?C?N?(4?)(n?)OFF";

    @Override
    public boolean recognises(Source source) {
        String first = source.start().startsWith("OFF BINARY") ? "OFF" : source.firstStatement();
        return first.contains("OFF")
                && !source.isTable()
                && first.matches(KEYWORD + "[\\s\\d]*(BINARY|#.*)?")
                && (source.lines().size() < 2
                        || first.matches(".*OFF\\s*(#.*)?|.*OFF\\d.*")
                        || first.split("\\s+", -1).length > 3);
    }

    @Override
    public Set<String> extensions() {
        return Set.of("off");
    }

    @Override
    public Table read(Source source) throws IOException {
        Words words = new Words(source, 0);
        Deque<String> sizes = new ArrayDeque<>();
        takeLine(words, sizes);
        // ModelNet's files have no line break after the keyword.
        Matcher keyword = Pattern.compile(KEYWORD + "(\\d*)").matcher(sizes.getFirst());
        boolean named = keyword.matches();
        if (named) {
            sizes.removeFirst();
            if (!keyword.group(3).isEmpty()) {
                sizes.addFirst(keyword.group(3));
            }
        }
        if ((named && !keyword.group(1).isEmpty()) || sizes.contains("BINARY")) {
            throw words.error("binary and homogeneous OFF cannot be read; save it as plain OFF or PLY");
        }
        long dimension = named && !keyword.group(2).isEmpty() ? size(words, sizes) : 3;
        Validation.checkDimension(dimension);
        long vertices = size(words, sizes), faces = size(words, sizes);
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger())) {
            int width = 0;
            while (rows.rows() < vertices) {
                if (!words.next(true)) {
                    throw new IllegalArgumentException(
                            "the file ends after " + rows.rows() + " of its " + vertices + " vertices");
                }
                width = width == 0 ? words.count() : width;
                if (words.count() != width) {
                    throw words.error("this vertex has " + words.count() + " values, but the first has " + width);
                }
                for (int j = 0; j < dimension; j++) {
                    rows.coordinate(words.number(j));
                }
                rows.endRow();
            }
            // Were the count too low, a vertex would stand where the faces begin.
            if (words.next(true)
                    && (faces == 0
                            || !words.get(0).matches("\\d{1,9}")
                            || words.count() <= Integer.parseInt(words.get(0))
                            || !words.get(1).matches("\\d+"))) {
                throw words.error("this is no face, but the file says that it has only " + vertices + " vertices");
            }
            words.explain();
            for (long face = 0; face < faces && source.shapes().wantsFace(); face++) {
                if (face == 0 ? words.count() == 0 : !words.next(true)) {
                    throw new IllegalArgumentException("the file ends after " + face + " of its " + faces + " faces");
                }
                long count = words.size(words.get(0));
                if (count >= words.count()) {
                    throw words.error("this face lacks some of its " + count + " corners");
                }
                source.shapes()
                        .face(IntStream.rangeClosed(1, (int) count)
                                .mapToLong(word -> words.size(words.get(word)))
                                .toArray());
                words.explain();
            }
            return dimension <= 3
                    ? ArrayTables.ofPositions(rows, source, List.of())
                    : ArrayTables.of(rows, List.of(), source, List.of());
        }
    }

    private static long size(Words words, Deque<String> sizes) throws IOException {
        if (sizes.isEmpty()) {
            takeLine(words, sizes);
        }
        return words.size(sizes.removeFirst());
    }

    private static void takeLine(Words words, Deque<String> into) throws IOException {
        if (!words.next(true)) {
            throw new IllegalArgumentException("the file ends inside its OFF header");
        }
        for (int word = 0; word < words.count(); word++) {
            into.add(words.get(word));
        }
        words.explain();
    }
}
