package io.enball.internal.dispatch;

import io.enball.internal.kernel.gate.Usage;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Parts;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.scan.Distances;
import io.enball.internal.scan.RankedSource;
import io.enball.internal.scan.RemoteSource;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs a job that ranks rows, on this JVM's or on those of other machines, and gives it what it works with. */
record Ranked(Settings settings, RankedSource source, Context context, Supplier<Usage> usage) {
    static <T> T run(Settings settings, Rows rows, Monitor monitor, Function<Ranked, T> job) {
        Context context = settings.newContext(rows.isShared(), new Incumbent(monitor), monitor);
        try {
            rows.checkReadable();
            Distances source = Distances.of(rows, context.kernels(), context.workers());
            T result = job.apply(new Ranked(settings, source, context, context.kernels()::usage));
            source.release();
            rows.checkReadable();
            return result;
        } catch (InternalError fault) {
            throw rows.explain(fault);
        }
    }

    static Ranked remote(Settings settings, RemoteSource source, Monitor monitor) {
        return new Ranked(settings, source, settings.newContext(true, new Incumbent(monitor), monitor), source::usage);
    }

    Parts parts() {
        return new PartSolves(settings, context.monitor());
    }

    Effort effort() {
        return new Effort(
                settings.method(), usage.get(), context.workers().mostUsed(), source.count(), context.monitor());
    }
}
