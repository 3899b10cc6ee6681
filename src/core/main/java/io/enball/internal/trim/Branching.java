package io.enball.internal.trim;

import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Parts;
import io.enball.internal.scan.HeldRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The exact trimmed ball of some held rows, for a small k. A smaller ball must leave out a row of every support found so far, so
 * it takes the first that is not yet met and tries each of its rows. Those supports are then the witnesses.
 */
final class Branching {
    /** It is tried where a tree of supports of n + 1 rows has at most so many leaves: 8 rows in space, and 12 in the plane. */
    private static final double MOST_LEAVES = 1 << 20;

    /** It gives up after solving so many values, or looking at so many supports. */
    private static final long MOST_VALUES = 1L << 28, MOST_LOOKS = 1L << 26;

    private final HeldRows rows;
    private final Parts parts;
    private final Context context;
    private final Consumer<double[]> centers;
    private final List<Witnesses.One> found = new ArrayList<>();
    private final List<int[]> places = new ArrayList<>();
    private final BitSet leftOut = new BitSet(), kept = new BitSet();
    private long values, looks;

    private Branching(HeldRows rows, Parts parts, Context context, Consumer<double[]> centers) {
        this.rows = rows;
        this.parts = parts;
        this.context = context;
        this.centers = centers;
    }

    static boolean suits(long count, int dimension, long k) {
        return k <= 20 && Math.pow((double) Math.min(count, dimension + 1), (double) k) <= MOST_LEAVES;
    }

    /** Offers the centre of each ball on the way. The witnesses are none if it gave up. */
    static Witnesses search(HeldRows rows, int k, Parts parts, Context context, Consumer<double[]> centers) {
        Branching tree = new Branching(rows, parts, context, centers);
        return tree.branch(k, 0) ? Witnesses.of(tree.found) : Witnesses.NONE;
    }

    /** The supports before {@code from} are met. Returns false to give up. */
    private boolean branch(int mayGo, int from) {
        int unmet = from;
        while (unmet < places.size() && isMet(places.get(unmet))) {
            unmet++;
        }
        looks += unmet - from + 1;
        if (values > MOST_VALUES || looks > MOST_LOOKS || context.monitor().isStopped()) {
            return false;
        }
        if (unmet == places.size()) {
            solveTheRest();
        }
        // Once a row has been tried, the later branches keep it.
        int[] tried = mayGo == 0
                ? new int[0]
                : Arrays.stream(places.get(unmet))
                        .filter(place -> !kept.get(place))
                        .toArray();
        for (int place : tried) {
            leftOut.set(place);
            if (!branch(mayGo - 1, unmet + 1)) {
                return false;
            }
            leftOut.clear(place);
            kept.set(place);
        }
        Arrays.stream(tried).forEach(kept::clear);
        return true;
    }

    private boolean isMet(int[] support) {
        for (int place : support) {
            if (leftOut.get(place)) {
                return true;
            }
        }
        return false;
    }

    private void solveTheRest() {
        HeldRows rest = rows.only(IntStream.range(0, rows.size())
                .filter(place -> !leftOut.get(place))
                .toArray());
        Incumbent ball = parts.ball(rest.rows(), context.tolerance() / 2);
        values += rest.values().length;
        centers.accept(ball.center());
        found.add(Witnesses.One.of(ball, rest));
        places.add(Arrays.stream(found.getLast().rows()).mapToInt(rows::placeOf).toArray());
    }
}
