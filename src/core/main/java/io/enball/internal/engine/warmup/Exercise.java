package io.enball.internal.engine.warmup;

/** Calls one loop on made-up data. */
public interface Exercise {
    /** With more, a loop would go round less than once a call. C2 then takes it for cold, and boxes its vectors or keeps them out of the registers. */
    int IDLE_CALLS = 3;

    /** A few short calls, on which the loop races its twin. They take only the branches that every solve takes, or the twin would be compiled again. */
    void round();

    /**
     * One call that leaves before its first vector, if the loop allows that. It is the number of calls that gets a method compiled. Until then, each real
     * one runs the Vector API's own slow Java, which C2 would go on to compile first.
     */
    void idle();

    /**
     * Takes the other branches. One that C2 has never seen would later send the loop back to the interpreter.
     *
     * @param all even those that only a long call reaches
     */
    void vary(boolean all);
}
