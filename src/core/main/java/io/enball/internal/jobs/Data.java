package io.enball.internal.jobs;

import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.jobs.rbf.Entries;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;

/** What a job reads. */
public sealed interface Data {
    default boolean hasRadii() {
        return false;
    }

    /** Rows that this JVM can address. */
    record Local(Rows rows) implements Data {
        @Override
        public boolean hasRadii() {
            return rows.hasRadii();
        }
    }

    /** Rows that other machines hold. */
    record Remote(RemoteSource source, boolean hasRadii) implements Data {}

    record Shapes(Mesh mesh) implements Data {}

    record Sparse(Csr rows) implements Data {}

    record Matrix(Entries entries) implements Data {}
}
