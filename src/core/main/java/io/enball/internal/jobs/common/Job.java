package io.enball.internal.jobs.common;

import io.enball.Method;
import io.enball.Status;
import io.enball.internal.ball.auto.Start;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.warmup.Usage;
import io.enball.internal.jobs.rank.LocalRanks;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One call of the API. It owns the monitor, opens the source, counts what was used, and names the status. */
public final class Job {
    private final Settings settings;

    private final Monitor monitor;
    private final boolean mayShare;
    private final Usage none;
    private Method method;
    private Usage usage;
    private int threads = 1;
    private long count;
    private boolean ranItsCourse;

    public Job(Settings settings) {
        this(settings, new Monitor(settings.limitNanos(), settings.observer(), settings.clock()), true);
    }

    private Job(Settings settings, Monitor monitor, boolean mayShare) {

        this.settings = settings;
        this.monitor = monitor;
        this.mayShare = mayShare;
        method = settings.method();
        none = new Usage(settings.loopChoice(), 0, 0);
        usage = none;
    }

    /** One whose listener is never called. */
    public static Job unwatched(Settings settings) {
        return new Job(settings, new Monitor(settings.limitNanos(), null, settings.clock()), true);
    }

    /** Starts the clock and the counts afresh, for the next solve of a refit. */
    public void restart() {
        monitor.restart();
        usage = none;
        threads = 1;
    }

    /** Where the ordinary ball's solve begins, if the question or the settings say. */
    public @Nullable Start startFor(Rows rows, @Nullable Start earlier) {
        Start start =
                earlier != null || settings.firstIterate() == null ? earlier : Start.cold(settings.firstIterate());
        int dimension = rows.dimension();
        if (start != null && start.center().length != dimension) {
            throw new IllegalArgumentException(
                    "the start has " + start.center().length + " coordinates, but the rows have " + dimension);
        }
        return start;
    }

    /** A report of this job as it now is, with the work of some kernels that are still in use. */
    public Job snapshot(Usage more, int mostThreads) {
        Job copy = new Job(settings, monitor, mayShare);
        copy.used(usage.plus(more), Math.max(threads, mostThreads));
        copy.count = count;
        return copy;
    }

    /** A solve on the way to this one's answer. It has the same clock and the same stop, and no listener. */
    public Job part(boolean mayUseThreads) {
        return new Job(settings, monitor.forPart(), mayShare && mayUseThreads);
    }

    /** Adds a part's counters to this job's. The part worked on the given share of the rows. */
    public synchronized void absorb(Job part, double share) {
        monitor.addPart(part.monitor, share);
        used(part.usage, part.threads);
    }

    Context newContext(boolean shared, double tolerance, Incumbent best) {
        return new Context(
                tolerance, new Kernels(settings.loopChoice()), settings.newWorkers(shared && mayShare), best, monitor);
    }

    /** Runs a method that ranks the rows. */
    public <T> T ranking(Rows rows, double tolerance, BiFunction<LocalRanks, Context, T> method) {
        return reading(rows, rows.count(), tolerance, context -> {
            LocalRanks source = LocalRanks.of(rows, context.kernels(), context.workers());
            T found = method.apply(source, context);
            source.release();
            return found;
        });
    }

    /** Runs a method on so many rows, and turns a failure of their memory, if they have any, into a clear error. */
    public <T> T reading(@Nullable Rows memory, long rows, double tolerance, Function<Context, T> method) {
        Context context = newContext(memory == null || memory.isShared(), tolerance, new Incumbent(monitor));
        try {
            checkReadable(memory);
            T found = method.apply(context);
            checkReadable(memory);
            used(context.kernels().usage(), context.workers().mostUsed());
            count = rows;
            return found;
        } catch (InternalError fault) {
            throw memory == null
                    ? new IllegalStateException("the data could not be read", fault)
                    : memory.explain(fault);
        }
    }

    private static void checkReadable(@Nullable Rows memory) {
        if (memory != null) {
            memory.checkReadable();
        }
    }

    /** The same for rows that other machines hold. */
    public <T> T remotely(RemoteSource source, double tolerance, Function<Context, T> method) {
        Context context = newContext(true, tolerance, new Incumbent(monitor));
        T found = method.apply(context);
        used(source.usage(), context.workers().mostUsed());
        count = source.count();
        return found;
    }

    public void used(Usage more, int mostThreads) {
        usage = usage.plus(more);
        threads = Math.max(threads, mostThreads);
    }

    public void setCount(long rows) {
        count = rows;
    }

    /** For a method whose goal is to reach the end of its schedule, whatever the gap is there. */
    void setRanItsCourse(boolean reached) {
        ranItsCourse = reached;
    }

    /** Marks the job as a search, which is finished when it has run to its end, whatever the gap is. */
    public void markSearch() {
        method = Method.AUTO;
        ranItsCourse = true;
    }

    public Status status(boolean proved) {
        return Promise.statusOf(proved, monitor.stop());
    }

    /** Whether the method reached its own goal. */
    public boolean finished(boolean proved) {
        return proved || (ranItsCourse && monitor.stop() == null);
    }

    public Settings settings() {
        return settings;
    }

    public double tolerance() {
        return settings.tolerance();
    }

    public Monitor monitor() {
        return monitor;
    }

    public Method method() {
        return method;
    }

    public Usage usage() {
        return usage;
    }

    public int threads() {
        return threads;
    }

    public long count() {
        return count;
    }
}
