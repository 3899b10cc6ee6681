package io.enball.spark;

import io.enball.EnclosingBall;
import io.enball.Solver;
import io.enball.io.internal.output.Quoting;
import io.enball.spark.internal.data.Layout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Solves one key's rows, on an executor. They come as the key, the centre, the radius and the id. */
record EachGroup(Layout layout, double tolerance, long limitNanos, long mostValues)
        implements MapGroupsFunction<Row, Row, Row> {
    /** An executor's core holds one group at a time, at 8 bytes a value. */
    static final long MAX_VALUES = 1 << 25;

    /** What a row costs beside its values, counted in values. */
    private static final int ROW_OVERHEAD = 8;

    /** Spark gives a task one core. A pool of one thread keeps a solve on its caller's, and never starts any. */
    private static final ForkJoinPool ONE_THREAD = new ForkJoinPool(1);

    private static final String COLUMNS =
            "count long not null, center array<double>, radius double not null, lower_bound double not null, status string";

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Member(double[] center, double radius, long id) {}

    Dataset<Row> apply(Dataset<?> data, String keyColumn) {
        StructType result = new StructType().add(keyColumn, Layout.typeOf(data, keyColumn)), key = result;
        for (StructField field : StructType.fromDDL(
                        COLUMNS + (layout.idColumn() == null ? "" : ", support array<long>, weights array<double>"))
                .fields()) {
            if (field.name().equalsIgnoreCase(keyColumn)) {
                throw new IllegalArgumentException(
                        Layout.named(keyColumn) + " has the name of a column of the result; rename it");
            }
            result = result.add(field);
        }
        Dataset<Row> members = data.select(
                Layout.column(data, keyColumn).as("key"),
                layout.plainCenter(data).as("center"),
                orZero(data, layout.radiusColumn()).cast("double").as("radius"),
                orZero(data, layout.idColumn()).cast("long").as("id"));
        // Grouping by the column itself keeps its collation, which an encoder would drop.
        return members.groupBy("key")
                .as(Encoders.row(key), Encoders.row(members.schema()))
                .mapGroups(this, Encoders.row(result))
                .to(result);
    }

    private static Column orZero(Dataset<?> data, @Nullable String name) {
        return name == null ? functions.lit(0) : Layout.column(data, name);
    }

    @Override
    public Row call(Row key, Iterator<Row> rows) {
        try {
            List<Member> members = collect(rows);
            double[][] centers = members.stream().map(Member::center).toArray(double[][]::new);
            Solver solver = Solver.builder()
                    .tolerance(tolerance)
                    .timeLimit(Duration.ofNanos(limitNanos))
                    .pool(ONE_THREAD)
                    .build();
            EnclosingBall ball = layout.radiusColumn() == null
                    ? solver.solve(centers)
                    : solver.solve(
                            centers,
                            members.stream().mapToDouble(Member::radius).toArray());
            List<Object> cells = new ArrayList<>(Arrays.asList(
                    key.get(0),
                    (long) centers.length,
                    ball.center(),
                    ball.radius(),
                    ball.lowerBound(),
                    ball.status().name()));
            if (layout.idColumn() != null) {
                cells.addAll(List.of(
                        Arrays.stream(ball.support())
                                .map(row -> members.get((int) row).id())
                                .toArray(),
                        ball.weights()));
            }
            return RowFactory.create(cells.toArray());
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException(
                    Layout.named(layout.centerColumn()) + ", key " + Quoting.quote(String.valueOf(key.get(0))) + ": "
                            + bad.getMessage(),
                    bad);
        }
    }

    /** Sorted, since a shuffle gives the rows in any order, and the bits must repeat. */
    private List<Member> collect(Iterator<Row> rows) {
        List<Member> members = new ArrayList<>();
        for (long values = 0; rows.hasNext(); ) {
            Row row = rows.next();
            if (row.isNullAt(2) || row.isNullAt(3)) {
                throw new IllegalArgumentException("a radius or an id is null");
            }
            members.add(new Member(layout.centerOf(row, 1), row.getDouble(2), row.getLong(3)));
            values += members.getLast().center().length + ROW_OVERHEAD;
            if (values > mostValues) {
                throw new IllegalArgumentException("the group has more than the limit of " + (members.size() - 1)
                        + " rows of this length; filter it out, and give it to SparkEnball.solve");
            }
        }
        members.sort(Comparator.comparingLong(Member::id)
                .thenComparing(Member::center, Arrays::compare)
                .thenComparingDouble(Member::radius));
        return members;
    }
}
