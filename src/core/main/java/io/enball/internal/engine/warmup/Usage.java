package io.enball.internal.engine.warmup;

import java.io.Serializable;

/** The work that the twins and the vector loops did, in values read. Immutable. A class, since Kryo cannot write records. */
public final class Usage implements Serializable {
    private static final long serialVersionUID = 1;

    private final LoopChoice loopChoice;
    final long plain;
    final long vector;

    public Usage(LoopChoice loopChoice, long plain, long vector) {
        this.loopChoice = loopChoice;
        this.plain = plain;
        this.vector = vector;
    }

    /** The sum, with the slower choice. */
    public Usage plus(Usage other) {
        return new Usage(
                other.loopChoice == LoopChoice.SCALAR ? other.loopChoice : loopChoice,
                plain + other.plain,
                vector + other.vector);
    }

    public LoopChoice loopChoice() {
        return loopChoice;
    }

    public double vectorShare() {
        return vector == 0 ? 0 : (double) vector / (plain + vector);
    }
}
