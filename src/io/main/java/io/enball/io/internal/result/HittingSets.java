package io.enball.io.internal.result;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Checks that no k rows meet all of some witnesses. */
final class HittingSets {
    /** The most rows of witnesses that it looks at. The solver's own search, which this repeats, stops long before. */
    private static final long MAX_LOOKS = 1L << 32;

    private static final int DEEPEST = 1000;

    private final List<long[]> witnesses;
    private final BitSet leftOut = new BitSet(), kept = new BitSet();
    private long looks;

    private HittingSets(List<long[]> witnesses) {
        this.witnesses = witnesses;
    }

    /** The rows are from 0 and fit an int. */
    static Optional<String> fault(List<long[]> witnesses, long k) {
        HittingSets search = new HittingSets(witnesses);
        if (search.disjointOnes() > k) {
            return Optional.empty();
        }
        boolean mayBeMet = k > DEEPEST || search.canMeet((int) k, 0);
        return !mayBeMet
                ? Optional.empty()
                : Optional.of(
                        k > DEEPEST || search.looks > MAX_LOOKS
                                ? "the witnesses are too entangled to check"
                                : k + " rows can meet every witness, so they prove nothing");
    }

    private long disjointOnes() {
        BitSet used = new BitSet();
        long count = 0;
        for (long[] witness : witnesses) {
            if (!meets(used, witness)) {
                count++;
                for (long row : witness) {
                    used.set((int) row);
                }
            }
        }
        return count;
    }

    private boolean meets(BitSet rows, long[] witness) {
        looks += witness.length;
        for (long row : witness) {
            if (rows.get((int) row)) {
                return true;
            }
        }
        return false;
    }

    /** Takes the first witness that is not met, and tries each of its rows. Once a row has been tried, the later branches keep it. */
    private boolean canMeet(int mayGo, int from) {
        int unmet = from;
        while (unmet < witnesses.size() && meets(leftOut, witnesses.get(unmet))) {
            unmet++;
        }
        if (unmet == witnesses.size() || looks > MAX_LOOKS) {
            return true;
        }
        int[] tried = mayGo == 0
                ? new int[0]
                : Arrays.stream(witnesses.get(unmet))
                        .mapToInt(row -> (int) row)
                        .filter(row -> !kept.get(row))
                        .distinct()
                        .toArray();
        for (int row : tried) {
            leftOut.set(row);
            if (canMeet(mayGo - 1, unmet + 1)) {
                return true;
            }
            leftOut.clear(row);
            kept.set(row);
        }
        Arrays.stream(tried).forEach(kept::clear);
        return false;
    }
}
