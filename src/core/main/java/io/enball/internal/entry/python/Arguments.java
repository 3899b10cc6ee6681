package io.enball.internal.entry.python;

import io.enball.internal.engine.rows.ArrayRows;
import io.enball.internal.engine.rows.ColumnStorage;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.SegmentStorage;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.internal.jobs.rbf.Gamma;
import io.enball.internal.jobs.rbf.KernelRunner;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call's named fields. They cross from Python as one text, with a name, an equals sign and a value on each line. */
final class Arguments {
    private final Map<String, String> fields = new HashMap<>();

    Arguments(String text) {
        for (int from = 0, end; from < text.length(); from = end + 1) {
            end = text.indexOf('\n', from);
            int equals = text.indexOf('=', from);
            fields.put(text.substring(from, equals), text.substring(equals + 1, end));
        }
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    String text(String name) {
        return Objects.requireNonNull(fields.get(name), name);
    }

    long integer(String name) {
        return Long.parseLong(text(name));
    }

    /** A count beyond an int asks for as many as there can be. */
    int count(String name) {
        return Math.clamp((long) number(name), Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    double number(String name) {
        return Double.parseDouble(text(name).replace("inf", "Infinity").replace("nan", "NaN"));
    }

    /** An array is given by its address and size, and so no Java object keeps it alive. The caller does, until the call has ended. */
    @SuppressWarnings("restricted")
    private MemorySegment array(String name) {
        return MemorySegment.ofAddress(integer(name)).reinterpret(integer(name + ".bytes"));
    }

    private Storage storage(String name, int columns) {
        Validation.checkDimension(columns);
        return SegmentStorage.of(Element.valueOf(text(name + ".type")), array(name), columns);
    }

    /** Rows may lie a stride apart, or each column at an address of its own. */
    @SuppressWarnings("restricted")
    Rows points(String name) {
        Element element = Element.valueOf(text(name + ".type"));
        if (has(name + ".addresses")) {
            List<Storage> columns = new ArrayList<>();
            for (String address : text(name + ".addresses").split(" ", -1)) {
                columns.add(SegmentStorage.of(
                        element,
                        MemorySegment.ofAddress(Long.parseLong(address)).reinterpret(integer(name + ".bytes")),
                        1));
            }
            return ArrayRows.checked(ColumnStorage.of(columns));
        }
        int columns = count(name + ".columns");
        Validation.checkDimension(columns);
        return ArrayRows.checked(
                has(name + ".stride")
                        ? SegmentStorage.of(element, array(name), columns, integer(name + ".stride"))
                        : storage(name, columns));
    }

    Rows rows() {
        return has("radii") ? ArrayRows.withRadii(points("points"), storage("radii", 1)) : points("points");
    }

    long rowCount() {
        return isSparse("points")
                ? integer("points.starts.columns") - 1
                : integer("points.bytes")
                        / integer("points.columns")
                        / Element.valueOf(text("points.type")).bytes();
    }

    /** Whether the matrix of this name came as compressed rows. */
    boolean isSparse(String name) {
        return has(name + ".starts");
    }

    Csr sparse(String name) {
        return new Csr(
                indices(name + ".starts"), indices(name + ".indices"), storage(name, 1), count(name + ".dimension"));
    }

    private Csr.Indices indices(String name) {
        return new Csr.Indices(array(name), text(name + ".type").equals("INT32") ? Integer.BYTES : Long.BYTES);
    }

    long[] longs(String name) {
        return has(name) ? array(name).toArray(ValueLayout.JAVA_LONG_UNALIGNED) : new long[0];
    }

    int[] ints(String name) {
        return array(name).toArray(ValueLayout.JAVA_INT_UNALIGNED);
    }

    double[] doubles(String name) {
        return array(name).toArray(ValueLayout.JAVA_DOUBLE_UNALIGNED);
    }

    Metric metric() {
        return has("geo") ? Metric.EARTH : Metric.EUCLIDEAN;
    }

    @Nullable
    RowGroups groups() {
        if (has("labels")) {
            return RowGroups.byLabel(ints("labels"), count("label_count"), rows());
        }
        return has("starts") ? RowGroups.of(longs("starts"), rows()) : null;
    }

    Goal goal() {
        return has("count") ? new Goal.Count(count("count")) : new Goal.Within(number("radius"));
    }

    Mesh mesh() {
        return Mesh.checked(rows(), ints("faces"), count("faces.columns"));
    }

    Gamma gamma() {
        return new Gamma(number("gamma"), has("scaled"));
    }

    KernelRunner.Share share() {
        return new KernelRunner.Share(number("share"), has("weights") ? doubles("weights") : null);
    }
}
