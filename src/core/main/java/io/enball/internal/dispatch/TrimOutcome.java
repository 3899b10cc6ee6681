package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.trim.TrimMethod;

/** A trimmed ball, and how its search ended. */
public record TrimOutcome(TrimMethod.Result ball, Status status, Effort effort) {}
