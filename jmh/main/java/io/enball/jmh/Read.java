package io.enball.jmh;

import io.enball.internal.engine.run.Workers;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** A read: the sum of a segment, with vectors, in the fastest way found. That is four streams for each thread. */
final class Read {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();
    private static final int CHUNK_BYTES = 1 << 20;

    private Read() {}

    /** Leaves out the last few bytes, which fill no vector. Any bits sum as quickly, so float32 needs no other loop. */
    static double sum(MemorySegment segment, ForkJoinPool pool) {
        Workers workers = new Workers(pool);
        double[] sums = new double[(int) Math.ceilDiv(segment.byteSize(), CHUNK_BYTES)];
        workers.run(sums.length, segment.byteSize() / Double.BYTES, (unused, chunk) -> {
            long start = (long) chunk * CHUNK_BYTES;
            sums[chunk] = sum(
                    segment,
                    start,
                    (int) Math.min(CHUNK_BYTES, segment.byteSize() - start) / 4 & -DOUBLES.vectorByteSize());
        });
        return Arrays.stream(sums).sum();
    }

    private static double sum(MemorySegment segment, long start, int quarter) {
        DoubleVector a = DoubleVector.zero(DOUBLES), b = a, c = a, d = a;
        for (int at = 0; at < quarter; at += DOUBLES.vectorByteSize()) {
            a = a.add(DoubleVector.fromMemorySegment(DOUBLES, segment, start + at, ORDER));
            b = b.add(DoubleVector.fromMemorySegment(DOUBLES, segment, start + quarter + at, ORDER));
            c = c.add(DoubleVector.fromMemorySegment(DOUBLES, segment, start + 2L * quarter + at, ORDER));
            d = d.add(DoubleVector.fromMemorySegment(DOUBLES, segment, start + 3L * quarter + at, ORDER));
        }
        return a.add(b).add(c.add(d)).reduceLanes(VectorOperators.ADD);
    }
}
