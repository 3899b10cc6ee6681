package io.enball.io.internal.records;

import static io.enball.io.internal.output.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.LayerKind;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowGroupPredicate;
import dev.hardwood.schema.ColumnSchema;
import io.enball.internal.engine.rows.Validation;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.feature.Property;
import io.enball.io.internal.feature.WellKnown;
import io.enball.io.internal.json.Json;
import io.enball.io.internal.table.TableBuilder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A cursor over one column of a Parquet file. */
final class ParquetColumn {
    /** All the open columns together hold about this many rows. */
    private static final int BATCH_ROWS = 1 << 16, MIN_BATCH = 256;

    private static final String HINT = "; --skip-invalid leaves out such rows";

    private final Iterator<Supplier<ColumnReader>> parts;
    private ColumnReader reader;
    private ParquetCells cells;
    private final boolean numeric;
    private final ColumnSchema schema;
    private final boolean skipInvalid;
    private long row = -1;
    private int at;
    private int batchRows;

    /** A fault whose message is ready for the user, unlike the library's own. */
    static final class BadValue extends RuntimeException {
        private static final long serialVersionUID = 1;

        BadValue(String problem) {
            super(problem);
        }
    }

    ParquetColumn(ParquetFileReader file, int column, int openColumns, boolean skipInvalid) {
        schema = file.getFileSchema().getColumn(column);
        int batch = schema.maxRepetitionLevel() > 0 ? MIN_BATCH : Math.max(MIN_BATCH, BATCH_ROWS / openColumns);
        List<RowGroup> groups = file.getFileMetaData().rowGroups();
        // Hardwood 1.0.1 fails on an empty row group. Where there is one, the others are asked for in turn.
        List<Supplier<ColumnReader>> readers = new ArrayList<>();
        if (groups.stream().allMatch(group -> group.numRows() > 0)) {
            readers.add(() -> file.buildColumnReader(column).batchSize(batch).build());
        } else {
            groups.stream()
                    .filter(group -> group.numRows() > 0)
                    .forEach(group -> readers.add(() -> file.buildColumnReader(column)
                            .filter(only(group))
                            .batchSize(batch)
                            .build()));
        }
        if (readers.isEmpty()) {
            throw new BadValue("there are no rows of numbers");
        }
        parts = readers.iterator();
        reader = parts.next().get();
        cells = new ParquetCells(schema, reader, this::bad);
        this.skipInvalid = skipInvalid;
        numeric = ParquetSchema.isNumeric(schema) && schema.maxRepetitionLevel() < 2;
    }

    static <T> T asBadValue(Supplier<T> step) {
        return asBadValue(step, BadValue::new);
    }

    /** {@code placed} adds the place to the problem. */
    static <T> T asBadValue(Supplier<T> step, Function<String, BadValue> placed) {
        try {
            return step.get();
        } catch (IllegalArgumentException bad) {
            throw (BadValue) placed.apply(String.valueOf(bad.getMessage())).initCause(bad);
        }
    }

    void advance() {
        row++;
        for (at++; at >= batchRows; at = 0) {
            if (!nextBatch()) {
                throw new BadValue("the Parquet file is damaged: " + quote(ParquetSchema.nameOf(schema))
                        + " ends after " + row + " rows");
            }
            batchRows = reader.getRecordCount();
        }
    }

    private boolean nextBatch() {
        while (!reader.nextBatch()) {
            if (!parts.hasNext()) {
                return false;
            }
            reader.close();
            reader = parts.next().get();
            cells = new ParquetCells(schema, reader, this::bad);
        }
        return true;
    }

    private static RowGroupPredicate only(RowGroup group) {
        long start = group.columns().getFirst().chunkStartOffset();
        return RowGroupPredicate.byteRange(
                start,
                start
                        + group.columns().stream()
                                .mapToLong(chunk -> chunk.metaData().totalCompressedSize())
                                .sum());
    }

    void requireEnd() {
        if (at + 1 < batchRows || nextBatch()) {
            throw new BadValue("the Parquet file is damaged: " + quote(ParquetSchema.nameOf(schema))
                    + " has more rows than the footer says");
        }
    }

    /** Adds the row's number, or all those of its list. */
    void addTo(TableBuilder rows) {
        if (schema.maxRepetitionLevel() == 0) {
            rows.coordinate(number());
            return;
        }
        int[] offsets = listOffsets();
        if (offsets[at] == offsets[at + 1] && !skipInvalid) {
            throw bad("the list is null or empty" + HINT);
        }
        if (offsets[at + 1] - offsets[at] > Validation.MAX_DIMENSION) {
            throw bad("the list is longer than the limit of " + Validation.MAX_DIMENSION);
        }
        for (int value = offsets[at]; value < offsets[at + 1]; value++) {
            rows.coordinate(number(value));
        }
    }

