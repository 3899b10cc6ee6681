package io.enball.internal.ball.proof;

/** What a job found. */
public interface Found {
    /** Whether its bound meets it, which makes it optimal however the solve ended. */
    boolean proved();
}
