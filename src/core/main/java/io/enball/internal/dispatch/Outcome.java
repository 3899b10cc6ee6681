package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.proof.Incumbent;

/**
 * All that a solve found, used and did.
 *
 * @param finished whether the method reached its own goal
 */
public record Outcome(Incumbent best, Status status, boolean finished, Effort effort) {}
