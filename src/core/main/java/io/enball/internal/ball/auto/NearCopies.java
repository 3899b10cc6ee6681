package io.enball.internal.ball.auto;

import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.Scan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Rows that repeat with a jitter would fill a batch with a few distinct ones, and make the working set ill-conditioned. So only the farthest of each
 * cluster is taken, and the next scan returns more. Any other that still sticks out comes in a later round.
 */
final class NearCopies {
    /** Rows within this share of the radius are near copies. */
    private static final double NEAR = 1e-4;

    /** A batch grows by at most this factor in a round. */
    private static final int MOST_GROWTH = 8;

    /** A support with many rows in one cluster would gain only one a round, so the thinning ends after so many. */
    private static final int MOST_ROUNDS = 24;

    /** A key is a distance, whose last bits give way to the row's index in the batch. */
    private static final long INDEX = (1 << 22) - 1;

    private final LocalSource source;
    private final double[] row, other;

    /** How many rows of the last batch there were to each cluster. */
    private int crowding = 1;

    private int rounds;
    private boolean absent;

    NearCopies(LocalSource source) {
        this.source = source;
        row = new double[source.dimension()];
        other = new double[source.dimension()];
    }

    boolean isAtWork() {
        return !absent;
    }

    /** The rows to ask for, to get so many distinct ones. */
    int enlarge(int batch) {
        return absent
                ? batch
                : Math.max(batch, (int) Math.min((long) batch * crowding, Sizes.BATCH_VALUES / row.length));
    }

    /** The very farthest row is always kept. Once a batch shows few near copies, it looks no more. */
    Batch thin(Scan scan, double[] center, double bound, int limit) {
        Batch batch = scan.farthest();
        if (absent || batch.size() == 0) {
            return batch;
        }
        long[] keys = sortedKeys(scan, center);
        IntStream.Builder found = IntStream.builder();
        addLeaders(scan, keys, 0, keys.length, found);
        int[] leaders = found.build().toArray();
        boolean allStickOut = Arrays.stream(scan.reaches()).allMatch(reach -> reach > bound);
        crowding = Math.min(batch.size() / leaders.length, allStickOut ? MOST_GROWTH * crowding : crowding + 1);
        absent = crowding == 1 || ++rounds == MOST_ROUNDS;
        return absent && batch.size() <= limit
                ? batch
                : batch.only(Arrays.stream(leaders)
                        .boxed()
                        .sorted(Comparator.comparingDouble(k -> -scan.reaches()[k]))
                        .limit(limit)
                        .mapToInt(k -> k)
                        .sorted()
                        .toArray());
    }

    /** Sorts by the distance from a point off the centre, which puts near copies side by side. */
    private long[] sortedKeys(Scan scan, double[] center) {
        SplittableRandom random = new SplittableRandom(1);
        double step = scan.radius() / Math.sqrt(row.length);
        Arrays.setAll(row, j -> center[j] + step * random.nextDouble(-1, 1));
        double[] distances = source.distances(scan.farthest(), row);
        long[] keys = new long[distances.length];
        Arrays.setAll(keys, k -> (Double.doubleToRawLongBits(distances[k]) & ~INDEX) | k);
        Arrays.sort(keys);
        return keys;
    }

    /** A range counts as a cluster if its ends are near. Otherwise it is cut at the widest gap in its middle half. */
    private void addLeaders(Scan scan, long[] keys, int from, int to, IntStream.Builder leaders) {
        if (to - from == 1 || areNear(scan, keys[from], keys[to - 1])) {
            int leader = (int) (keys[from] & INDEX);
            for (int at = from + 1; at < to; at++) {
                int k = (int) (keys[at] & INDEX);
                leader = scan.reaches()[k] > scan.reaches()[leader] ? k : leader;
            }
            leaders.add(leader);
            return;
        }
        int cut = (from + to) >>> 1, margin = (to - from) / 4;
        for (int at = from + 1 + margin; at < to - margin; at++) {
            cut = keys[at] - keys[at - 1] > keys[cut] - keys[cut - 1] ? at : cut;
        }
        addLeaders(scan, keys, from, cut, leaders);
        addLeaders(scan, keys, cut, to, leaders);
    }

    private boolean areNear(Scan scan, long first, long last) {
        double near = NEAR * scan.radius();
        if (!(Double.longBitsToDouble(last) - Double.longBitsToDouble(first) <= near)) {
            return false;
        }
        Batch batch = scan.farthest();
        batch.rows().copyRow(batch.positions()[(int) (first & INDEX)], row, 0);
        batch.rows().copyRow(batch.positions()[(int) (last & INDEX)], other, 0);
        double sum = 0;
        for (int j = 0; j < row.length && sum < near * near; j++) {
            sum += (row[j] - other[j]) * (row[j] - other[j]);
        }
        return sum < near * near;
    }
}
