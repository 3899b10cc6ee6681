package io.enball.internal.jobs.geo;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Workers;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checked places or circles: their unit vectors, and their radii as angles. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Places(double[] vectors, double[] angles, boolean hasRadii) {
    /** From rows of latitude and longitude in degrees, with radii in metres. */
    public static Places of(Rows places) {
        return of(places, null);
    }

    static Places of(Rows places, @Nullable Workers workers) {
        try {
            double[] vectors = Globe.unitVectors(places, workers), angles = new double[vectors.length / 3];
            places.copyRadii(0, angles.length, angles, 0);
            for (int row = 0; row < angles.length; row++) {
                angles[row] /= Globe.RADIUS;
            }
            return new Places(vectors, angles, places.hasRadii());
        } catch (InternalError fault) {
            throw places.explain(fault);
        }
    }

    static Places ofPoints(double[] vectors) {
        return new Places(vectors, new double[vectors.length / 3], false);
    }

    int count() {
        return angles.length;
    }

    /** The unit vectors, as points in space. */
    public Rows points() {
        return Rows.of(vectors, null, count(), 3);
    }

    /** How far each reaches past a circle's boundary, in metres. */
    public double[] scores(double[] center, double radius) {
        double[] from = Globe.vectorOf(center);
        return IntStream.range(0, count())
                .mapToDouble(row -> (Globe.angle(from, vectors, 3 * row) + angles[row]) * Globe.RADIUS - radius)
                .toArray();
    }

    Places only(int[] rows) {
        double[] some = new double[3 * rows.length], someAngles = new double[rows.length];
        for (int p = 0; p < rows.length; p++) {
            Element.FLOAT64.widen(vectors, 3 * rows[p], 3, some, 3 * p);
            someAngles[p] = angles[rows[p]];
        }
        return new Places(some, someAngles, hasRadii);
    }

    Circles seenFrom(double[] direction) {
        return new Circles(vectors, angles, direction);
    }
}
