package io.enball.internal.dispatch;

/**
 * The part of a solver that {@link Remote} reads. It has no member that users can reach, and it lets enball-spark hand
 * over a solver with no reflection and no public method.
 *
 * @param <B> the solver's answer
 * @param <S> its soft ball
 */
public abstract class Configured<B, S> {
    final Settings settings;
    final Answers<B, S> answers;

    protected Configured(Settings settings, Answers<B, S> answers) {
        this.settings = settings;
        this.answers = answers;
    }
}
