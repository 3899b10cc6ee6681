package io.enball.jmh.report;

import io.enball.BallSet;
import io.enball.Method;
import io.enball.Rbf;
import io.enball.Solver;
import io.enball.Statistics;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Solves one job again and again in a fresh JVM. It prints four times in milliseconds: the first call, the first ten, the solving before the
 * vector loops did most of a call's work, and the median of the last five calls. It uses nothing that release 0.4.0 lacks.
 */
final class FirstSeconds {
    private static final int FIRST = 10, LAST = 5;
    private static final double MIN_MILLISECONDS = 8000;

    /** The rows are Gaussian. */
    enum Job {
        SEGMENT("float64 segment, 100,000 x 1,000", 100_000, 1000),
        FLOATS("`float[]`, 250,000 x 768", 250_000, 768),
        GROUPS("2,000 groups of 64 x 256", 128_000, 256),
        NEWTON("Algorithm 2, 200,000 x 200", 200_000, 200),
        RBF("The RBF ball, 20,000 x 256", 20_000, 256);

        final String title;
        private final int count, dimension;

        Job(String title, int count, int dimension) {
            this.title = title;
            this.count = count;
            this.dimension = dimension;
        }
    }

    private final Job job;
    private final MemorySegment doubles;
    private final float[] floats;
    private final long[] starts = new long[2001];

    private FirstSeconds(Job job) {
        this.job = job;
        boolean wide = job == Job.SEGMENT || job == Job.NEWTON;
        doubles = Arena.global().allocate(wide ? 8L * job.count * job.dimension : 0, 64);
        floats = new float[wide ? 0 : job.count * job.dimension];
        SplittableRandom random = new SplittableRandom(1);
        double[] block = new double[wide ? 1_000_000 : 0];
        for (long at = 0; at < doubles.byteSize(); at += 8L * block.length) {
            for (int k = 0; k < block.length; k++) {
                block[k] = random.nextGaussian();
            }
            MemorySegment.copy(block, 0, doubles, ValueLayout.JAVA_DOUBLE, at, block.length);
        }
        for (int k = 0; k < floats.length; k++) {
            floats[k] = (float) random.nextGaussian();
        }
        for (int group = 0; group < starts.length; group++) {
            starts[group] = 64L * group;
        }
    }

    private Statistics solve() {
        Solver solver = Solver.builder()
                .method(job == Job.NEWTON ? Method.INEXACT_NEWTON : Method.AUTO)
                .build();
        BallSet rows =
                floats.length > 0 ? BallSet.of(floats, job.dimension) : BallSet.ofDoubles(doubles, job.dimension);
        if (job == Job.GROUPS) {
            return solver.solveEach(rows, starts).statistics();
        }
        return job == Job.RBF
                ? solver.solveRbf(rows, Rbf.scaled(), 0.05).statistics()
                : solver.solve(rows).statistics();
    }

    public static void main(String[] arguments) {
        FirstSeconds run = new FirstSeconds(Job.valueOf(arguments[0]));
        double first = 0, firstTen = 0, plain = Double.NaN, total = 0;
        double[] last = new double[LAST];
        for (int call = 0; call < FIRST + LAST || total < MIN_MILLISECONDS; call++) {
            long started = System.nanoTime();
            Statistics statistics = run.solve();
            double taken = (System.nanoTime() - started) / 1e6;
            if (!statistics.finished()) {
                throw new IllegalStateException(statistics.toString());
            }
            if (Double.isNaN(plain) && statistics.vectorShare() > 0.5) {
                plain = total + taken * (1 - statistics.vectorShare());
            }
            total += taken;
            first = call == 0 ? total : first;
            firstTen = call < FIRST ? total : firstTen;
            last[call % LAST] = taken;
        }
        Arrays.sort(last);
        System.out.println(first + " " + firstTen + " " + plain + " " + last[LAST / 2]);
    }
}
