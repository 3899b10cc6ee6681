package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.geo.Cap;

/** A circle on the Earth, and how its solve ended. */
public record GeoOutcome(Cap cap, Status status, Effort effort) {}
