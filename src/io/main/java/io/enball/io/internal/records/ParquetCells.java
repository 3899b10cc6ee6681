package io.enball.io.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.schema.ColumnSchema;
import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.json.Json;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.Function;

/** Decodes the values in a reader's present batch, as numbers or as text. {@code bad} words a fault. */
record ParquetCells(ColumnSchema schema, ColumnReader reader, Function<String, RuntimeException> bad) {
    double present(int index) {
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
            throw bad.apply("the integer " + integer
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

    byte[] bytes(int index) {
        return Arrays.copyOfRange(
                reader.getBinaryValues(), reader.getBinaryOffsets()[index], reader.getBinaryOffsets()[index + 1]);
    }

    private String text(int index) {
        if (reader.getBinaryOffsets()[index + 1] - reader.getBinaryOffsets()[index] > Json.LONGEST_STRING) {
            throw bad.apply("the text is longer than the limit of " + Json.LONGEST_STRING + " bytes");
        }
        return new String(bytes(index), UTF_8);
    }

    String leafText(int at) {
        String stored = storedText(at);
        if (stored.isEmpty()) {
            return stored;
        }
        if (schema.logicalType() instanceof LogicalType.UuidType) {
            return stored.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
        }
        if (schema.logicalType() instanceof LogicalType.Float16Type) {
            return GroupNames.nameOf(present(at));
        }
        return switch (schema.type()) {
            case INT96 -> ParquetTimes.ofInt96(bytes(at));
            case INT32, INT64 ->
                Objects.requireNonNullElse(
                        ParquetTimes.of(schema.logicalType(), integer(at).longValue()), stored);
            default -> stored;
        };
    }

    /** Times as their integers and other bytes in hex, which is how the results of release 0.2 name their groups. */
    String storedText(int at) {
        if (reader.getLeafValidity().isNull(at)) {
            return "";
        }
        if (schema.logicalType() instanceof LogicalType.DateType) {
            return LocalDate.ofEpochDay(reader.getInts()[at]).toString();
        }
        if (schema.logicalType() instanceof LogicalType.DecimalType decimal) {
            return new BigDecimal(integer(at), decimal.scale()).toString();
        }
        return switch (schema.type()) {
            case BYTE_ARRAY -> text(at);
            case INT32, INT64 -> integer(at).toString();
            case BOOLEAN -> Boolean.toString(reader.getBooleans()[at]);
            case FLOAT, DOUBLE -> GroupNames.nameOf(present(at));
            default -> HexFormat.of().formatHex(bytes(at));
        };
    }
}
