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

    /** A sample finds a high bound by taking one in so many of those above it. */
    private static final int SAMPLED_RANK = 32, SHARE_SAMPLE = 256;

    /** Most groups are ruled out so many at a time. */
    private static final int BLOCK = 256;

    private static final int LEAST_SPARE_GROUPS = 1 << 14;
    private static final Spare<ReachBounds> SPARE = new Spare<>();

    private final int[] leadingBits;
    private final byte[] readFrom;
    private final List<double[]> centers = new ArrayList<>();
    private final int[] skipBelow = new int[MOST_CENTERS];
    private double unit;
    private byte current;
    private boolean fresh;

    /** No group under this must be read, whichever centre it was read from. */
    private int skipAllBelow;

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
        skipAllBelow = Integer.MAX_VALUE;
        Frame here = new Frame(probe.center(), unit);
        for (int c = 0; c < centers.size(); c++) {
            double squared = 0;
            for (double offset : here.enter(centers.get(c))) {
                squared += offset * offset;
            }
            double safe = probe.floor() * (1 - MARGIN) - Math.sqrt(squared) * (1 + MARGIN);
            skipBelow[c] = safe > 0 ? leadingBits(safe) : 0;
            skipAllBelow = Math.min(skipAllBelow, skipBelow[c]);
        }
        current = (byte) centers.size();
        fresh = current == 0;
        skipBelow[current] = 0;
        centers.add(probe.center());
    }

    /** Of the groups that were just read from the present centre, leaves to be read again those that may reach the cut. */
    void narrowTo(double cut) {
        fresh = false;
        skipBelow[current] = cut > 0 ? leadingBits(cut * (1 - MARGIN)) : 0;
        skipAllBelow = Math.min(skipAllBelow, skipBelow[current]);
    }

    /** A bound from the present centre that about {@code rank} of the first groups exceed, or 0 if there are too few. */
    double highBound(int groups, long rank) {
        int every = Math.clamp(rank / SAMPLED_RANK, 1, groups);
        int[] highest = new int[(int) Math.min(2 * SAMPLED_RANK, Math.ceilDiv(rank, every))];
        for (long group = 0; group < groups; group += every) {
            int bits = leadingBits[(int) group], place = 0;
            if (bits > highest[0] && readFrom[(int) group] == current) {
                for (; place + 1 < highest.length && highest[place + 1] < bits; place++) {
                    highest[place] = highest[place + 1];
                }
                highest[place] = bits;
            }
        }
        return Double.longBitsToDouble((long) highest[0] << 32);
    }

    /** About what share of the first groups {@link #mustRead}. */
    double shareToRead(int groups) {
        int read = 0;
        for (long s = 0; s < SHARE_SAMPLE; s++) {
            read += mustRead((int) (s * groups / SHARE_SAMPLE)) ? 1 : 0;
        }
        return (double) read / SHARE_SAMPLE;
    }

    /** True on a scan that reads every group. */
    boolean isFresh() {
        return fresh;
    }

    boolean mustRead(int group) {
        return isFresh() || leadingBits[group] >= skipBelow[readFrom[group]];
    }

    /** Lists those of {@code count} groups that {@link #mustRead}, numbering the first {@code base}. */
    int pick(int first, int count, int base, int[] picks) {
        int picked = 0;
        for (int from = 0; from < count; from += BLOCK) {
            int to = Math.min(count, from + BLOCK);
            if (fresh) {
                for (; picked < to; picked++) {
                    picks[picked] = base + picked;
                }
            } else if (anyHigh(first + from, first + to)) {
                for (int i = from; i < to; i++) {
                    picks[picked] = base + i;
                    // No branch, since it would often be guessed wrong.
                    picked += (skipBelow[readFrom[first + i] & (MOST_CENTERS - 1)] - 1 - leadingBits[first + i]) >>> 31;
                }
            }
        }
        return picked;
    }

    private boolean anyHigh(int from, int to) {
        int signs = 0, highestLow = skipAllBelow - 1;
        for (int group = from; group < to; group++) {
            signs |= highestLow - leadingBits[group];
        }
        return signs < 0;
    }

    void recordAll(int first, int count, double[] reaches) {
        for (int i = 0; i < count; i++) {
            leadingBits[first + i] = leadingBits(reaches[i]);
        }
        Arrays.fill(readFrom, first, first + count, current);
    }

    void record(int group, double reach) {
        leadingBits[group] = leadingBits(reach);
        readFrom[group] = current;
    }

    /** Non-negative doubles order as their bits do, so smaller leading bits prove a smaller number. NaN comes last. */
    private static int leadingBits(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 32) & Integer.MAX_VALUE;
    }
}
