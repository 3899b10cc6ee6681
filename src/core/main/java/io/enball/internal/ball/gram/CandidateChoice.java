package io.enball.internal.ball.gram;

import io.enball.internal.engine.kernel.FloatBlocks;
import io.enball.internal.engine.kernel.Order;
import java.util.Arrays;

/** Which rows become candidates in a round: at first the farthest, and later those that stick out or nearly do. */
final class CandidateChoice {
    /** The set is better left to the pivots. */
    static final int GIVE_UP = -1;

    /** Among so few rows, a hard set costs too little to give up on early. */
    static final int FEW_ROWS = 1024;

    /** The candidates' products take at most 16 MiB, and their copies 128 MiB. */
    private static final int MAX_CANDIDATES = 2048, MAX_CANDIDATE_VALUES = 1 << 25;

    private final int dimension;
    private final Candidates candidates;

    /** By row: its candidate, or -1. */
    int[] candidateOf = {};

    private int[] picks = {}, keys = {};
    private double[] reaches = {};
    private int count;
    private double scale;

    CandidateChoice(int dimension, Candidates candidates) {
        this.dimension = dimension;
        this.candidates = candidates;
    }

    /** Forgets the candidates. The caller keeps the first {@code rows} of the reaches up to date. */
    void open(double[] rowReaches, int rows) {
        reaches = rowReaches;
        count = rows;
        if (candidateOf.length < reaches.length) {
            candidateOf = new int[reaches.length];
            picks = new int[reaches.length];
            keys = new int[reaches.length];
        }
        Arrays.fill(candidateOf, 0, count, -1);
        candidates.clear();
    }

    /** The factor that brings the reaches near 1. */
    void scaleBy(double factor) {
        scale = factor;
    }

    int mostCandidates() {
        return Math.min(MAX_CANDIDATES, MAX_CANDIDATE_VALUES / dimension);
    }

    /** One of the rows that were just chosen. */
    int row(int choice) {
        return picks[choice];
    }

    /** Chooses a first batch, where the rows are the farthest of so many. Returns its size. */
    int chooseFirst(long rankedCount) {
        listOthers(-1);
        // The support grows as the root of the rows' dimension, and with the logarithm of their count.
        double root = Math.sqrt(effectiveDimension());
        int bitsOfCount = Long.SIZE - Long.numberOfLeadingZeros(rankedCount);
        return keep((int) (rankedCount <= 64 ? 4 + 1.5 * root : 8 + Math.clamp(bitsOfCount - 7, 3, 6) * root));
    }

    /** Chooses rows that reach past the limit, and a few more. Returns how many, or {@link #GIVE_UP}. */
    int chooseMore(double limit, int round, int supportSize) {
        int outside = listOthers(limit), room = mostCandidates() - candidates.size();
        if (round > 1 && outside == 0) {
            return 0;
        }
        boolean overflows = outside > room && (round > 2 || outside > count / 4),
                nearlyLinearProgramme = count > FEW_ROWS && outside > count / 8 && 2 * supportSize > dimension;
        if (round > 1 && (overflows || nearlyLinearProgramme)) {
            return GIVE_UP;
        }
        boolean mostlySupport = outside > count / 4 && count > FEW_ROWS && dimension >= GramSolver.MIN_WIDE;
        return keep(Math.min(outside + outside / 2, mostlySupport ? room : 2 * candidates.size()));
    }

    private int keep(int wanted) {
        int size = candidates.size();
        // A block of sixteen costs the same whether it is full or not.
        int filled = dimension < 64 ? wanted : wanted + (-(size + wanted) & (FloatBlocks.ROWS - 1));
        int kept = Math.min(filled, Math.min(count, mostCandidates()) - size);
        Order.keepLargest(keys, picks, count - size, kept);
        return kept;
    }

    /** Lists the rows that are no candidates, with their keys. Returns how many of them reach past the limit. */
    private int listOthers(double limit) {
        int found = 0, outside = 0;
        for (int i = 0; i < count; i++) {
            // Float32 keys alone could not tell a row that just sticks out from one that just does not.
            int fresh = candidateOf[i] >>> 31, sticksOut = reaches[i] > limit ? 1 : 0;
            keys[found] = Float.floatToRawIntBits((float) (reaches[i] * scale)) + sticksOut;
            picks[found] = i;
            found += fresh;
            outside += fresh & sticksOut;
        }
        return outside;
    }

    /**
     * Real rows fill far fewer directions than they have columns. Gaussian rows in d directions have squared distances
     * whose variance is 2 / d times their mean squared, so the first pass gives an estimate of d.
     */
    private double effectiveDimension() {
        double sum = 0, sumOfSquares = 0;
        for (int i = 0; i < count; i++) {
            double reach = reaches[i] * scale, square = reach * reach;
            sum += square;
            sumOfSquares += square * square;
        }
        double relativeVariance = count * sumOfSquares / (sum * sum) - 1;
        return relativeVariance * dimension > 2 ? 2 / relativeVariance : dimension;
    }
}
