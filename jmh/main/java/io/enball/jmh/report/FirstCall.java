package io.enball.jmh.report;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.Status;
import io.enball.jmh.data.FlatPoints;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Times the first call of a fresh JVM, and prints it in milliseconds. It uses nothing that release 0.1.0 lacks, and
 * nothing before the clock starts that would warm a part of the solve.
 *
 * <p>Arguments: {@code arrays}, {@code segment} or {@code miniball}; m; n.
 */
final class FirstCall {
    private FirstCall() {}

    public static void main(String[] arguments) {
        String form = arguments[0];
        int count = Integer.parseInt(arguments[1]), dimension = Integer.parseInt(arguments[2]);
        double[][] rows = new double[form.equals("arrays") ? count : 0][];
        double[] flat = new double[form.equals("arrays") ? 0 : count * dimension];
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < count; i++) {
            double[] row = gaussian(dimension, random);
            if (rows.length > 0) {
                rows[i] = row;
            } else {
                System.arraycopy(row, 0, flat, i * dimension, dimension);
            }
        }
        MemorySegment segment = form.equals("segment") ? copy(MemorySegment.ofArray(flat), Arena.global()) : null;
        System.gc();
        long started = System.nanoTime();
        boolean solved = form.equals("miniball") ? Peer.solve(flat, dimension) : Ours.solve(rows, segment, dimension);
        double millis = (System.nanoTime() - started) / 1e6;
        if (!solved) {
            throw new IllegalStateException("no optimal ball");
        }
        System.out.println(millis);
    }

    private static double[] gaussian(int dimension, SplittableRandom random) {
        double[] row = new double[dimension];
        for (int j = 0; j < dimension; j++) {
            row[j] = random.nextGaussian();
        }
        return row;
    }

    /** A class of its own, so that the library's classes load within the timed call. */
    private static final class Ours {
        static boolean solve(double[][] rows, @Nullable MemorySegment segment, int dimension) {
            return (segment == null ? Enball.solve(rows) : Enball.solve(BallSet.ofDoubles(segment, dimension))).status()
                    == Status.OPTIMAL;
        }
    }

    private static final class Peer {
        static boolean solve(double[] flat, int dimension) {
            return new FlatPoints(flat, dimension).miniballRadius() > 0;
        }
    }

    private static MemorySegment copy(MemorySegment values, Arena arena) {
        return arena.allocate(values.byteSize(), Double.BYTES).copyFrom(values);
    }
}
