package io.enball.internal.jobs.cover;

import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Trusts a quick frontier while the farthest row's squared distance neither overflows nor underflows. Otherwise it measures every
 * row itself, at any scale. So a row at
 * 1e300 costs one slow step, and never blurs the others.
 */
final class AnyScaleFrontier implements Frontier {
    private final Rows rows;
    private final Frontier quick;
    private final Monitor monitor;
    private final List<Integer> unmeasured = new ArrayList<>();
    /** Each row's square, and the scale that it is in. Roots would tie where the squares do not. */
    private double[] squares = {}, scales = {};

    private @Nullable Boolean hasTinyValues;
    private double distance;

    AnyScaleFrontier(Rows rows, Frontier quick, Monitor monitor) {
        this.rows = rows;
        this.quick = quick;
        this.monitor = monitor;
    }

    @Override
    public void add(int pick) {
        quick.add(pick);
        unmeasured.add(pick);
    }

    @Override
    public int farthest() {
        int row = quick.farthest();
        distance = row < 0 ? Double.NaN : quick.distance();
        return row < 0 || Lengths.isPlain(distance) || (distance == 0 && !hasTinyValues()) ? row : measure();
    }

    @Override
    public double distance() {
        return distance;
    }

    /** Unless some values are tiny, a squared distance of 0 means a copy. */
    private boolean hasTinyValues() {
        if (hasTinyValues == null) {
            boolean found = false;
            double[] values = new double[rows.dimension()];
            for (long row = 0; row < rows.count() && !found; row++) {
                rows.copyRow(row, values, 0);
                for (double value : values) {
                    found |= Lengths.isTiny(value);
                }
            }
            hasTinyValues = found;
        }
        return hasTinyValues;
    }

    private int measure() {
        int n = rows.dimension(), farthest = 0;
        if (squares.length == 0) {
            squares = new double[(int) rows.count()];
            scales = new double[squares.length];
        }
        double[] pick = new double[n], values = new double[n];
        while (!unmeasured.isEmpty()) {
            if (monitor.isStopped()) {
                return -1;
            }
            rows.copyRow(unmeasured.removeLast(), pick, 0);
            for (int row = 0; row < squares.length; row++) {
                rows.copyRow(row, values, 0);
                double scale = Lengths.scaleFor(Lengths.squared(values, 0, pick, 0, n)),
                        square = Lengths.squared(values, 0, pick, 0, n, scale);
                if (isFarther(row, square, scale)) {
                    squares[row] = square;
                    scales[row] = scale;
                }
            }
        }
        for (int row = 1; row < squares.length; row++) {
            farthest = isFarther(row, squares[farthest], scales[farthest]) ? row : farthest;
        }
        distance = Math.sqrt(squares[farthest]) / scales[farthest];
        return farthest;
    }

    private boolean isFarther(int row, double square, double scale) {
        return scales[row] < scale || (scales[row] == scale && squares[row] > square);
    }
}
