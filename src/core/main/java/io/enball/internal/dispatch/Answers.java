package io.enball.internal.dispatch;

/**
 * Makes the public types, which internal packages cannot name.
 *
 * @param <B> a ball
 * @param <S> a soft ball
 */
public interface Answers<B, S> {
    B ball(Outcome outcome);

    S softBall(SoftOutcome outcome);
}
