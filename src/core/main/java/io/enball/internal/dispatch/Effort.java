package io.enball.internal.dispatch;

import io.enball.Method;
import io.enball.internal.kernel.gate.Usage;
import io.enball.internal.run.Monitor;

/** What a solve used and did, on {@code count} rows. */
public record Effort(Method method, Usage usage, int threads, long count, Monitor monitor) {}
