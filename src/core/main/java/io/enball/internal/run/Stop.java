package io.enball.internal.run;

/** Why a solve was told to end early. */
public enum Stop {
    NONE,
    TIME_LIMIT,
    CANCELLED
}
