package io.enball.internal.ball.proof;

import io.enball.internal.engine.rows.Rows;

/** Solves small problems on the way to a larger answer. They share its clock, and end early when it must. */
public interface Parts {
    Incumbent ball(Rows rows, double tolerance);
}
