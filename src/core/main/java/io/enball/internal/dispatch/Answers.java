package io.enball.internal.dispatch;

/**
 * Makes the public types, which internal packages cannot name.
 *
 * @param <B> a ball
 */
public interface Answers<B> {
    B ball(Outcome outcome);
}
