package io.enball.internal.jobs.trim;

import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.PartSolves;
import io.enball.internal.jobs.soft.SoftRunner;

/** The balls and the soft balls on the way to a trimmed one. */
record TrimParts(Job job) implements Parts {
    @Override
    public Incumbent ball(Rows rows, double tolerance) {
        return new PartSolves(job, false).ball(rows, tolerance);
    }

    double[] softCenter(Rows points, double outside, double tolerance) {
        return SoftRunner.center(job, points, outside, tolerance);
    }
}
