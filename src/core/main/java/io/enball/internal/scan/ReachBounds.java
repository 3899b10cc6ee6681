package io.enball.internal.scan;

import io.enball.internal.rows.Frame;
import io.enball.internal.run.Spare;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Remembers how far each group of rows reached when it was last read, and from which centre, in five bytes. By the
 * triangle inequality, a group whose old reach plus the distance moved is under the floor need not be read again.
 */
final class ReachBounds {
    /** Past this many centres, all is forgotten and read afresh. */
    private static final int MOST_CENTERS = 32;

    /** Far more than the rounding error of a reach, or of the distance moved, in any dimension. */
    private static final double MARGIN = 1e-9;

    private static final int LEAST_SPARE_GROUPS = 1 << 14;
    private static final Spare<ReachBounds> SPARE = new Spare<>();

    private final int[] leadingBits;
    private final byte[] readFrom;
    private final List<double[]> centers = new ArrayList<>();
    private final int[] skipBelow = new int[MOST_CENTERS];
    private double unit;
    private byte current;

    private ReachBounds(int groups) {
        leadingBits = new int[groups];
        readFrom = new byte[groups];
    }

    /** Bounds that know nothing yet. */
    static ReachBounds of(int groups) {
        ReachBounds spare = groups < LEAST_SPARE_GROUPS ? null : SPARE.take();
        return spare != null && spare.readFrom.length >= groups ? spare : new ReachBounds(groups);
    }

    void release() {
        if (readFrom.length >= LEAST_SPARE_GROUPS) {
            centers.clear();
            SPARE.leave(this);
        }
    }

    /** Starts a scan. Every group that {@link #mustRead} must then be {@link #record recorded}. */
    void moveTo(Probe probe) {
        if (centers.size() == MOST_CENTERS || probe.unit() != unit) {
            centers.clear();
        }
        unit = probe.unit();
        Frame here = new Frame(probe.center(), unit);
        for (int c = 0; c < centers.size(); c++) {
            double squared = 0;
            for (double offset : here.enter(centers.get(c))) {
                squared += offset * offset;
            }
            double safe = probe.floor() * (1 - MARGIN) - Math.sqrt(squared) * (1 + MARGIN);
            skipBelow[c] = safe > 0 ? leadingBits(safe) : 0;
        }
        current = (byte) centers.size();
        centers.add(probe.center());
    }

    /** True on a scan that reads every group. */
    boolean isFresh() {
        return current == 0;
    }

    boolean mustRead(int group) {
        return isFresh() || leadingBits[group] >= skipBelow[readFrom[group]];
    }

    /** Lists those of {@code count} groups that {@link #mustRead}, on a scan that is not fresh, counting from the first. */
    int pick(int first, int count, int[] picks) {
        int picked = 0;
        for (int i = 0; i < count; i++) {
            picks[picked] = i;
            // No branch, since it would often be guessed wrong.
            picked += (skipBelow[readFrom[first + i] & (MOST_CENTERS - 1)] - 1 - leadingBits[first + i]) >>> 31;
        }
        return picked;
    }

    void recordAll(int first, int count, double[] reaches) {
        for (int i = 0; i < count; i++) {
            leadingBits[first + i] = (int) (Double.doubleToRawLongBits(reaches[i]) >>> 32);
        }
        Arrays.fill(readFrom, first, first + count, current);
    }

    void record(int group, double reach) {
        leadingBits[group] = leadingBits(reach);
        readFrom[group] = current;
    }

    /** Non-negative doubles order as their bits do, so smaller leading bits prove a smaller number. */
    private static int leadingBits(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 32);
    }
}
