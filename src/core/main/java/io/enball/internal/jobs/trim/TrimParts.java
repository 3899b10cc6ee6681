package io.enball.internal.jobs.trim;

import io.enball.internal.ball.auto.Start;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.BallRunner;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.soft.SoftRunner;
import org.jspecify.annotations.Nullable;

/** The balls and the soft balls on the way to a trimmed one. */
record TrimParts(Job job) implements Parts {
    @Override
    public Incumbent ball(Rows rows, double tolerance) {
        return ball(rows, null, tolerance);
    }

    Incumbent ball(Rows rows, @Nullable Start start, double tolerance) {
        return BallRunner.ball(job.part(true), rows, start, tolerance);
    }

    double[] softCenter(Rows points, double outside, double tolerance) {
        return SoftRunner.center(job, points, outside, tolerance);
    }
}
