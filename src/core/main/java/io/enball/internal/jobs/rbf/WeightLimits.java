package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.jobs.soft.SoftMethod;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How much weight each row may have in a kernel's ball. With row weights s and a share nu, that is s_i / k, where k = nu sum s. With no
 * row weights every s is 1.
 */
public final class WeightLimits {
    /** No weight can reach a cap over 1, so all of those are as good as this. */
    private static final double IDLE_CAP = 2;

    /**
     * Row weights are scaled by a power of two, so that the largest has this exponent, and none that is positive is under its inverse. Their
     * total then cannot overflow, and k keeps all its digits for any share.
     */
    private static final int LARGEST_EXPONENT = 900;

    /** A weight under this would lose digits. Such a row adds less to F than the proof allows for underflow, so it gets no weight. */
    private static final double MIN_CAP = 0x1p-600;

    private final double @Nullable [] sizes;
    private final int count;
    private final double share, k, allowed;

    private WeightLimits(double @Nullable [] sizes, int count, double share, double total, double least) {
        this.sizes = sizes;
        this.count = count;
        this.share = share;
        double outside = SoftMethod.weightOutside(share, total);
        k = Math.max(outside, least);
        // A total of fractions is rounded, so the rows outside may match the share only to within that.
        allowed = outside <= least ? 0 : sizes == null ? outside : outside * (1 + 0x1p-50);
    }

    /** It checks and copies the row weights. */
    public static WeightLimits of(double share, int count, double @Nullable [] rowWeights) {
        if (rowWeights == null) {
            return new WeightLimits(null, count, share, count, 1);
        }
        double[] sizes = rowWeights.clone();
        if (sizes.length != count) {
            throw new IllegalArgumentException("row " + Math.min(count, sizes.length) + ": there are " + count
                    + " rows but " + sizes.length + " weights");
        }
        for (int row = 0; row < count; row++) {
            if (!(sizes[row] >= 0 && sizes[row] < Double.POSITIVE_INFINITY)) {
                throw new BadInput(
                        row, "the weight " + sizes[row] + (sizes[row] < 0 ? " is negative" : " is not finite"));
            }
        }
        double largest = Arrays.stream(sizes).max().orElseThrow();
        if (largest == 0) {
            throw new IllegalArgumentException("the weights are all zero, which leaves no row");
        }
        // getExponent gives all subnormal numbers the same exponent.
        int shift =
                LARGEST_EXPONENT - (largest < 1 ? Math.getExponent(largest * 0x1p64) - 64 : Math.getExponent(largest));
        for (int row = 0; row < count; row++) {
            sizes[row] =
                    sizes[row] == 0 ? 0 : Math.max(Math.scalb(sizes[row], shift), Math.scalb(1.0, -LARGEST_EXPONENT));
        }
        WeightLimits all = new WeightLimits(sizes, count, share, 1, 1);
        return all.among(all.rows());
    }

    /** For the same share of a sample. */
    WeightLimits among(int[] rows) {
        double least = Double.POSITIVE_INFINITY;
        for (int row : rows) {
            least = Math.min(least, size(row));
        }
        return new WeightLimits(sizes, count, share, sizeOf(rows), least);
    }

    /** Of all the rows, those of weight 0 included. */
    int count() {
        return count;
    }

    /** Those that count, ascending. */
    int[] rows() {
        int[] rows = new int[count];
        int kept = 0;
        for (int row = 0; row < count; row++) {
            rows[kept] = row;
            kept += size(row) > 0 ? 1 : 0;
        }
        return kept == count ? rows : Arrays.copyOf(rows, kept);
    }

    /** The row's own weight, where the largest is from 1 to 2. It may underflow. */
    double relativeSize(int row) {
        return sizes == null ? 1 : Math.scalb(sizes[row], -LARGEST_EXPONENT);
    }

    /** The row's own weight, s, in the unit of k. */
    double size(int row) {
        return sizes == null ? 1 : sizes[row];
    }

    private double sizeOf(int[] rows) {
        Sum total = new Sum();
        for (int row : rows) {
            total.add(size(row));
        }
        return total.value();
    }

    /** At least the least s, since any smaller k gives the same ball. */
    double k() {
        return k;
    }

    double cap(int row) {
        double cap = size(row) / k;
        return cap < MIN_CAP ? 0 : Math.min(IDLE_CAP, cap);
    }

    /** Hands out this weight to the rows with the highest values, a cap each, and returns the value at which it runs out. */
    double boundary(int[] rows, double[] values, double weight) {
        return select(rows, values, weight * k * (1 - 1e-9));
    }

    /** The least value beyond which the rows weigh no more than may lie outside. */
    double cut(int[] rows, double[] values) {
        return select(rows, values, allowed);
    }

    /** The highest value such that the rows at it or over weigh more than the limit. If there is none, the lowest. */
    private double select(int[] rows, double[] values, double limit) {
        double[] some = new double[rows.length];
        int[] left = rows.clone();
        double beyond = 0;
        for (int size = rows.length; ; ) {
            for (int p = 0; p < size; p++) {
                some[p] = values[left[p]];
            }
            if (sizes == null) {
                return Order.select(some, size, (int) Math.max(0, size - 1 - Math.floor(limit)));
            }
            double median = Order.select(some, size, size / 2);
            Sum over = new Sum(), level = new Sum();
            over.add(beyond);
            level.add(beyond);
            for (int p = 0; p < size; p++) {
                over.add(values[left[p]] > median ? size(left[p]) : 0);
                level.add(values[left[p]] >= median ? size(left[p]) : 0);
            }
            boolean higher = over.value() > limit;
            if (!higher && level.value() > limit) {
                return median;
            }
            size = keep(left, size, values, median, higher ? 1 : -1);
            beyond = higher ? beyond : level.value();
            if (size == 0) {
                return median;
            }
        }
    }

    private static int keep(int[] rows, int size, double[] values, double median, int side) {
        int kept = 0;
        for (int p = 0; p < size; p++) {
            rows[kept] = rows[p];
            kept += side * values[rows[p]] > side * median ? 1 : 0;
        }
        return kept;
    }

    /** Sets weights that sum to 1, with a cap on each of the rows whose values are highest. */
    void fill(int[] rows, double[] values, double[] weights) {
        Arrays.fill(weights, 0);
        double boundary = boundary(rows, values, 1);
        Sum given = new Sum();
        for (int row : rows) {
            weights[row] = values[row] > boundary ? cap(row) : 0;
            given.add(weights[row]);
        }
        for (int p = 0; p < rows.length && given.value() < 1 - 0x1p-50; p++) {
            if (values[rows[p]] == boundary) {
                weights[rows[p]] = Math.min(cap(rows[p]), 1 - given.value());
                given.add(weights[rows[p]]);
            }
        }
    }
}
