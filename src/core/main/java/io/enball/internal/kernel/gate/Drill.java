package io.enball.internal.kernel.gate;

/** Races one vector loop against its twin on made-up data, which is also what gets it compiled. */
final class Drill {
    private static final long SLICE_NANOS = 2_000_000;

    /** A course is enough calls for an idle C2 to take up the loop. A busy one asks for more. */
    private static final int COURSE_ROUNDS = 700, COURSES = 4;

    private static final int TEST_ROUNDS = 4;

    /** A loop must beat its twin's best time this many times on end. */
    private static final int WINS = 3;

    private static final int RARE_EVERY = 64;

    private final Exercise vector;
    private final Exercise twin;
    /** The twin's time counts so many times. */
    private final int handicap;

    private long twinBest = Long.MAX_VALUE;
    private long rounds;
    private long failedTests;

    Drill(Exercise vector, Exercise twin, int handicap) {
        this.vector = vector;
        this.twin = twin;
        this.handicap = handicap;
    }

    long courses() {
        return rounds / COURSE_ROUNDS;
    }

    boolean isTrained() {
        return courses() >= COURSES;
    }

    long failedTests() {
        return failedTests;
    }

    /** Trains for a slice of time, or only tests. Returns whether the vector loop is now the quicker. */
    boolean run(boolean train) {
        long started = System.nanoTime();
        int wins = 0;
        for (int round = 0;
                wins > 0 || round < TEST_ROUNDS || (train && System.nanoTime() - started < SLICE_NANOS);
                round++) {
            if (rounds++ % RARE_EVERY == 0) {
                vector.rare();
                twin.rare();
            }
            // The twin runs more often, so that it is compiled first and the race is a fair one.
            for (int again = 0; again < 3; again++) {
                twinBest = Math.min(twinBest, time(twin));
            }
            wins = time(vector) < handicap * twinBest && courses() > 0 ? wins + 1 : 0;
            if (wins == WINS) {
                return true;
            }
        }
        failedTests += isTrained() ? 1 : 0;
        return false;
    }

    private static long time(Exercise exercise) {
        long started = System.nanoTime();
        exercise.round();
        return System.nanoTime() - started;
    }
}
