package io.enball.internal.jobs.cover;

import java.util.SplittableRandom;

/** Improves a cover of some held rows by seeded moves, so that its answer repeats. */
final class CoverSearch {
    /** Radii count in the energy by the power 32, so that balls near the largest matter too. */
    private static final int SQUARINGS = 5;

    /** A move that raises the energy by less than about this is kept. */
    private static final double TEMPERATURE = 0.5;

    /** One move in so many goes to any ball, and the rest to the largest. */
    private static final int ANY_BALL = 4;

    /** After so many moves for each ball with no gain, it starts afresh. */
    private static final long IDLE_MOVES_EACH = 40;

    /** The ball to move is the smallest of up to this many random ones. Among thousands of balls, most cannot be spared. */
    private static final int MAX_DRAWS = 6, BALLS_PER_DRAW = 64;

    private final Partition partition;
    private final SplittableRandom random = new SplittableRandom(1);

    /** How long a search may go on: in values touched, and in moves for each ball. */
    record Budget(double work, double movesEach) {
        static final Budget NONE = new Budget(0, 0);
    }

    /** Centres, and the radius that holds the rows from them. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Layout(double[][] centers, double radius) {}

    CoverSearch(Partition partition) {
        this.partition = partition;
    }

    /** These centres, each moved to the middle of its rows. */
    Layout settle(double[][] centers) {
        partition.start(centers);
        return new Layout(
                partition.shares().savedCenters(),
                partition.isStopped() ? Double.POSITIVE_INFINITY : partition.radius());
    }

    /** Goes on from the last layout that was settled, until the radius is small enough or the budget is spent. */
    Layout shrink(double enough, Budget budget) {
        Run run = new Run(budget);
        Shares best = partition.shares();
        double least = partition.radius();
        while (least > enough && run.step(Double.NaN)) {
            if (partition.radius() < least) {
                least = partition.radius();
                best = partition.shares();
                best.save();
            }
        }
        return new Layout(best.savedCenters(), least);
    }

    /** Goes on from the last layout, which must be within the radius already. Whenever all its balls are within the radius, it drops one. */
    double[][] reduce(double radius, int least, Budget budget) {
        Run run = new Run(budget);
        Shares best = partition.shares();
        for (boolean first = true; !partition.isStopped(); first = false) {
            if (first || partition.radius() <= radius) {
                best = partition.shares();
                best.save();
                if (best.count() <= Math.max(1, least) || partition.work() >= run.end) {
                    break;
                }
                partition.drop(spare());
                best.commit();
                run.begin();
            } else if (!run.step(radius)) {
                break;
            }
        }
        return best.savedCenters();
    }

    private int anyBall() {
        int ball = random.nextInt(partition.shares().capacity());
        while (!partition.shares().exists(ball)) {
            ball = random.nextInt(partition.shares().capacity());
        }
        return ball;
    }

    private int spare() {
        Shares shares = partition.shares();
        int ball = anyBall();
        for (int draws = Math.min(MAX_DRAWS, shares.count() / BALLS_PER_DRAW); draws > 1; draws--) {
            int other = anyBall();
            ball = shares.radius(other) < shares.radius(ball) ? other : ball;
        }
        return ball;
    }

    /** Annealing, for one number of balls at a time. */
    private final class Run {
        private final Budget budget;
        private final double end, lastRestart;
        private double leading;
        private long moves, idle;

        Run(Budget budget) {
            this.budget = budget;
            end = partition.work() + budget.work();
            lastRestart = end - budget.work() / 4;
            begin();
        }

        void begin() {
            leading = partition.radius();
            moves = 0;
            idle = 0;
        }

        /** Tries one move, or returns false if there are to be no more. The energy is relative to the aim, or if that is NaN to the best radius so far. */
        boolean step(double aim) {
            int count = partition.shares().count();
            if (count < 2
                    || moves++ >= budget.movesEach() * count
                    || partition.work() >= end
                    || partition.isStopped()) {
                return false;
            }
            if (++idle > IDLE_MOVES_EACH * count && partition.work() < lastRestart) {
                // Moves of one ball cannot mend an arrangement that is wrong throughout.
                partition.start(partition.anyRows(count, random));
                leading = partition.radius();
                idle = 0;
                return !partition.isStopped();
            }
            Shares shares = partition.shares();
            int crowded = random.nextInt(ANY_BALL) == 0 ? anyBall() : shares.largest();
            partition.move(spare(), partition.outerRow(crowded, random));
            double rise = 0, scale = Double.isNaN(aim) ? leading : aim;
            for (Shares.Before before : shares.journal()) {
                rise += energy(shares.radius(before.ball()) / scale) - energy(before.radius() / scale);
            }
            if (partition.radius() < leading || rise < -TEMPERATURE * StrictMath.log(random.nextDouble())) {
                shares.commit();
                idle = partition.radius() < 0.999 * leading ? 0 : idle;
                leading = Math.min(leading, partition.radius());
            } else {
                partition.undo();
            }
            return !partition.isStopped();
        }
    }

    private static double energy(double ratio) {
        double term = ratio;
        for (int k = 0; k < SQUARINGS; k++) {
            term *= term;
        }
        return term;
    }
}
