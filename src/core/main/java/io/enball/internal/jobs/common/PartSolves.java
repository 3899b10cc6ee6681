package io.enball.internal.jobs.common;

import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.engine.rows.Rows;

/** Solves the balls on the way to a job's answer. Those that are {@code watched} count as its own passes, and reach its listener. */
public record PartSolves(Job job, boolean watched) implements Parts {
    @Override
    public Incumbent ball(Rows rows, double tolerance) {
        return BallRunner.ball(watched ? job : job.part(true), rows, null, tolerance);
    }
}
