package io.enball.internal.dispatch;

/**
 * The part of a solver that {@link Remote} reads. It has no member that users can reach, and it lets enball-spark hand
 * over a solver with no reflection and no public method.
 *
 * @param <B> the solver's answer
 */
public abstract class Configured<B> {
    final Settings settings;
    final Answers<B> answers;

    protected Configured(Settings settings, Answers<B> answers) {
        this.settings = settings;
        this.answers = answers;
    }
}
