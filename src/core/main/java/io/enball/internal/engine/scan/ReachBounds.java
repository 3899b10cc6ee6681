package io.enball.internal.engine.scan;

import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.run.ScratchCache;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Remembers how far each strip of rows reached when it was last read, and from which centre, in five bytes. By the
 * triangle inequality, a strip whose old reach plus the distance moved is under the floor need not be read again.
 */
final class ReachBounds {
    /** Past this many centres, all is forgotten and read afresh. */
    private static final int MAX_CENTERS = 32;

    /** Far more than the rounding error of a reach, or of the distance moved, in any dimension. */
    private static final double MARGIN = 1e-9;

    /** A sample finds a high bound by taking one in so many of those above it. */
    private static final int SAMPLED_RANK = 32, SHARE_SAMPLE = 256;

    /** Most strips are ruled out so many at a time. */
    private static final int BLOCK = 256;

    private static final int MIN_CACHED_STRIPS = 1 << 14;
    private static final ScratchCache<ReachBounds> SCRATCH = new ScratchCache<>();

    private final int[] leadingBits;
    private final byte[] readFrom;
    private final List<double[]> centers = new ArrayList<>();
    private final int[] skipBelow = new int[MAX_CENTERS];
    private double unit;
    private byte current;
    private boolean fresh;

    /** No strip under this must be read, whichever centre it was read from. */
    private int skipAllBelow;

    private ReachBounds(int strips) {
        leadingBits = new int[strips];
        readFrom = new byte[strips];
    }

    /** Bounds that know nothing yet. */
    static ReachBounds of(int strips) {
        ReachBounds cached = strips < MIN_CACHED_STRIPS ? null : SCRATCH.take();
        return cached != null && cached.readFrom.length >= strips ? cached : new ReachBounds(strips);
    }

    void release() {
        if (readFrom.length >= MIN_CACHED_STRIPS) {
            centers.clear();
            SCRATCH.leave(this);
        }
    }

    /** Starts a scan. Every strip that {@link #mustRead} must then be {@link #record recorded}. */
    void moveTo(ScanQuery query) {
        if (centers.size() == MAX_CENTERS || query.unit() != unit) {
            centers.clear();
        }
        unit = query.unit();
        skipAllBelow = Integer.MAX_VALUE;
        Frame here = new Frame(query.center(), unit);
        for (int c = 0; c < centers.size(); c++) {
            double squared = 0;
            for (double offset : here.enter(centers.get(c))) {
                squared += offset * offset;
            }
            double safe = query.floor() * (1 - MARGIN) - Math.sqrt(squared) * (1 + MARGIN);
            skipBelow[c] = safe > 0 ? leadingBits(safe) : 0;
            skipAllBelow = Math.min(skipAllBelow, skipBelow[c]);
        }
        current = (byte) centers.size();
        fresh = current == 0;
        skipBelow[current] = 0;
        centers.add(query.center());
    }

    /** Of the strips that were just read from the present centre, leaves to be read again those that may reach the cut. */
    void narrowTo(double cut) {
        fresh = false;
        skipBelow[current] = cut > 0 ? leadingBits(cut * (1 - MARGIN)) : 0;
        skipAllBelow = Math.min(skipAllBelow, skipBelow[current]);
    }

    /** A bound from the present centre that about {@code rank} of the first strips exceed, or 0 if there are too few. */
    double highBound(int strips, long rank) {
        int every = Math.clamp(rank / SAMPLED_RANK, 1, strips);
        int[] highest = new int[(int) Math.min(2 * SAMPLED_RANK, Math.ceilDiv(rank, every))];
        for (long strip = 0; strip < strips; strip += every) {
            int bits = leadingBits[(int) strip], index = 0;
            if (bits > highest[0] && readFrom[(int) strip] == current) {
                for (; index + 1 < highest.length && highest[index + 1] < bits; index++) {
                    highest[index] = highest[index + 1];
                }
                highest[index] = bits;
            }
        }
        return Double.longBitsToDouble((long) highest[0] << 32);
    }

    /** About what share of the first strips {@link #mustRead}. */
    double shareToRead(int strips) {
        int read = 0;
        for (long s = 0; s < SHARE_SAMPLE; s++) {
            read += mustRead((int) (s * strips / SHARE_SAMPLE)) ? 1 : 0;
        }
        return (double) read / SHARE_SAMPLE;
    }

    /** True on a scan that reads every strip. */
    boolean isFresh() {
        return fresh;
    }

    boolean mustRead(int strip) {
        return isFresh() || leadingBits[strip] >= skipBelow[readFrom[strip]];
    }

    /** Lists those of {@code count} strips that {@link #mustRead}, numbering the first {@code base}. */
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
                    picked += (skipBelow[readFrom[first + i] & (MAX_CENTERS - 1)] - 1 - leadingBits[first + i]) >>> 31;
                }
            }
        }
        return picked;
    }

    private boolean anyHigh(int from, int to) {
        int signs = 0, highestLow = skipAllBelow - 1;
        for (int strip = from; strip < to; strip++) {
            signs |= highestLow - leadingBits[strip];
        }
        return signs < 0;
    }

    void recordAll(int first, int count, double[] reaches) {
        for (int i = 0; i < count; i++) {
            leadingBits[first + i] = leadingBits(reaches[i]);
        }
        Arrays.fill(readFrom, first, first + count, current);
    }

    void record(int first, int[] picks, int count, double[] reaches) {
        for (int p = 0; p < count; p++) {
            record(first + picks[p], reaches[p]);
        }
    }

    void record(int strip, double reach) {
        leadingBits[strip] = leadingBits(reach);
        readFrom[strip] = current;
    }

    /** Non-negative doubles order as their bits do, so smaller leading bits prove a smaller number. NaN comes last. */
    private static int leadingBits(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 32) & Integer.MAX_VALUE;
    }
}
