package io.enball.internal.engine.warmup;

import java.util.function.LongSupplier;

/** Races one vector loop against its twin on made-up data, which is also what gets it compiled. */
final class Race {
    /** On calls this short, a compiled loop takes 0.2 to 1.5 times its twin's time. One that is not, or that boxes its vectors, takes dozens of times. */
    private static final int HANDICAP = 3;

    /** No win counts before this turn, nor unless it is one of so many on end. */
    static final int FIRST_COUNTED_TURN = 3, WINS = 3;

    /** The first turns make the calls at which an idle C2 takes up a loop. */
    private static final int FIRST_TURNS = 4, FIRST_ROUNDS = 80;

    /** Later ones only keep it in C2's queue, which drops a method that rests for 50 ms, and asks for more calls while it is long. */
    private static final int LATER_ROUNDS = 4;

    /** The twin runs more often, so that it is compiled first and the race is a fair one. */
    private static final int TWIN_ROUNDS = 4;

    private final Exercise vector;
    private final Exercise twin;
    private final LongSupplier clock;
    private long twinBest = Long.MAX_VALUE;
    private long turns;

    Race(Exercise vector, Exercise twin, LongSupplier clock) {
        this.vector = vector;
        this.twin = twin;
        this.clock = clock;
    }

    long turns() {
        return turns;
    }

    /** Takes one turn. Returns whether the vector loop has won. */
    boolean run() {
        int rounds = turns++ < FIRST_TURNS ? FIRST_ROUNDS : LATER_ROUNDS;
        for (int round = 0, wins = 0; wins > 0 || round < rounds; round++) {
            if (round % 4 == 0) {
                vector.vary(round == 0 && (turns <= FIRST_TURNS || turns % 8 == 0));
            }
            wins = winsRound() && turns >= FIRST_COUNTED_TURN ? wins + 1 : 0;
            if (wins == WINS) {
                return true;
            }
        }
        return false;
    }

    private boolean winsRound() {
        for (int again = 0; again < TWIN_ROUNDS; again++) {
            twinBest = Math.min(twinBest, time(twin));
        }
        vector.idle();
        // A coarse clock may give the twin no time at all.
        return time(vector) <= HANDICAP * twinBest;
    }

    private long time(Exercise exercise) {
        long started = clock.getAsLong();
        exercise.round();
        return clock.getAsLong() - started;
    }
}
