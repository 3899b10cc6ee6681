package io.enball;

/** Follows a solve, and may cancel it. */
@FunctionalInterface
public interface Listener {
    /**
     * Called after each iteration, on the thread that called {@code solve}, while no worker is running. An exception
     * thrown here reaches that caller.
     *
     * @return true to go on, or false to end with the best ball so far
     */
    boolean onIteration(Iteration iteration);
}
