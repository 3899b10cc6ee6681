package io.enball.internal.kernel.gate;

/** Calls one loop on made-up data. */
public interface Exercise {
    /** Many short calls, since it is their number that gets a method compiled whole. */
    void round();

    /** The branches that few calls take. One that C2 has never seen would later send the loop back to the interpreter. */
    void rare();
}
