package io.enball.spark;

import io.enball.Solver;
import io.enball.spark.internal.data.Layout;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/** The settings of a solve on Spark, immutable. */
public final class SparkOptions {
    private static final SparkOptions DEFAULTS =
            new SparkOptions(null, null, Solver.builder().build());

    private final @Nullable String radiusColumn;
    private final @Nullable String idColumn;
    private final Solver solver;

    private SparkOptions(@Nullable String radiusColumn, @Nullable String idColumn, Solver solver) {
        this.radiusColumn = radiusColumn;
        this.idColumn = idColumn;
        this.solver = solver;
    }

    /** Points, reported by their position in the DataFrame, and the default solver. */
    public static SparkOptions defaults() {
        return DEFAULTS;
    }

    /** A numeric column that gives each row a radius. */
    public SparkOptions withRadiusColumn(String name) {
        return new SparkOptions(Objects.requireNonNull(name, "name"), idColumn, solver);
    }

    /** A column of integers, by which the support is reported. */
    public SparkOptions withIdColumn(String name) {
        return new SparkOptions(radiusColumn, Objects.requireNonNull(name, "name"), solver);
    }

    /** The tolerance, time limit and listener. The method must be {@code auto}; the pool serves the driver only. */
    public SparkOptions withSolver(Solver solver) {
        return new SparkOptions(radiusColumn, idColumn, Objects.requireNonNull(solver, "solver"));
    }

    @Nullable
    String radiusColumn() {
        return radiusColumn;
    }

    Solver solver() {
        return solver;
    }

    Layout layoutOf(Dataset<?> data, String column) {
        return Layout.of(data, column, radiusColumn, idColumn);
    }
}
