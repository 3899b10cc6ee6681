package io.enball.internal.kernel;

/** Races one vector loop against its twin on made-up data, which is also what gets it compiled. */
final class Drill {
private static final long SLICE_NANOS = 1_000_000;

/** Enough calls for C2 to take up the loop. After these, a run is only a short test. */
private static final int TRAINING_ROUNDS = 500, TEST_ROUNDS = 4;

/** A loop must win this many runs on end, so that one pause of its twin does not decide. */
private static final int WINS = 3;

/** Rare branches are shown this often. One that C2 has never seen would later send the loop back to the interpreter. */
private static final int RARE_EVERY = 64;

private final Exercise vector;
private final Exercise twin;
private long twinBest = Long.MAX_VALUE;
private long rounds;
private long failedTests;
private int wins;

Drill(Loop loop, int storage) {
vector = new Exercise(loop, storage, Family.VECTOR);
twin = new Exercise(loop, storage, Family.SCALAR);
}

boolean isTrained() { return rounds >= TRAINING_ROUNDS; }

long failedTests() { return failedTests; }

/** Returns whether the vector loop is now the quicker. */
boolean run() {
boolean test = isTrained();
long started = System.nanoTime(), best = Long.MAX_VALUE;
for (int round = 0; test ? round < TEST_ROUNDS : !isTrained() && System.nanoTime() - started < SLICE_NANOS; round++) {
if (rounds++ % RARE_EVERY == 0) {
vector.rare();
}
best = Math.min(best, time(vector));
// The twin runs more often, so that it is compiled first and the race is a fair one.
for (int again = 0; again < 3; again++) { twinBest = Math.min(twinBest, time(twin)); }
}
wins = test && best < twinBest ? wins + 1 : 0;
failedTests += test && wins == 0 ? 1 : 0;
return wins >= WINS;
}

private static long time(Exercise exercise) {
long started = System.nanoTime();
exercise.round();
return System.nanoTime() - started;
}
}
