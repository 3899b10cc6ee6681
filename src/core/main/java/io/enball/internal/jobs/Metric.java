package io.enball.internal.jobs;

import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.jobs.geo.Places;
import io.enball.internal.jobs.rank.Scores;
import java.util.Arrays;
import java.util.Objects;

/** Where the rows lie. */
public enum Metric {
    EUCLIDEAN,
    /** Rows are a latitude and a longitude in degrees, and lengths are metres along the surface. */
    EARTH;

    /** How far each row reaches past the boundary of a ball, for {@code count} rows from {@code firstRow} on. */
    public double[] scores(Rows rows, double[] center, double radius, long firstRow, int count, Workers workers) {
        Objects.checkFromIndexSize(firstRow, count, rows.count());
        if (center.length != rows.dimension()) {
            throw new IllegalArgumentException(
                    "the centre has " + center.length + " coordinates, but the rows have " + rows.dimension());
        }
        if (!Double.isFinite(radius) || !Arrays.stream(center).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the centre and the radius must be finite");
        }
        if (this == EARTH) {
            return Places.of(rows.slice(firstRow, count)).scores(center, radius);
        }
        double[] scores = new double[count];
        Scores.write(rows, firstRow, center, radius, rows.isShared() ? workers : new Workers(null), scores);
        return scores;
    }

    /** The same for all the rows. */
    public double[] scores(Rows rows, double[] center, double radius, Workers workers) {
        if (rows.count() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException(
                    rows.count() + " scores do not fit an array; score a range of rows at a time");
        }
        return scores(rows, center, radius, 0, (int) rows.count(), workers);
    }
}
