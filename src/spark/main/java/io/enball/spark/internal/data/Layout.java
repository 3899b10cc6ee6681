package io.enball.spark.internal.data;

import io.enball.internal.engine.rows.Validation;
import io.enball.internal.jobs.soft.Boundary;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/** The chosen columns, with their types checked. */
public record Layout(
        String centerColumn,
        Encoding encoding,
        @Nullable String radiusColumn,
        @Nullable String idColumn) implements Serializable {
    private static final Set<String> VECTOR_CLASSES =
            Set.of("org.apache.spark.ml.linalg.Vector", "org.apache.spark.mllib.linalg.Vector");
    private static final Set<DataType> INTEGERS =
            Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

    enum Encoding {
        DOUBLES,
        FLOATS,
        VECTOR
    }

    public static Layout of(
            Dataset<?> data, String centerColumn, @Nullable String radiusColumn, @Nullable String idColumn) {
        Encoding encoding = encodingOf(data, centerColumn);
        if (radiusColumn != null && !(typeOf(data, radiusColumn) instanceof NumericType)) {
            throw wrongType(data, radiusColumn, "radii must be numbers");
        }
        if (idColumn != null && !INTEGERS.contains(typeOf(data, idColumn))) {
            throw wrongType(data, idColumn, "ids must be integers");
        }
        return new Layout(centerColumn, encoding, radiusColumn, idColumn);
    }

    private static Encoding encodingOf(Dataset<?> data, String name) {
        return switch (typeOf(data, name)) {
            case ArrayType array when array.elementType().equals(DataTypes.DoubleType) -> Encoding.DOUBLES;
            case ArrayType array when array.elementType().equals(DataTypes.FloatType) -> Encoding.FLOATS;
            case UserDefinedType<?> type
            when VECTOR_CLASSES.contains(type.userClass().getName()) -> Encoding.VECTOR;
            default -> throw wrongType(data, name, "centres must be array<double>, array<float> or an ML Vector");
        };
    }

    /** The centre, then the radius as a double if there is one, then the id as a long if there is one. */
    public Dataset<Row> select(Dataset<?> data) {
        List<Column> columns = new ArrayList<>(List.of(column(data, centerColumn)));
        if (radiusColumn != null) {
            columns.add(column(data, radiusColumn).cast(DataTypes.DoubleType));
        }
        if (idColumn != null) {
            columns.add(column(data, idColumn).cast(DataTypes.LongType));
        }
        return data.select(columns.toArray(Column[]::new));
    }

    /** The centre in a form that {@link #centerOf} reads. */
    public Column plainCenter(Dataset<?> data) {
        return encoding == Encoding.VECTOR
                ? functions.unwrap_udt(column(data, centerColumn))
                : column(data, centerColumn).cast("array<double>");
    }

    /** A field that {@link #plainCenter} gave. A null element is NaN. */
    public double[] centerOf(Row row, int field) {
        if (row.isNullAt(field)) {
            throw new IllegalArgumentException("the value is null");
        }
        if (encoding != Encoding.VECTOR) {
            return doubles(row.getList(field));
        }
        // Spark stores a vector as its kind, which is 0 if it is sparse, its size, its indices and its values.
        Row vector = row.getStruct(field);
        double[] values = doubles(vector.getList(3));
        if (vector.getByte(0) != 0) {
            return values;
        }
        Validation.checkDimension(vector.getInt(1));
        double[] dense = new double[vector.getInt(1)];
        List<Integer> indices = vector.getList(2);
        for (int k = 0; k < values.length; k++) {
            dense[indices.get(k)] = values[k];
        }
        return dense;
    }

    /** The rows that stick out of a ball, with all their columns. */
    public Dataset<Row> outside(Dataset<?> data, double[] center, double radius) {
        String added = "enball_" + UUID.randomUUID().toString().replace('-', '_'), own = added + "_radius";
        return data.withColumn(added, plainCenter(data))
                .withColumn(
                        own,
                        radiusColumn == null
                                ? functions.lit(0.0)
                                : column(data, radiusColumn).cast(DataTypes.DoubleType))
                .filter((FilterFunction<Row>) row -> Boundary.isOutside(
                        centerOf(row, row.size() - 2), row.getDouble(row.size() - 1), center, radius))
                .drop(added, own);
    }

    private static double[] doubles(List<@Nullable Double> values) {
        return values.stream()
                .mapToDouble(value -> value == null ? Double.NaN : value)
                .toArray();
    }

    /** A column's own name is taken as it stands. Any other is Spark's to resolve, such as a field of a struct. */
    public static Column column(Dataset<?> data, String name) {
        return data.col(List.of(data.columns()).contains(name) ? "`" + name.replace("`", "``") + "`" : name);
    }

    public static DataType typeOf(Dataset<?> data, String name) {
        try {
            return resolve(data, name);
        } catch (AnalysisException unresolved) {
            throw new IllegalArgumentException(
                    named(name) + " is missing or ambiguous; the columns are " + Arrays.toString(data.columns()),
                    unresolved);
        }
    }

    @SuppressWarnings("unused") // Scala throws it without declaring it.
    private static DataType resolve(Dataset<?> data, String name) throws AnalysisException {
        return data.select(column(data, name)).schema().fields()[0].dataType();
    }

    private static IllegalArgumentException wrongType(Dataset<?> data, String name, String rule) {
        return new IllegalArgumentException(
                named(name) + " has the type " + typeOf(data, name).simpleString() + ", but " + rule);
    }

    public static String named(String column) {
        return "column \"" + column + "\"";
    }
}
