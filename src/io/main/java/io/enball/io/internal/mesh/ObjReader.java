package io.enball.io.internal.mesh;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.array.ArrayTables;
import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.Property;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.PlainNumber;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** Wavefront OBJ: the points are its {@code v} statements. A weight or a colour may follow each. */
public final class ObjReader implements Format {
    private static final Set<String> KEYWORDS =
            Set.of("v", "vt", "vn", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl");

    /** Free-form geometry and rendering. */
    private static final Set<String> RARE_KEYWORDS = Set.of(
            "cstype deg bmat step curv curv2 surf parm trim hole scrv sp end con mg bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech vc"
                    .split(" "));

    @Override
    public boolean recognises(Source source) {
        boolean vertices = false;
        Set<String> seen = new HashSet<>();
        for (String statement : source.statements()) {
            List<String> words = List.of(statement.split("\\s+", 4));
            if (!KEYWORDS.contains(words.getFirst()) || !fitsItsKeyword(words)) {
                return false;
            }
            vertices |= words.getFirst().equals("v");
            seen.add(words.getFirst());
        }
        // A few rows labelled p, f and v are a table.
        return vertices && (source.statements().size() > seen.size() + 1 || seen.size() == 1);
    }

    /** A vertex has three numbers, an element has indexes, and a name is no row of numbers. */
    private static boolean fitsItsKeyword(List<String> words) {
        return switch (words.getFirst()) {
            case "v", "vn" -> words.size() > 3;
            case "vt", "vp" -> true;
            case "f", "l", "p" -> words.stream().skip(1).allMatch(word -> word.matches("[-/\\d\\s\\\\]+(#.*)?"));
            default -> words.size() < 3 || !PlainNumber.is(words.get(2));
        };
    }

    @Override
    public Set<String> extensions() {
        return Set.of("obj");
    }

    @Override
    public Table read(Source source) throws IOException {
        Words words = new Words(source, 0);
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger());
                Features objects = source.options().each() ? new Features(source) : null) {
            String name = "";
            while (words.next(true)) {
                String keyword = words.get(0);
                if (keyword.equals("v")) {
                    double[] vertex = readVertex(words);
                    if (objects == null) {
                        Arrays.stream(vertex).forEach(rows::coordinate);
                        rows.endRow();
                    } else {
                        objects.vertex(vertex[0], vertex[1], vertex[2]);
                    }
                } else if (keyword.equals("o") && objects != null) {
                    words.explain();
                    endObject(objects, name);
                    name = words.count() > 1 ? words.span(1, words.count() - 1) : "";
                } else if ((keyword.equals("f") || keyword.equals("l"))
                        && source.shapes().wantsFace()) {
                    long[] corners = readCorners(words, rows.rows());
                    if (keyword.equals("f")) {
                        source.shapes().face(corners);
                    } else {
                        source.shapes().line(corners);
                    }
                } else if (keyword.matches("curv2?|surf") && source.shapes().wantsFace()) {
                    throw words.error("free-form curves and surfaces cannot be covered whole; export them as a mesh");
                } else if (KEYWORDS.contains(keyword) || RARE_KEYWORDS.contains(keyword)) {
                    words.explain();
                } else if ((words.numbers() > 2 && PlainNumber.is(keyword)) || keyword.matches("V|v[^a-z].*")) {
                    // It may be a damaged vertex. Any other stray line is left to a note.
                    throw words.error(quote(keyword) + " begins no statement of OBJ");
                }
                for (boolean more = isContinued(words); more; ) {
                    more = words.nextLine() && isContinued(words);
                }
            }
            return objects == null
                    ? ArrayTables.ofPositions(rows, source, List.of())
                    : endObject(objects, name).build();
        }
    }

    private static Features endObject(Features objects, String name) {
        if (objects.hasVertices()) {
            objects.endFeature(Map.of("name", Property.string(name)));
        }
        return objects;
    }

    private static double[] readVertex(Words words) throws IOException {
        double[] vertex = new double[3];
        for (int word = 1, taken = 0; taken < 3; ) {
            if (words.get(word).equals("\\") && words.nextLine()) {
                word = 0;
            } else {
                vertex[taken++] = words.number(word++);
            }
        }
        return vertex;
    }

    /** A corner counts from 1, or back from the last vertex so far. */
    private static long[] readCorners(Words words, long vertices) throws IOException {
        LongStream.Builder corners = LongStream.builder();
        long count = 0;
        for (int word = 1; word < words.count() && !words.get(word).startsWith("#"); word++) {
            String index = words.get(word).split("/", -1)[0];
            if (index.equals("\\") && words.nextLine()) {
                word = -1;
            } else if (index.matches("-?0*[1-9]\\d{0,14}")) {
                Shapes.checkCorners(++count);
                corners.add(Long.parseLong(index) + (index.startsWith("-") ? vertices : -1));
            } else {
                throw words.error(quote(words.get(word)) + " is no corner of a face");
            }
        }
        words.explain();
        return corners.build().toArray();
    }

    private static boolean isContinued(Words words) {
        return words.count() > 0 && words.get(words.count() - 1).equals("\\");
    }
}
