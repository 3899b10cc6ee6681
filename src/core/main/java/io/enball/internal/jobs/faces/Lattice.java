package io.enball.internal.jobs.faces;

/**
 * Points in rows, with every other row shifted by half a step. Lengths are in radii. The cell of each point is a hexagon in the unit
 * circle around it, and the cells tile the plane.
 *
 * @param cos with {@code sin}, the direction of the rows
 * @param step along a row: under 2, and the root of 3 for regular hexagons
 * @param across with {@code up}, where the point (0, 0) lies, along the rows and across them
 */
record Lattice(double cos, double sin, double step, double across, double up) {
    /** Sees the points of one row whose columns are from {@code first} to {@code last}. */
    interface Run {
        void accept(int row, int first, int last);
    }

    /** Half the length of a cell's upright sides. */
    static double halfSide(double step) {
        return Math.sqrt(1 - step * step / 4);
    }

    static double rise(double step) {
        return 1 + halfSide(step);
    }

    double[] pointAt(int row, int column) {
        double x = across + (column + (row & 1) / 2.0) * step, y = up + row * rise(step);
        return new double[] {x * cos - y * sin, x * sin + y * cos};
    }

    /**
     * Finds the points whose cells come within {@code pad} of a convex shape, or without {@code cells} the points in the shape. Two convex
     * shapes meet unless a side of one parts them, so each side's normal limits a row to one run.
     *
     * @param corners x and y by turns, of one to three corners
     */
    void meeting(double[] corners, double pad, boolean cells, Run run) {
        int count = corners.length / 2;
        double[] x = new double[count], y = new double[count];
        for (int c = 0; c < count; c++) {
            x[c] = corners[2 * c] * cos + corners[2 * c + 1] * sin - across;
            y[c] = corners[2 * c + 1] * cos - corners[2 * c] * sin - up;
        }
        double half = halfSide(step), rise = 1 + half;
        double[][] bands = new double[4 + count][];
        bands[0] = band(0, 1, x, y, pad, cells);
        bands[1] = band(1, 0, x, y, pad, cells);
        bands[2] = band(1 - half, step / 2, x, y, pad, cells);
        bands[3] = band(half - 1, step / 2, x, y, pad, cells);
        for (int c = 0; c < count; c++) {
            bands[4 + c] = band(y[c] - y[(c + 1) % count], x[(c + 1) % count] - x[c], x, y, pad, cells);
        }
        for (int row = (int) Math.ceil(bands[0][2] / rise); row * rise <= bands[0][3]; row++) {
            double low = Double.NEGATIVE_INFINITY, high = Double.POSITIVE_INFINITY, shift = (row & 1) / 2.0;
            for (double[] band : bands) {
                double from = band[2] - band[1] * row * rise, to = band[3] - band[1] * row * rise;
                if (band[0] != 0) {
                    low = Math.max(low, (band[0] > 0 ? from : to) / band[0]);
                    high = Math.min(high, (band[0] > 0 ? to : from) / band[0]);
                }
            }
            if (Math.ceil(low / step - shift) <= Math.floor(high / step - shift)) {
                run.accept(row, (int) Math.ceil(low / step - shift), (int) Math.floor(high / step - shift));
            }
        }
    }

    /** A direction, and the least and the most that a point may have of it. */
    private double[] band(double alongX, double alongY, double[] x, double[] y, double pad, boolean cells) {
        double reach = pad * Math.sqrt(alongX * alongX + alongY * alongY)
                + (cells
                        ? Math.max(Math.abs(alongY), Math.abs(alongX) * step / 2 + Math.abs(alongY) * halfSide(step))
                        : 0);
        double least = Double.POSITIVE_INFINITY, most = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < x.length; c++) {
            least = Math.min(least, alongX * x[c] + alongY * y[c]);
            most = Math.max(most, alongX * x[c] + alongY * y[c]);
        }
        return new double[] {alongX, alongY, least - reach, most + reach};
    }
}
