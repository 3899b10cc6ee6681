package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.jobs.rank.HeldRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The proof of a cover: rows that lie far apart. Of k + 1 rows two must share a ball, so the least ball around any two bounds the
 * radius. And rows of which no two fit one ball bound the count.
 *
 * @param indices ascending
 * @param radius what any two need, rounded down; or the radius of one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Packing(int[] indices, double radius) {
    /** Moving rows apart may touch so many values. */
    private static final long MAX_WORK = 1L << 24;

    /** The largest ball alone. */
    static Packing largest(HeldRows rows) {
        int largest = IntStream.range(0, rows.size())
                .reduce((one, other) -> rows.radius(other) > rows.radius(one) ? other : one)
                .orElseThrow();
        return new Packing(new int[] {largest}, rows.radius(largest));
    }

    /** From farthest-first picks, which lie at least {@code closest} apart. Each in turn moves to the row farthest from the others. */
    static Packing spread(HeldRows rows, long[] picks, double closest, BooleanSupplier giveUp) {
        int[] indices = Arrays.stream(picks).mapToInt(pick -> (int) pick).toArray();
        double[] nearest = new double[rows.size()], second = new double[rows.size()];
        int[] owners = new int[rows.size()];
        long cost = (long) rows.values().length * indices.length;
        double least = closest;
        int[] best = indices.clone();
        for (long work = cost, idle = 0; work < MAX_WORK && idle < 3 && !giveUp.getAsBoolean(); work += cost) {
            Arrays.fill(nearest, Double.POSITIVE_INFINITY);
            for (int p = 0; p < indices.length; p++) {
                if (giveUp.getAsBoolean()) {
                    return of(best, least, rows);
                }
                for (int row = 0; row < rows.size(); row++) {
                    double span = span(rows, row, indices[p]);
                    second[row] = span < nearest[row] ? nearest[row] : Math.min(second[row], span);
                    owners[row] = span < nearest[row] ? p : owners[row];
                    nearest[row] = Math.min(nearest[row], span);
                }
            }
            double reached = Arrays.stream(indices)
                    .mapToDouble(index -> second[index])
                    .min()
                    .orElseThrow();
            idle = reached > least ? 0 : idle + 1;
            if (reached > least) {
                least = reached;
                best = indices.clone();
            }
            moveApart(rows, indices, nearest, second, owners, giveUp);
        }
        return of(best, least, rows);
    }

    private static Packing of(int[] indices, double span, HeldRows rows) {
        return new Packing(Arrays.stream(indices).sorted().toArray(), Margins.reachBelow(span / 2, rows.dimension()));
    }

    /** Moves each pick, the most crowded first, to the row farthest from the others and from those just moved, if that is farther. */
    private static void moveApart(
            HeldRows rows, int[] indices, double[] nearest, double[] second, int[] owners, BooleanSupplier giveUp) {
        double[] fromMoved = new double[rows.size()];
        Arrays.fill(fromMoved, Double.POSITIVE_INFINITY);
        for (int p : IntStream.range(0, indices.length)
                .boxed()
                .sorted(Comparator.comparingDouble(pick -> second[indices[pick]]))
                .toList()) {
            if (giveUp.getAsBoolean()) {
                return;
            }
            int target = indices[p];
            double farthest = Math.min(second[target], fromMoved[target]);
            for (int row = 0; row < rows.size(); row++) {
                double free = Math.min(owners[row] == p ? second[row] : nearest[row], fromMoved[row]);
                if (free > farthest) {
                    farthest = free;
                    target = row;
                }
            }
            for (int row = 0; row < rows.size() && target != indices[p]; row++) {
                fromMoved[row] = Math.min(fromMoved[row], span(rows, row, target));
            }
            indices[p] = target;
        }
    }

    /** The width that two different rows need. */
    private static double span(HeldRows rows, int one, int other) {
        int n = rows.dimension();
        return one == other
                ? 0
                : Lengths.distance(rows.values(), one * n, rows.values(), other * n, n)
                        + rows.radius(one)
                        + rows.radius(other);
    }
}
