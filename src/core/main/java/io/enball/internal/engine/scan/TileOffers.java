package io.enball.internal.engine.scan;

import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Offers a tile's rows, and passes over runs of copies. Once the first two rows of a tile that reach equally far have
 * proved to be copies, the rest that reach so far are taken to be. A row that is not waits for a later scan. Tiles do not
 * depend on the threads, so neither does this.
 */
final class TileOffers {
    private static final byte FREE = 0, ONE = 1, COPIES = 2, MIXED = 3;

    private final Rows rows;
    private final FarthestRows farthest;

    /** A hash table of the places where each reach first came. */
    private final short[] firsts;

    private final byte[] states;
    private final short[] taken;

    /** The reaches whose rows are copies, or NaN. A tight loop passes over those that lie in their first slot. */
    private final double[] copied;

    TileOffers(Rows rows, FarthestRows farthest, int tileRows) {
        this.rows = rows;
        this.farthest = farthest;
        int slots = 2 * Integer.highestOneBit(2 * tileRows - 1);
        firsts = new short[slots];
        states = new byte[slots];
        taken = new short[tileRows];
        copied = new double[slots];
        Arrays.fill(copied, Double.NaN);
    }

    /** The rows are {@code first + picks[p]}, or with no picks {@code first + p}. */
    void offer(long first, int @Nullable [] picks, double[] measured, int count) {
        int takenCount = 0;
        for (int p = next(measured, 0, count); p < count; p = next(measured, p + 1, count)) {
            double reach = measured[p];
            int slot = slotOf(reach);
            while (states[slot] != FREE && measured[firsts[slot]] != reach) {
                slot = (slot + 1) & (states.length - 1);
            }
            if (states[slot] == COPIES) {
                continue;
            }
            long id = first + (picks == null ? p : picks[p]);
            if (states[slot] == ONE) {
                states[slot] =
                        rows.same(id, first + (picks == null ? firsts[slot] : picks[firsts[slot]])) ? COPIES : MIXED;
            } else if (states[slot] == FREE) {
                states[slot] = ONE;
                firsts[slot] = (short) p;
                taken[takenCount++] = (short) slot;
            }
            if (states[slot] == COPIES) {
                copied[slot] = reach;
            } else {
                farthest.offer(id, reach);
            }
        }
        for (int t = 0; t < takenCount; t++) {
            states[taken[t]] = FREE;
            copied[taken[t]] = Double.NaN;
        }
    }

    private int slotOf(double reach) {
        return (int) ((Double.doubleToRawLongBits(reach) * Fingerprints.MIXER) >>> 40) & (copied.length - 1);
    }

    private int next(double[] measured, int from, int to) {
        double least = farthest.threshold();
        int i = from;
        while (i < to && (!(measured[i] > least) || copied[slotOf(measured[i])] == measured[i])) {
            i++;
        }
        return i;
    }
}
