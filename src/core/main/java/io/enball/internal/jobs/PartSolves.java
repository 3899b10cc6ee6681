package io.enball.internal.jobs;

import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.soft.SoftMethod;

/** Solves the balls on the way to a job's answer. Those that are {@code watched} count as its own passes, and reach its listener. */
record PartSolves(Job job, boolean watched) implements Parts {
    @Override
    public Incumbent ball(Rows rows, double tolerance) {
        return Dispatch.ball(watched ? job : job.part(true), rows, null, tolerance);
    }

    @Override
    public double[] softCenter(Rows points, double outside, double tolerance) {
        return job.part(true).ranking(points, tolerance, (source, context) -> {
            new SoftMethod(source, outside / points.count(), context).solve();
            return context.best().center();
        });
    }
}
