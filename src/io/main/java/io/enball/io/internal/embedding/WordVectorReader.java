package io.enball.io.internal.embedding;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Layout;
import io.enball.io.internal.columns.Names;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.table.Totals;
import io.enball.io.internal.text.CellKind;
import io.enball.io.internal.text.PlainNumber;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** The text of word2vec, fastText and GloVe: a word and its vector on each line. A word may be any characters at all. */
public final class WordVectorReader implements Format {
    /** With fewer numbers, it is an ordinary table, unless a word would be misread there. */
    private static final int LONG_VECTOR = 8;

    /** What the first lines show. {@code count} is -1 without the line that gives it. */
    private record Shape(long count, int dimension, String separator) {}

    @Override
    public boolean recognises(Source source) {
        return !source.isRadii()
                && source.options().header() == null
                && source.options().groupColumn() == null
                && source.options().decimalMark() == null
                && shapeOf(source) != null;
    }

    private static @Nullable Shape shapeOf(Source source) {
        List<String> lines = source.lines().stream()
                .filter(line -> !line.isBlank())
                .limit(50)
                .toList();
        boolean counted = lines.size() > 1
                && Character.isDigit(lines.getFirst().charAt(0))
                && lines.getFirst().strip().matches("\\d{1,15} \\d{1,7}");
        List<String> rows = counted ? lines.subList(1, lines.size()) : lines;
        String separator = !rows.isEmpty() && rows.getFirst().indexOf('\t') >= 0 ? "\t" : " ";
        int dimension = rows.isEmpty() ? 0 : new StringTokenizer(rows.getFirst(), separator).countTokens() - 1,
                numericWords = 0;
        boolean awkward = false;
        Set<String> distinct = new HashSet<>();
        for (String row : rows) {
            List<String> words = Collections.list(new StringTokenizer(row, separator)).stream()
                    .map(Object::toString)
                    .toList();
            if (dimension < 1
                    || words.size() != dimension + 1
                    || !words.stream().skip(1).allMatch(word -> PlainNumber.is(word) || CellKind.isMissing(word))
                    || words.stream().skip(1).noneMatch(PlainNumber::is)) {
                return null;
            }
            String word = words.getFirst();
            numericWords +=
                    PlainNumber.is(word) || CellKind.isMissing(word) || word.matches("[-+.,;\\d]*\\d[-+.,;\\d]*")
                            ? 1
                            : 0;
            awkward |= word.equals("\"") || word.equals(",") || word.equals("#");
            distinct.add(word);
        }
        boolean promised = counted && lines.getFirst().strip().endsWith(" " + dimension);
        boolean words = 2 * numericWords < rows.size()
                && distinct.size() > 1
                && !Names.isKnown(rows.getFirst().split(separator, 2)[0]);
        boolean plain = !counted && words && (dimension >= LONG_VECTOR || (awkward && dimension > 1));
        return promised || plain
                ? new Shape(
                        promised ? Long.parseLong(lines.getFirst().strip().split(" ", 2)[0]) : -1, dimension, separator)
                : null;
    }

    @Override
    public Table read(Source source) throws IOException {
        Shape shape = Objects.requireNonNull(shapeOf(source));
        Words words = new Words(source, 0);
        List<Content> contents = new ArrayList<>(Collections.nCopies(shape.dimension() + 1, Content.NUMBERS));
        contents.set(0, Content.TEXT);
        Roles roles =
                new Roles(new Columns(shape.dimension() + 1, List.of()), contents, source.options(), Layout.TABLE);
        Selection selection = roles.selection();
        if (shape.count() >= 0 && words.next(false)) {
            words.explain();
            roles.notes().addFirst("the file begins with the number of rows and the dimension, which are not a row");
        }
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger())) {
            String word = "";
            long line = 0;
            while (words.next(false)) {
                words.split(shape.separator());
                int last = lastOfWord(words, shape.dimension());
                for (int column : selection.centers()) {
                    rows.coordinate(words.number(last + column));
                }
                if (selection.radius() != Selection.NONE) {
                    rows.radius(words.number(last + selection.radius()));
                }
                word = words.span(0, last);
                line = words.line();
                rows.label(word);
                rows.endRow();
            }
            rows.checkCount(shape.count(), roles.notes());
            Table table = rows.build(selection, roles.notes(), source.arena());
            return shape.count() < 0 && Names.isTotal(word) ? Totals.resolve(table, line, word, true) : table;
        }
    }

    /** A few of GloVe's words have spaces in them. A number there would be one value too many. */
    private static int lastOfWord(Words words, int dimension) {
        int last = words.count() - dimension - 1;
        if (last < 0 || (last > 0 && PlainNumber.is(words.get(last)))) {
            throw words.error("the row has " + (words.count() - 1) + " values, but the first has " + dimension);
        }
        return last;
    }
}
