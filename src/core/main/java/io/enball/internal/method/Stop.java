package io.enball.internal.method;

/** Why a solve was told to end early. */
public enum Stop {
    NONE,
    TIME_LIMIT,
    CANCELLED
}
