package io.enball.io.internal.molecule;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.array.ArrayTables;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.CellKind;
import io.enball.io.internal.text.PlainNumber;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The chemists' XYZ: a count, a comment, and an element with its position on each line. Frames may follow one another. */
public final class MoleculeXyzReader implements Format {
    @Override
    public boolean recognises(Source source) {
        List<String> lines = source.lines();
        if (lines.size() < 3 || !lines.get(0).strip().matches("\\d{1,15}")) {
            return false;
        }
        String[] comment = lines.get(1).strip().split("\\s+", -1),
                atom = lines.get(2).strip().split("\\s+", -1);
        if (!isAtom(atom) || (isAtom(comment) && comment.length == atom.length && isTableUnderCount(source, atom))) {
            return false;
        }
        return Character.isLetter(atom[0].charAt(0))
                || (source.extension().equals("xyz")
                        && atom.length == 4
                        && atom[0].matches("\\d{1,3}")
                        && !lines.get(1).strip().matches("\\d+")
                        && isCommentBeforeNumbers(lines));
    }

    /** A cloud's count may have a header or an empty line under it too, but its x is seldom whole on every line. */
    private static boolean isCommentBeforeNumbers(List<String> lines) {
        List<String> atoms = lines.stream()
                .skip(2)
                .limit(Long.parseLong(lines.get(0).strip()))
                .toList();
        return atoms.stream().allMatch(line -> line.strip().matches("\\d{1,3}\\s.*"))
                && (lines.get(1).contains("Timestep") || atoms.stream().anyMatch(line -> line.contains(".")));
    }

    /** For a second line that looks like a row. It is one if the count includes it, or if nothing but the looks speak for XYZ. */
    private static boolean isTableUnderCount(Source source, String[] atom) {
        long count = Long.parseLong(source.lines().getFirst().strip());
        long rows = source.lines().stream()
                .skip(1)
                .takeWhile(line -> isAtom(line.strip().split("\\s+", -1)))
                .count();
        boolean frameEnds = rows + 1 < source.lines().size() || source.isAllInLines();
        return !Character.isLetter(atom[0].charAt(0))
                || (frameEnds ? rows != count + 1 : !source.extension().equals("xyz"));
    }

    private static boolean isAtom(String[] words) {
        return words.length >= 4
                && Arrays.stream(words, 1, 4).allMatch(word -> PlainNumber.is(word) || CellKind.isMissing(word));
    }

    @Override
    public Table read(Source source) throws IOException {
        Words words = new Words(source, 0);
        Models models = new Models();
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger())) {
            while (words.next(false)) {
                if (words.count() > 1) {
                    throw words.error("an atom stands where the file should end, or give the next frame's count");
                }
                long count = words.size(words.get(0));
                words.explain();
                String comment = words.nextLine() ? words.whole() : "";
                if (comment.contains("Properties=") && !comment.matches(".*Properties=\"?\\w+:[SI]:1:pos:R:3.*")) {
                    throw words.error("the positions must follow the species");
                }
                if (count > 0) {
                    models.begin(rows.rows());
                }
                for (long atom = 0; atom < count; atom++) {
                    if (!words.next(false)) {
                        throw new IllegalArgumentException(
                                "the file ends after " + atom + " of its " + count + " atoms");
                    }
                    for (int j = 1; j <= 3; j++) {
                        rows.coordinate(words.number(j));
                    }
                    rows.label(words.get(0));
                    rows.endRow();
                }
            }
            return models.applyTo(ArrayTables.ofPositions(rows, source, List.of()), source, "frame");
        }
    }
}
