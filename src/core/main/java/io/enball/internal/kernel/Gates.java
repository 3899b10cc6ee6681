package io.enball.internal.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Which vector loops this JVM uses. Vector code is many times slower than plain Java until C2 has compiled it, so a gate
 * opens only when its loop has beaten its twin in a {@link Drill}. Solves lend a small share of their own threads' time
 * to the drills of the loops that they need. Thread-safe.
 */
public final class Gates {
/** A meter reports once in 2^17 values, naming the gate that it was passing: a sample of where the work is. */
static final int TICK_BITS = 17;

/** About half a second of plain work. A program that does less would not earn back the Vector API's start. */
private static final long GRACE_TICKS = 3000;

/** A few milliseconds of work lie between two drills. */
private static final long TICKS_PER_DRILL = 24;

private static final AtomicInteger BUSY = new AtomicInteger();
private static final long[] DEMAND = new long[Long.SIZE];
private static volatile long open;
private static long wanted;
private static long ticks;
private static long nextDrill = GRACE_TICKS;

private Gates() {}

/** A bit for each open gate. */
static long open() { return open; }

/** A tick that meets another thread's is dropped, so that no solve ever waits. */
static void tick(int gate, long count) {
if (((wanted | 1L << gate) & ~open) == 0 || !BUSY.compareAndSet(0, 1)) { return; }
try {
wanted |= 1L << gate;
DEMAND[gate] += count;
ticks += count;
if (ticks >= nextDrill) {
nextDrill = ticks + TICKS_PER_DRILL;
open |= Coach.drillOne(wanted & ~open, DEMAND, ticks);
}
} finally {
BUSY.set(0);
}
}

/** Drills every loop until all gates are open, none has opened for a while, or the thread is interrupted. */
public static void openAll() {
long lastProgress = System.nanoTime();
while (Family.best() == Family.SWITCHING && (Coach.allGates() & ~open) != 0 && System.nanoTime() - lastProgress < Coach.PATIENCE_NANOS && !Thread.currentThread().isInterrupted()) {
boolean training = false;
if (BUSY.compareAndSet(0, 1)) {
try {
long opened = Coach.drillEach(Coach.allGates() & ~open);
open |= opened;
training = opened != 0 || Coach.isTraining(Coach.allGates() & ~open);
} finally {
BUSY.set(0);
}
}
if (training) { lastProgress = System.nanoTime(); } else { LockSupport.parkNanos(10_000_000); }
}
}
}
