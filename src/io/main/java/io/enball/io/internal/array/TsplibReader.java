package io.enball.io.internal.array;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The Euclidean instances of TSPLIB: after some lines of keywords, a numbered node on each line. */
public final class TsplibReader implements Format {
    private static final String NODES = "NODE_COORD_SECTION";

    @Override
    public boolean recognises(Source source) {
        List<String> head = source.statements().stream()
                .takeWhile(line -> line.matches("[A-Z_]+\\s*:.*"))
                .toList();
        return !head.isEmpty()
                && head.size() < source.statements().size()
                && source.statements().get(head.size()).matches("[A-Z_]+_SECTION\\s*:?");
    }

    @Override
    public Set<String> extensions() {
        return Set.of("tsp", "vrp");
    }

    @Override
    public Table read(Source source) throws IOException {
        Words words = new Words(source, 0);
        List<String> notes = new ArrayList<>();
        long promised = -1;
        String section = "", type = "";
        boolean asDeclared = !source.options().firstDefaults();
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger())) {
            while (words.next(false)) {
                String[] entry = words.whole().strip().split("\\s*:\\s*", 2);
                if (Character.isLetter(words.get(0).charAt(0))) {
                    section = entry[0];
                    promised = section.equals("DIMENSION") && entry.length == 2 ? words.size(entry[1]) : promised;
                    if (section.equals("EDGE_WEIGHT_TYPE") && entry.length == 2) {
                        type = entry[1];
                        checkDistances(type, words, notes);
                    }
                    if (section.matches("[A-Z_]+")) {
                        words.explain();
                    }
                } else if (section.equals(NODES)) {
                    // Some instances give a prize or a demand after the coordinates.
                    int dimension = asDeclared && !type.isEmpty()
                            ? (type.endsWith("3D") ? 3 : 2)
                            : Math.max(2, words.count() - 1);
                    for (int word = 1; word <= dimension; word++) {
                        rows.coordinate(words.number(word) / (asDeclared && type.equals("ATT") ? Math.sqrt(10) : 1));
                    }
                    rows.label(words.get(0));
                    rows.endRow();
                } else if (section.endsWith("_SECTION")) {
                    words.explain();
                }
            }
            rows.checkCount(promised, notes);
            return ArrayTables.ofPositions(rows, source, notes);
        }
    }

    private static void checkDistances(String type, Words words, List<String> notes) {
        if (type.equals("ATT")) {
            notes.add("the coordinates are divided by the root of 10, as the distances of an ATT instance are");
        } else if (!type.matches("(EUC|CEIL)_[23]D")) {
            throw words.error("this TSPLIB instance has distances of the type " + Quoting.quote(type)
                    + ", and only Euclidean ones can be read");
        }
    }
}
