package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of an RBF ball's support. Exactly one of the two forms is present. */
public record SupportRows(@Nullable Rows dense, Csr.@Nullable Copy sparse) {
    public int dimension() {
        return dense != null ? dense.dimension() : compressed().dimension();
    }

    public Csr.Copy compressed() {
        return sparse != null ? sparse : Csr.compress(Objects.requireNonNull(dense));
    }

    /** Row-major, or for sparse rows only those that are stored. */
    public double[] values() {
        if (dense == null) {
            return compressed().values();
        }
        double[] values = new double[(int) dense.count() * dense.dimension()];
        dense.copyValues(0, values.length, values, 0);
        return values;
    }
}
