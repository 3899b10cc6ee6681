package io.enball;

import io.enball.internal.jobs.rbf.Entries;
import java.util.Objects;

/** A kernel matrix whose entries all lie in memory. */
record StoredKernel(Entries entries) implements KernelMatrix {
    static Entries entriesOf(KernelMatrix matrix) {
        if (matrix instanceof StoredKernel stored) {
            return stored.entries;
        }
        int size = matrix.size();
        return new Entries() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public void read(int row, int[] columns, int count, double[] into) {
                for (int p = 0; p < count; p++) {
                    into[p] = matrix.get(row, columns[p]);
                }
            }
        };
    }

    @Override
    public int size() {
        return entries.size();
    }

    @Override
    public double get(int row, int column) {
        double[] entry = new double[1];
        entries.read(Objects.checkIndex(row, size()), new int[] {Objects.checkIndex(column, size())}, 1, entry);
        return entry[0];
    }
}