    /** For the values of one of Spark's ML vectors, given its other parts. Type 0 is sparse. */
    void addMlVector(TableBuilder rows, ParquetColumn type, ParquetColumn size, ParquetColumn indices) {
        if (type.number() != 0) {
            addTo(rows);
            return;
        }
        int length = (int) size.number(),
                value = listOffsets()[at],
                end = listOffsets()[at + 1],
                index = indices.listOffsets()[indices.at];
        asBadValue(() -> {
            Validation.checkDimension(length);
            return length;
        });
        for (int j = 0; j < length; j++) {
            boolean present = value < end && indices.number(index) == j;
            rows.coordinate(present ? number(value++) : 0);
            index += present ? 1 : 0;
        }
        if (value < end) {
            throw bad("the indices of this sparse vector are not in order, or not within its size");
        }
    }

    private int[] listOffsets() {
        int layer = 0;
        while (reader.getLayerKind(layer) != LayerKind.REPEATED) {
            layer++;
        }
        return reader.getLayerOffsets(layer);
    }

    void endRow(TableBuilder rows) {
        try {
            rows.endRow();
        } catch (IllegalArgumentException ragged) {
            throw (BadValue) bad(String.valueOf(ragged.getMessage())).initCause(ragged);
        }
    }

    double number() {
        if (schema.maxRepetitionLevel() > 0) {
            throw bad("this is a list, not a number");
        }
        return number(at);
    }

    private double number(int index) {
        if (!numeric) {
            throw bad("this is not a number");
        }
        boolean isNull = reader.getLeafValidity().isNull(index);
        double value = isNull ? Double.NaN : cells.present(index);
        if (!Double.isFinite(value) && !skipInvalid) {
            throw bad("the value is " + (isNull ? "null" : value) + HINT);
        }
        return value;
    }

    String groupName() {
        if (schema.maxRepetitionLevel() > 0) {
            throw bad("this is a list or a map, which cannot name a group");
        }
        return text();
    }

    void addGroupTo(TableBuilder rows) {
        String name = groupName(), stored = cells.storedText(at);
        if (name.equals(stored)) {
            rows.group(name);
        } else {
            rows.group(name, stored);
        }
    }

    /** "" for a null or a list. */
    String text() {
        return schema.maxRepetitionLevel() > 0 ? "" : cells.leafText(at);
    }

    /** A shape in WKB, or in any text form; none for a null. */
    void addShapeTo(WellKnown shapes) {
        byte[] shape = reader.getLeafValidity().isNull(at) ? new byte[0] : cells.bytes(at);
        if (shape.length > 0 && (shape[0] == 0 || shape[0] == 1)) {
            shapes.read(shape);
        } else if (shape.length > 0) {
            shapes.read(new String(shape, UTF_8));
        }
    }

    /** The numbers of this row, however deeply its lists nest. */
    double[] leaves() {
        return ParquetLists.leaves(reader, at)
                .filter(index -> !reader.getLeafValidity().isNull(index))
                .mapToDouble(cells::present)
                .toArray();
    }

    List<List<Long>> innermostLists() {
        return ParquetLists.innermost(reader, at);
    }

    /** The cell as JSON has it: a null, a boolean, a number, text, or a list of those. */
    Property property() {
        if (schema.maxRepetitionLevel() == 0) {
            return scalar();
        }
        int own = at;
        Property list = ParquetLists.isNull(reader, own)
                ? new Property("null", false)
                : new Property(
                        Json.written(json -> ParquetLists.write(reader, 0, own, json, index -> {
                            at = index;
                            scalar().write(json);
                        })),
                        false);
        at = own;
        return list;
    }

    private Property scalar() {
        return reader.getLeafValidity().isNull(at)
                ? new Property("null", false)
                : schema.type() == PhysicalType.BOOLEAN
                        ? new Property(cells.leafText(at), false)
                        : Property.cell(
                                cells.leafText(at), ParquetSchema.isNumeric(schema) ? Content.NUMBERS : Content.TEXT);
    }

    BadValue bad(String problem) {
        return new BadValue(
                "row " + row + ", counting from 0, column " + quote(ParquetSchema.nameOf(schema)) + ": " + problem);
    }

    void close() {
        reader.close();
    }
}
