package io.enball.io.internal.mesh;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.internal.rows.Element;
import io.enball.io.internal.array.ArrayTables;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;

/** Wavefront OBJ: the points are its {@code v} statements. A weight or a colour may follow each. */
public final class ObjReader implements Format {
    private static final Set<String> KEYWORDS =
            Set.of("v", "vt", "vn", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl");

    @Override
    public boolean recognises(Source source) {
        boolean vertices = false;
        Set<String> seen = new HashSet<>();
        for (String statement : source.statements()) {
            StringTokenizer words = new StringTokenizer(statement);
            String keyword = words.nextToken();
            if (!KEYWORDS.contains(keyword)) {
                return false;
            }
            vertices |= keyword.equals("v") && words.countTokens() >= 3;
            seen.add(keyword);
        }
        // A few rows labelled p, s and v are a table.
        return vertices && (source.statements().size() > seen.size() + 1 || seen.size() == 1);
    }

    @Override
    public Set<String> extensions() {
        return Set.of("obj");
    }

    @Override
    public Table read(Source source) throws IOException {
        Words words = new Words(source, 0);
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64)) {
            while (words.next(true)) {
                String keyword = words.get(0);
                if (keyword.equals("v")) {
                    readVertex(words, rows);
                } else if (!KEYWORDS.contains(keyword) && !keyword.matches("[a-uw-z][a-z_]*2?|v[tnpc]")) {
                    throw words.error(quote(keyword) + " begins no statement of OBJ");
                }
                for (boolean more = isContinued(words); more; ) {
                    more = words.nextLine() && isContinued(words);
                }
            }
            return ArrayTables.ofPositions(rows, source, List.of());
        }
    }

    private static void readVertex(Words words, TableBuilder rows) throws IOException {
        for (int word = 1, taken = 0; taken < 3; ) {
            if (words.get(word).equals("\\") && words.next(true)) {
                word = 0;
            } else {
                rows.coordinate(words.number(word++));
                taken++;
            }
        }
        rows.endRow();
    }

    private static boolean isContinued(Words words) {
        return words.count() > 0 && words.get(words.count() - 1).equals("\\");
    }
}
