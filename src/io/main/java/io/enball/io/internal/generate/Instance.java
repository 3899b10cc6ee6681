package io.enball.io.internal.generate;

import io.enball.BallSet;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Validation;
import io.enball.io.internal.buffer.Matrix;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/** A generated instance: the same for the command line, the benchmarks and the tests. */
public record Instance(Kind kind, long count, int dimension, long seed) {
    public Instance {
        if (count < 1) {
            throw new IllegalArgumentException("the count must be at least 1, not " + count);
        }
        Validation.checkShape(count, dimension);
    }

    /** Writes one row's centre and returns its radius. */
    public double row(long row, double[] center) {
        return kind.row(seed, row, center);
    }

    /** The centres, in the narrowest precision that is exact. */
    public Matrix centers(Arena arena) {
        return fill(Matrix.allocate(kind.element(), count, dimension, arena), null);
    }

    public BallSet toBalls(Arena arena) {
        if (!kind.hasRadii()) {
            return centers(arena).asPoints();
        }
        Matrix radii = Matrix.allocate(Element.FLOAT64, count, 1, arena);
        return fill(Matrix.allocate(kind.element(), count, dimension, arena), radii)
                .asPoints()
                .withRadii(radii.values());
    }

    /** Fills a matrix of this instance's shape, and a column of radii if there is one. */
    public Matrix fill(Matrix centers, @Nullable Matrix radii) {
        double[] center = new double[dimension];
        for (long row = 0; row < count; row++) {
            double radius = row(row, center);
            for (int j = 0; j < dimension; j++) {
                centers.set(row, j, center[j]);
            }
            if (radii != null) {
                radii.set(row, 0, radius);
            }
        }
        return centers;
    }
}
