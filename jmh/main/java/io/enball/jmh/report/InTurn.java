package io.enball.jmh.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Times some tasks in turn, many times over, in this JVM. Neighbouring turns meet the same machine, so their ratio holds
 * to a few percent where separate forks differ by half.
 */
final class InTurn {
    private static final long WARM_UP_NANOS = 6_000_000_000L, MEASURED_NANOS = 4_000_000_000L;

    /** By round and task, in nanoseconds. */
    private final List<double[]> rounds = new ArrayList<>();

    /** {@code before} runs before each round, and is not timed. */
    InTurn(Runnable before, List<Runnable> tasks) {
        long started = System.nanoTime();
        for (long now = started; now - started < WARM_UP_NANOS + MEASURED_NANOS; now = System.nanoTime()) {
            double[] times = new double[tasks.size()];
            before.run();
            for (int task = 0; task < times.length; task++) {
                long from = System.nanoTime();
                tasks.get(task).run();
                times[task] = (double) (System.nanoTime() - from);
            }
            if (now - started >= WARM_UP_NANOS) {
                rounds.add(times);
            }
        }
    }

    /** One task made of so many calls, each too short to time alone. */
    static Runnable repeated(int calls, Runnable call) {
        return () -> {
            for (int made = 0; made < calls; made++) {
                call.run();
            }
        };
    }

    double medianNanos(int task) {
        return median(times -> times[task]);
    }

    /** The median of one task's time over another's in the same round. */
    double ratio(int task, int other) {
        return median(times -> times[task] / times[other]);
    }

    private double median(ToDoubleFunction<double[]> figure) {
        return rounds.stream().mapToDouble(figure).sorted().toArray()[rounds.size() / 2];
    }
}
