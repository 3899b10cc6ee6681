package io.enball.internal.entry.python;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.entry.Internals;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.live.EarthLive;
import io.enball.internal.jobs.live.FlatLive;
import io.enball.internal.jobs.live.Live;
import java.util.concurrent.ForkJoinPool;

/** A live ball or circle for Python. No method is overloaded, since choosing between those would cost more than a step. */
public final class LiveCall {
    private final Live live;
    private final Metric metric;

    public LiveCall(String fields) {
        Arguments given = new Arguments(fields);
        metric = given.metric();
        // An idle pool's threads end by themselves.
        Job job = Outcome.live(Internals.get()
                .settingsOf(
                        Call.solverOf(given, given.has("threads") ? new ForkJoinPool(given.count("threads")) : null)));
        Validation.checkDimension(given.integer("dimension"));
        live = metric == Metric.EARTH
                ? new EarthLive(job)
                : new FlatLive(job, Element.valueOf(given.text("type")), given.count("dimension"));
    }

    public long add(double[] row, double radius) {
        return live.add(row, radius);
    }

    public void remove(long id) {
        live.remove(id);
    }

    public int count() {
        return live.count();
    }

    public double radius() {
        return live.radius();
    }

    public boolean contains(double[] point) {
        return live.contains(point);
    }

    public double[] center(int dimension) {
        double[] center = new double[dimension];
        live.copyCenter(center);
        return center;
    }

    /** As {@link Fields}. */
    public double[] ball() {
        return Fields.of(Outcome.of(live, metric));
    }
}
