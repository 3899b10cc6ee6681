package io.enball.io.internal.records;

import static io.enball.io.internal.output.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.LayerKind;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.table.TableBuilder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;

/** A cursor over one column of a Parquet file. */
final class ParquetColumn {
    /** All the open columns together hold about this many rows. */
    private static final int BATCH_ROWS = 1 << 16, LEAST_BATCH = 256;

    private static final String HINT = "; --skip-invalid leaves out such rows";

    private final ColumnReader reader;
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
        reader = file.buildColumnReader(column)
                .batchSize(
                        schema.maxRepetitionLevel() > 0 ? LEAST_BATCH : Math.max(LEAST_BATCH, BATCH_ROWS / openColumns))
                .build();
        this.skipInvalid = skipInvalid;
        numeric = contentOf(schema) == Content.NUMBERS || contentOf(schema) == Content.VECTORS;
    }

    static <T> T asBadValue(Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException bad) {
            throw (BadValue) new BadValue(String.valueOf(bad.getMessage())).initCause(bad);
        }
    }

    /** A list's values lie two levels down, under names that mean nothing. */
    static String nameOf(ColumnSchema schema) {
        List<String> path = schema.fieldPath().elements();
        return String.join(
                ".",
                schema.maxRepetitionLevel() > 0
                                && path.size() > 2
                                && path.get(path.size() - 2).matches("list|bag")
                        ? path.subList(0, path.size() - 2)
                        : path);
    }

    static Content contentOf(ColumnSchema schema) {
        LogicalType logical = schema.logicalType();
        if (logical instanceof LogicalType.GeometryType
                || logical instanceof LogicalType.GeographyType
                || (schema.type() == PhysicalType.BYTE_ARRAY && schema.name().matches("geometry|geom|wk[bt]"))) {
            return Content.GEOMETRY;
        }
        // Spark's ML vectors, which may be sparse.
        if (schema.maxRepetitionLevel() > 0 && nameOf(schema).endsWith(".indices")) {
            return Content.SPARSE;
        }
        boolean numeric = logical instanceof LogicalType.DecimalType
                || logical instanceof LogicalType.Float16Type
                || ((logical == null || logical instanceof LogicalType.IntType)
                        && switch (schema.type()) {
                            case INT32, INT64, FLOAT, DOUBLE, BOOLEAN -> true;
                            default -> false;
                        });
        if (numeric && schema.maxRepetitionLevel() > 1) {
            return Content.GEOMETRY;
        }
        return !numeric ? Content.TEXT : schema.maxRepetitionLevel() == 0 ? Content.NUMBERS : Content.VECTORS;
    }

    void advance() {
        row++;
        for (at++; at >= batchRows; at = 0) {
            if (!reader.nextBatch()) {
                throw new BadValue(
                        "the Parquet file is damaged: " + quote(nameOf(schema)) + " ends after " + row + " rows");
            }
            batchRows = reader.getRecordCount();
        }
    }

    void requireEnd() {
        if (at + 1 < batchRows || reader.nextBatch()) {
            throw new BadValue(
                    "the Parquet file is damaged: " + quote(nameOf(schema)) + " has more rows than the footer says");
        }
    }

    /** Adds the row's number, or all those of its list. */
    void addTo(TableBuilder rows) {
        if (schema.maxRepetitionLevel() == 0) {
            rows.coordinate(number());
            return;
        }
        int layer = 0;
        while (reader.getLayerKind(layer) != LayerKind.REPEATED) {
            layer++;
        }
        int[] offsets = reader.getLayerOffsets(layer);
        if (offsets[at] == offsets[at + 1] && !skipInvalid) {
            throw bad("the list is null or empty" + HINT);
        }
        for (int value = offsets[at]; value < offsets[at + 1]; value++) {
            rows.coordinate(number(value));
        }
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
        double value = isNull ? Double.NaN : present(index);
        if (!Double.isFinite(value) && !skipInvalid) {
            throw bad("the value is " + (isNull ? "null" : value) + HINT);
        }
        return value;
    }

    private double present(int index) {
        if (schema.logicalType() instanceof LogicalType.DecimalType decimal) {
            return new BigDecimal(integer(index), decimal.scale()).doubleValue();
        }
        return switch (schema.type()) {
            case DOUBLE -> reader.getDoubles()[index];
            case FLOAT -> reader.getFloats()[index];
            case BOOLEAN -> reader.getBooleans()[index] ? 1 : 0;
            case FIXED_LEN_BYTE_ARRAY ->
                Float.float16ToFloat(ByteBuffer.wrap(bytes(index))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getShort());
            default -> exact(integer(index));
        };
    }

    private double exact(BigInteger integer) {
        if (integer.abs().bitLength() - integer.getLowestSetBit() > Double.PRECISION) {
            throw bad("the integer " + integer
                    + " has no exact float64; cast the column to double to accept the rounding");
        }
        return integer.doubleValue();
    }

    private BigInteger integer(int index) {
        boolean unsigned = schema.logicalType() instanceof LogicalType.IntType type && !type.isSigned();
        return switch (schema.type()) {
            case INT32 ->
                BigInteger.valueOf(
                        unsigned ? Integer.toUnsignedLong(reader.getInts()[index]) : reader.getInts()[index]);
            case INT64 ->
                unsigned
                        ? new BigInteger(Long.toUnsignedString(reader.getLongs()[index]))
                        : BigInteger.valueOf(reader.getLongs()[index]);
            default -> new BigInteger(bytes(index));
        };
    }

    private byte[] bytes(int index) {
        return Arrays.copyOfRange(
                reader.getBinaryValues(), reader.getBinaryOffsets()[index], reader.getBinaryOffsets()[index + 1]);
    }

    /** "" for a null or a list. */
    String text() {
        if (schema.maxRepetitionLevel() > 0 || reader.getLeafValidity().isNull(at)) {
            return "";
        }
        if (schema.logicalType() instanceof LogicalType.DateType) {
            return LocalDate.ofEpochDay(reader.getInts()[at]).toString();
        }
        if (schema.logicalType() instanceof LogicalType.DecimalType decimal) {
            return new BigDecimal(integer(at), decimal.scale()).toString();
        }
        return switch (schema.type()) {
            case BYTE_ARRAY -> new String(bytes(at), UTF_8);
            case INT32, INT64 -> integer(at).toString();
            case BOOLEAN -> Boolean.toString(reader.getBooleans()[at]);
            case FLOAT, DOUBLE -> GroupNames.nameOf(present(at));
            default -> HexFormat.of().formatHex(bytes(at));
        };
    }

    private BadValue bad(String problem) {
        return new BadValue("row " + row + ", counting from 0, column " + quote(nameOf(schema)) + ": " + problem);
    }

    void close() {
        reader.close();
    }
}
