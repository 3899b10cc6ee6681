package io.enball.internal.jobs.trim;

import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The exact trimmed ball of some held rows, for a small k. A smaller ball must leave out a row of every support found so far, so
 * it takes the first that is not yet met and tries each of its rows. Those supports are then the witnesses.
 */
public final class Branching {
    /** It is tried where a tree of supports of n + 1 rows has at most so many leaves: 8 rows in space, and 12 in the plane. */
    private static final double MAX_LEAVES = 1 << 20;

    /** It gives up after solving so many values, or looking at so many supports. */
    private static final long MAX_VALUES = 1L << 28, MAX_LOOKS = 1L << 26;

    private final long[] ids;
    private final int dimension;
    private final Monitor monitor;
    private final Function<int[], Witnesses.One> solver;
    private final List<Witnesses.One> found = new ArrayList<>();
    private final List<int[]> indices = new ArrayList<>();
    private final BitSet leftOut = new BitSet(), kept = new BitSet();
    private long values, looks;

    private Branching(long[] ids, int dimension, Monitor monitor, Function<int[], Witnesses.One> solver) {
        this.ids = ids;
        this.dimension = dimension;
        this.monitor = monitor;
        this.solver = solver;
    }

    public static boolean suits(long count, int dimension, long k) {
        return k <= 20 && Math.pow((double) Math.min(count, dimension + 1), (double) k) <= MAX_LEAVES;
    }

    /**
     * The witnesses are none if it gave up.
     *
     * @param ids of the rows, ascending
     * @param solver proves the smallest ball around the rows at some positions in that list, and takes note of its centre
     */
    public static Witnesses search(
            long[] ids, int dimension, int k, Monitor monitor, Function<int[], Witnesses.One> solver) {
        Branching tree = new Branching(ids, dimension, monitor, solver);
        return tree.branch(k, 0) ? Witnesses.of(tree.found) : Witnesses.NONE;
    }

    /** The supports before {@code from} are met. Returns false to give up. */
    private boolean branch(int mayGo, int from) {
        int unmet = from;
        while (unmet < indices.size() && isMet(indices.get(unmet))) {
            unmet++;
        }
        looks += unmet - from + 1;
        if (values > MAX_VALUES || looks > MAX_LOOKS || monitor.isStopped()) {
            return false;
        }
        if (unmet == indices.size()) {
            solveTheRest();
        }
        // Once a row has been tried, the later branches keep it.
        int[] tried = mayGo == 0
                ? new int[0]
                : Arrays.stream(indices.get(unmet))
                        .filter(index -> !kept.get(index))
                        .toArray();
        for (int index : tried) {
            leftOut.set(index);
            if (!branch(mayGo - 1, unmet + 1)) {
                return false;
            }
            leftOut.clear(index);
            kept.set(index);
        }
        Arrays.stream(tried).forEach(kept::clear);
        return true;
    }

    private boolean isMet(int[] support) {
        for (int index : support) {
            if (leftOut.get(index)) {
                return true;
            }
        }
        return false;
    }

    private void solveTheRest() {
        int[] rest = IntStream.range(0, ids.length)
                .filter(index -> !leftOut.get(index))
                .toArray();
        values += (long) rest.length * dimension;
        found.add(solver.apply(rest));
        indices.add(Arrays.stream(found.getLast().rows())
                .mapToInt(id -> Arrays.binarySearch(ids, id))
                .toArray());
    }
}
