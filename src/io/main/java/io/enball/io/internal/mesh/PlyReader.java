package io.enball.io.internal.mesh;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Layout;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.Words;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Stanford's PLY, text or binary: the points are the properties x, y and z of its vertices. */
public final class PlyReader implements Format {
    @Override
    public boolean recognises(Source source) {
        return (source.start().startsWith("ply\n") || source.start().startsWith("ply\r\n"))
                && source.start().contains("\nformat ");
    }

    @Override
    public Set<String> extensions() {
        return Set.of("ply");
    }

    @Override
    public Table read(Source source) throws IOException {
        PlyHeader header = PlyHeader.read(source.in());
        PlyHeader.Element vertex = header.elements().stream()
                .filter(element -> element.name().equals("vertex"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the PLY header names no vertex element"));
        Roles roles = rolesOf(vertex, source.options());
        Selection selection = roles.selection();
        ByteOrder order = header.order();
        PlyValues values = order == null
                ? new PlyValues.Text(new Words(source, header.lines()))
                : new PlyValues.Binary(source.in(), order);
        int index = header.elements().indexOf(vertex);
        for (PlyHeader.Element element : header.elements().subList(0, index)) {
            readOthers(element, values, source.shapes());
        }
        BitSet used = new BitSet();
        selection.centers().forEach(used::set);
        selection.groups().forEach(used::set);
        IntStream.of(selection.radius())
                .filter(column -> column != Selection.NONE)
                .forEach(used::set);
        boolean allFloat32 = order != null
                && selection.centers().stream()
                        .allMatch(column -> vertex.fields().get(column).type().fitsFloat32());
        try (TableBuilder rows = new TableBuilder(allFloat32 ? Element.FLOAT32 : Element.FLOAT64, source.ledger())) {
            double[] row = new double[vertex.fields().size()];
            while (rows.rows() < vertex.count()) {
                values.read(vertex, rows.rows(), row, used);
                for (int column : selection.centers()) {
                    rows.coordinate(row[column]);
                }
                if (selection.radius() != Selection.NONE) {
                    rows.radius(row[selection.radius()]);
                }
                if (!selection.groups().isEmpty()) {
                    rows.group(selection.groupOf(column -> GroupNames.nameOf(row[column])));
                }
                rows.endRow();
            }
            if (header.elements().stream().skip(index + 1L).allMatch(element -> element.count() == 0)
                    && values.hasMore()) {
                throw new IllegalArgumentException(
                        "more data follows the " + vertex.count() + " vertices that the header names");
            }
            List<PlyHeader.Element> later =
                    header.elements().subList(index + 1, header.elements().size());
            if (later.stream().anyMatch(PlyReader::isShape) && source.shapes().wantsFace()) {
                for (PlyHeader.Element element : later) {
                    readOthers(element, values, source.shapes());
                }
            }
            return rows.build(selection, roles.notes(), source.arena());
        }
    }

    private static boolean isShape(PlyHeader.Element element) {
        return element.count() > 0 && element.name().matches("face|edge|tristrips");
    }

    private static void readOthers(PlyHeader.Element element, PlyValues values, Shapes shapes) throws IOException {
        List<String> names =
                element.fields().stream().map(PlyHeader.Field::name).toList();
        boolean wanted = isShape(element) && shapes.wantsFace(),
                edges = wanted && element.name().equals("edge");
        BitSet ends = new BitSet();
        Stream.of("vertex1", "vertex2")
                .filter(name -> edges && names.contains(name))
                .forEach(name -> ends.set(names.indexOf(name)));
        if (wanted
                && (edges
                        ? ends.cardinality() < 2
                        : !names.contains("vertex_indices") && !names.contains("vertex_index"))) {
            throw new IllegalArgumentException("the element " + element.name() + " names no vertices");
        }
        double[] row = new double[names.size()];
        for (long done = 0; done < element.count() && !names.isEmpty(); done++) {
            values.read(element, done, row, ends);
            long[] corners =
                    edges ? ends.stream().mapToLong(end -> (long) row[end]).toArray() : values.corners();
            if (wanted && !element.name().equals("tristrips")) {
                shapes.face(corners);
            }
            for (int p = 2; wanted && element.name().equals("tristrips") && p < corners.length; p++) {
                // A corner of -1 begins another strip.
                if (corners[p - 2] != -1 && corners[p - 1] != -1 && corners[p] != -1) {
                    shapes.triangle(corners[p - 2], corners[p - 1], corners[p]);
                }
            }
        }
    }

    /** A property named radius is the size of a splat, and is used only if the user says so. */
    private static Roles rolesOf(PlyHeader.Element vertex, ReadOptions given) {
        List<String> names = vertex.fields().stream().map(PlyHeader.Field::name).toList();
        List<String> axes = Stream.of("x", "y", "z").filter(names::contains).toList();
        if (axes.size() < 2 && given.columns() == null) {
            throw new IllegalArgumentException("the vertices have no properties x and y; choose others with --columns");
        }
        ReadOptions options = given.withColumns(
                given.columns() == null ? String.join(",", axes) : given.columns(),
                Objects.requireNonNullElse(given.radiusColumn(), ReadOptions.NO_RADIUS));
        Columns columns = new Columns(names.size(), names);
        Roles roles = new Roles(columns, Collections.nCopies(names.size(), Content.NUMBERS), options, Layout.CLOUD);
        List<Integer> others = columns.all();
        others.removeAll(roles.selection().centers());
        others.remove(Integer.valueOf(roles.selection().radius()));
        others.removeAll(roles.selection().groups());
        if (given.columns() == null && !others.isEmpty()) {
            roles.notes().add("left out the properties " + columns.describe(others));
        }
        return roles;
    }
}
