package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.run.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** The sums of the Gaussian kernel over sparse rows, in float64. */
final class SparseSums implements Sums {
    /** The products with a tile of terms stay in the first-level cache. */
    private static final int TILE_ROWS = 2048, TARGETS = 64;

    /** Beyond a distance's own: eight roundings for the exponential, two for the products, and those of {@link ArrayKernel#dot}. */
    private static final double RELATIVE_ERROR =
            (Postings.ROUNDINGS + 8 + 2 + TILE_ROWS / 16 + 4 + 8) * Kernels.ROUNDOFF;

    private final Csr targets, sources;
    private final double gamma;
    private final Workers workers;
    private final ArrayKernel[] arrays;

    /** The targets and the terms may be rows of different sets. Both are checked already. */
    SparseSums(Csr targets, Csr sources, double gamma, Kernels kernels, Workers workers) {
        this.targets = targets;
        this.sources = sources;
        this.gamma = gamma;
        this.workers = workers;
        arrays = new ArrayKernel[workers.limit()];
        Arrays.setAll(arrays, worker -> kernels.arrays());
    }

    @Override
    public boolean add(int[] rows, Terms terms, Field field, BooleanSupplier giveUp) {
        AtomicBoolean gaveUp = new AtomicBoolean();
        for (int first = 0; first < terms.size() && rows.length > 0 && !gaveUp.get(); first += TILE_ROWS) {
            Terms part = terms.part(first, Math.min(terms.size(), first + TILE_ROWS));
            Csr.Copy tile = sources.copy(part.rows(), 0, part.size());
            // Filing the terms pays only if several rows are measured against them.
            Postings postings = rows.length == 1 ? null : new Postings(tile);
            double[] sizes = part.sizes();
            long cost = (long) rows.length * (16L * part.size() + targets.meanLength());
            workers.run(Math.ceilDiv(rows.length, TARGETS), cost, (worker, chunk) -> {
                if (gaveUp.get() || giveUp.getAsBoolean()) {
                    gaveUp.set(true);
                    return;
                }
                Csr.Copy some = targets.copy(rows, chunk * TARGETS, Math.min(rows.length, (chunk + 1) * TARGETS));
                double[] values = new double[part.size()], scratch = new double[part.size()];
                for (int p = 0; p < some.count(); p++) {
                    if (postings == null) {
                        new Postings(some).squaredDistancesFromOnlyRow(tile, values);
                    } else {
                        postings.squaredDistances(some, p, values, scratch);
                    }
                    arrays[worker].dissimilarities(values, gamma, 0, values.length);
                    double sum = arrays[worker].dot(values, part.weights());
                    field.add(
                            rows[chunk * TARGETS + p],
                            sum,
                            RELATIVE_ERROR * (sizes == null ? sum : arrays[worker].dot(values, sizes)));
                }
            });
        }
        return !gaveUp.get();
    }

    @Override
    public Table table(int[] rows, double[][] room) {
        Csr.Copy some = sources.copy(rows, 0, rows.length);
        Postings postings = new Postings(some);
        boolean[] known = new boolean[rows.length];
        double[] scratch = new double[rows.length];
        return i -> {
            if (!known[i]) {
                postings.squaredDistances(some, i, room[i], scratch);
                arrays[0].dissimilarities(room[i], gamma, 0, rows.length);
                known[i] = true;
            }
            return room[i];
        };
    }
}
