package io.enball.internal.dispatch;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Verdict;
import io.enball.internal.run.Monitor;

/**
 * All that a solve found, used and did.
 *
 * @param finished whether the method reached its own goal
 */
public record Outcome(
        Incumbent best, Verdict verdict, boolean finished, Kernels kernels, int threads, long count, Monitor monitor) {}
