package io.enball.io.internal.mesh;

import static io.enball.io.internal.output.Quoting.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.array.ArrayTables;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.LongStream;

/** STL, text or binary. Each facet gives three rows. */
public final class StlReader implements Format {
    private static final int HEADER_BYTES = 84, FACET_BYTES = 50, NORMAL_BYTES = 12;
    private static final Set<String> KEYWORDS =
            Set.of("solid", "endsolid", "facet", "endfacet", "outer", "endloop", "color");

    @Override
    public boolean recognises(Source source) {
        return isText(source) || hasBinarySize(source);
    }

    /** A binary header may begin with "solid" too. */
    private static boolean isText(Source source) {
        List<String> statements = source.statements();
        return statements.size() > 1
                && statements.getFirst().regionMatches(true, 0, "solid", 0, 5)
                && statements.stream().limit(3).anyMatch(line -> line.regionMatches(true, 0, "facet ", 0, 6))
                && !source.isTable();
    }

    private static boolean hasBinarySize(Source source) {
        String start = source.start();
        if (start.length() < HEADER_BYTES + FACET_BYTES || !source.lines().isEmpty()) {
            return false;
        }
        long size = HEADER_BYTES + FACET_BYTES * facets(start.getBytes(ISO_8859_1));
        return size == (source.file() != null ? source.file().toFile().length() : start.length())
                && !source.extension().equals("fvecs");
    }

    private static long facets(byte[] header) {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(HEADER_BYTES - 4));
    }

    @Override
    public Set<String> extensions() {
        return Set.of("stl");
    }

    @Override
    public Table read(Source source) throws IOException {
        boolean binary = source.lines().isEmpty();
        try (TableBuilder rows = new TableBuilder(binary ? Element.FLOAT32 : Element.FLOAT64, source.ledger())) {
            if (binary) {
                readBinary(source.in(), rows);
                for (long row = 0; row < rows.rows() && source.shapes().wantsFace(); row += 3) {
                    source.shapes().triangle(row, row + 1, row + 2);
                }
            } else {
                readText(new Words(source, 0), rows, source.shapes());
            }
            return ArrayTables.ofPositions(rows, source, List.of());
        }
    }

    private static void readText(Words words, TableBuilder rows, Shapes shapes) throws IOException {
        String keyword = "";
        long rowsBefore = 0;
        while (words.next(false)) {
            keyword = words.get(0).toLowerCase(Locale.ROOT);
            words.explain();
            if (keyword.equals("vertex")) {
                for (int j = 1; j <= 3; j++) {
                    rows.coordinate(words.number(j));
                }
                rows.endRow();
            } else if (keyword.equals("endloop")) {
                if (rows.rows() - rowsBefore < 3) {
                    throw words.error("this facet has fewer than three vertices");
                }
                shapes.face(LongStream.range(rowsBefore, rows.rows()).toArray());
                rowsBefore = rows.rows();
            } else if (!KEYWORDS.contains(keyword) && !keyword.startsWith("solid") && !keyword.startsWith("end")) {
                throw words.error(quote(words.get(0)) + " is no keyword of STL");
            }
        }
        if (!keyword.startsWith("endsolid") && !keyword.equals("end")) {
            throw new IllegalArgumentException("the file is truncated: it does not end with endsolid");
        }
    }

    private static void readBinary(InputStream in, TableBuilder rows) throws IOException {
        byte[] header = in.readNBytes(HEADER_BYTES);
        if (header.length < HEADER_BYTES) {
            throw new IllegalArgumentException("the file is truncated inside its STL header");
        }
        long count = facets(header);
        ByteBuffer facet = ByteBuffer.allocate(FACET_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (long done = 0; done < count; done++) {
            if (in.readNBytes(facet.array(), 0, FACET_BYTES) < FACET_BYTES) {
                throw new IllegalArgumentException(
                        "the file is truncated after " + done + " of its " + count + " facets");
            }
            for (int k = 0; k < 9; k++) {
                rows.coordinate(facet.getFloat(NORMAL_BYTES + Float.BYTES * k));
                if (k % 3 == 2) {
                    rows.endRow();
                }
            }
        }
        if (in.readNBytes(FACET_BYTES).length == FACET_BYTES) {
            throw new IllegalArgumentException("more data follows the " + count + " facets that the header names");
        }
    }
}
