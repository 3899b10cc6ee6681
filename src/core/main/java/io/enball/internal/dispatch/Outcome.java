package io.enball.internal.dispatch;

import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Verdict;

/**
 * All that a solve found, used and did.
 *
 * @param finished whether the method reached its own goal
 */
public record Outcome(Incumbent best, Verdict verdict, boolean finished, Effort effort) {}
