package io.enball.io.internal.read;

import io.enball.io.internal.buffer.Matrix;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Takes out the rows that have a value that is not finite. */
final class InvalidRows {
    private InvalidRows() {}

    static RowNumbers find(Matrix centers, @Nullable Matrix radii) {
        LongStream.Builder invalid = LongStream.builder();
        for (long row = 0; row < centers.rows(); row++) {
            boolean finite = radii == null || Double.isFinite(radii.get(row, 0));
            for (int j = 0; j < centers.columns(); j++) {
                finite &= Double.isFinite(centers.get(row, j));
            }
            if (!finite) {
                invalid.add(row);
            }
        }
        RowNumbers numbers = new RowNumbers(invalid.build().toArray());
        if (numbers.skippedCount() == centers.rows()) {
            throw new IllegalArgumentException("every row has an empty or non-finite value");
        }
        return numbers;
    }

    /** In place, unless the matrix is a mapped file. */
    static Matrix remove(Matrix matrix, RowNumbers numbers, Arena arena) {
        if (numbers.skippedCount() == 0) {
            return matrix;
        }
        long count = matrix.rows() - numbers.skippedCount();
        Matrix kept = matrix.values().isMapped()
                ? Matrix.allocate(matrix.element(), count, matrix.columns(), arena)
                : matrix.slice(0, count);
        long rowBytes = kept.values().byteSize() / count;
        for (long row = 0; row < count; row++) {
            MemorySegment.copy(
                    matrix.values(), numbers.inFile(row) * rowBytes, kept.values(), row * rowBytes, rowBytes);
        }
        return kept;
    }
}
