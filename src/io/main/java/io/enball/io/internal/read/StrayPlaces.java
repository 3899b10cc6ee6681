package io.enball.io.internal.read;

import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.table.Table;
import java.util.stream.LongStream;

/**
 * The rows whose latitude or longitude is out of range. A few are slips of the hand, and are rows that are not valid. Many show that
 * the columns are swapped or projected, which the solve says, and which no skipping must hide.
 */
final class StrayPlaces {
    private static final int ONE_IN = 20, MIN_ROWS = 4;

    private StrayPlaces() {}

    static boolean isStray(Matrix places, long row) {
        double latitude = places.get(row, 0), longitude = places.get(row, 1);
        return Double.isFinite(latitude + longitude) && (Math.abs(latitude) > 90 || Math.abs(longitude) > 360);
    }

    /** Returns whether there are slips, and refuses them unless they are to be skipped. {@code line} is the first one's, or 0. */
    static boolean check(Table table, ReadOptions options, long line) {
        Matrix places = table.centers();
        if (!table.selection().onEarth() || places.columns() != 2) {
            return false;
        }
        long most = places.rows() < MIN_ROWS ? 0 : Math.max(1, places.rows() / ONE_IN);
        long[] strays = LongStream.range(0, places.rows())
                .filter(row -> isStray(places, row))
                .limit(most + 1)
                .toArray();
        if (strays.length > most && options.onEarth() == null) {
            throw new IllegalArgumentException("the file says that it holds degrees, but row "
                    + table.stored().inFile(strays[0]) + ", counting from 0, has the latitude "
                    + places.get(strays[0], 0) + " and the longitude " + places.get(strays[0], 1)
                    + "; unless they are swapped, give --flat");
        }
        if (strays.length == 0 || strays.length > most) {
            return false;
        }
        double latitude = places.get(strays[0], 0);
        String fault =
                (line > 0 ? "line " + line : "row " + table.stored().inFile(strays[0]) + ", counting from 0") + ": the "
                        + (Math.abs(latitude) > 90
                                ? "latitude " + latitude + " is beyond 90"
                                : "longitude " + places.get(strays[0], 1) + " is beyond 360")
                        + " degrees"
                        + (strays.length > 1 ? ", and " + (strays.length - 1) + " more rows are out of range" : "");
        if (!options.skipInvalid()) {
            throw new IllegalArgumentException(
                    fault + "; unless the columns are swapped, mend such rows, or leave them out with --skip-invalid");
        }
        table.notes().add(fault);
        return true;
    }
}
