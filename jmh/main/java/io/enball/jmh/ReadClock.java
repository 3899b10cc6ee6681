package io.enball.jmh;

import java.lang.foreign.MemorySegment;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times a read before each timed call, so that both see the same machine. JMH reports the totals. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class ReadClock {
    public long reads;
    public double readMillis;

    @SuppressWarnings("UnusedVariable") // Keeps the sum from being optimised away.
    private volatile double sum;

    @Setup(Level.Iteration)
    public void reset() {
        reads = 0;
        readMillis = 0;
    }

    void read(MemorySegment segment, ForkJoinPool pool) {
        long start = System.nanoTime();
        sum = Read.sum(segment, pool);
        readMillis += (System.nanoTime() - start) / 1e6;
        reads++;
    }
}
