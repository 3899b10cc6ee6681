package io.enball.io.internal.read;

import io.enball.BallSet;
import io.enball.io.internal.table.Table;

/** The balls of an input, and the table that they came from. */
public record Dataset(BallSet balls, Table table) {}
