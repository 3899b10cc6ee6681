package io.enball.internal.cover;

import io.enball.internal.proof.Context;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Improves a cover of some held rows by seeded moves, so that its answer repeats. */
final class CoverSearch {
    /** Radii count in the energy by the power 32, so that balls near the largest matter too.  */
    private static final int SQUARINGS = 5;

    /** A move that raises the energy by less than about this is kept. */
    private static final double TEMPERATURE = 0.5;

    /** One move in so many goes to any ball, and the rest to the largest. */
    private static final int ANY_BALL = 4;

    /** After so many moves for each ball with no gain, it starts afresh. */
    private static final long IDLE_MOVES_EACH = 40;

    /** To do without one more ball, while there is work left. */
    private static final int MOST_TRIES = 3;

    private final Partition partition;
    private final Context context;
    private final SplittableRandom random = new SplittableRandom(1);

    CoverSearch(Partition partition, Context context) {
        this.partition = partition;
        this.context = context;
    }

    /** From some centres, until the radius is small enough, or the work or the moves are spent. */
    Partition.State improve(double[][] centers, double enough, double work, double moves) {
        double begun = (double) partition.work(), end = begun + work;
        partition.start(centers);
        Partition.State current = partition.state().copy(), best = current;
        double leading = best.radius();
        for (long move = 0, idle = 0;
                move < moves
                        && centers.length > 1
                        && best.radius() > enough
                        && partition.work() < end
                        && !context.monitor().isStopped();
                move++) {
            if (++idle > IDLE_MOVES_EACH * centers.length && partition.work() < (3 * end + begun) / 4) {
                // Moves of one ball cannot mend an arrangement that is wrong throughout.
                partition.start(partition.anyRows(centers.length, random));
                current = partition.state().copy();
                leading = current.radius();
                idle = 0;
            }
            int crowded = random.nextInt(ANY_BALL) == 0 ? random.nextInt(centers.length) : current.largest();
            partition.move(random.nextInt(centers.length), partition.outerRow(crowded, random));
            Partition.State next = partition.state();
            double rise = energy(next, leading) - energy(current, leading);
            if (next.radius() < leading || rise < -TEMPERATURE * StrictMath.log(random.nextDouble())) {
                current = next.copy();
                idle = current.radius() < 0.999 * leading ? 0 : idle;
                leading = Math.min(leading, current.radius());
                best = current.radius() < best.radius() ? current : best;
            } else {
                partition.restore(current);
            }
        }
        return best;
    }

    private static double energy(Partition.State state, double best) {
        double energy = 0;
        for (double radius : state.radii()) {
            double term = radius / best;
            for (int k = 0; k < SQUARINGS; k++) {
                term *= term;
            }
            energy += term;
        }
        return energy;
    }

    /** The fewest balls that it finds within a radius, starting from a cover that is. */
    Partition.State reduce(Partition.State within, double radius, int least, double work, double movesEach) {
        Partition.State best = within;
        double end = partition.work() + work;
        // A step that fails with a little of the work is halved, and the last has all that is left.
        for (int step = Math.max(1, best.radii().length / 8), tries = 1;
                best.radii().length > least
                        && partition.work() < end
                        && !context.monitor().isStopped(); ) {
            int count = Math.max(least, best.radii().length - step);
            Partition.State fewer = improve(
                    tries == 1 ? largest(best, count) : withoutAny(best),
                    radius,
                    step > 1 ? work / 32 : end - partition.work(),
                    movesEach * count);
            if (fewer.radius() <= radius) {
                best = fewer;
                tries = 1;
            } else if (step > 1) {
                step /= 2;
            } else if (tries++ == MOST_TRIES) {
                break;
            }
        }
        return best;
    }

    private static double[][] largest(Partition.State state, int count) {
        return IntStream.range(0, state.radii().length)
                .boxed()
                .sorted(Comparator.comparingDouble(ball -> -state.radii()[ball]))
                .limit(count)
                .map(ball -> state.centers()[ball])
                .toArray(double[][]::new);
    }

    private double[][] withoutAny(Partition.State state) {
        int dropped = random.nextInt(state.radii().length);
        return IntStream.range(0, state.radii().length)
                .filter(ball -> ball != dropped)
                .mapToObj(ball -> state.centers()[ball])
                .toArray(double[][]::new);
    }
}
