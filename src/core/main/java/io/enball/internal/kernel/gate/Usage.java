package io.enball.internal.kernel.gate;

import java.io.Serializable;

/** The work that the twins and the vector loops did, in values read. Immutable. A class, since Kryo cannot write records. */
public final class Usage implements Serializable {
    private static final long serialVersionUID = 1;

    private final Family family;
    private final long plain;
    private final long vector;

    public Usage(Family family, long plain, long vector) {
        this.family = family;
        this.plain = plain;
        this.vector = vector;
    }

    /** The sum, with the slower family. */
    public Usage plus(Usage other) {
        return new Usage(
                other.family == Family.SCALAR ? other.family : family, plain + other.plain, vector + other.vector);
    }

    public Family family() {
        return family;
    }

    public double vectorShare() {
        return vector == 0 ? 0 : (double) vector / (plain + vector);
    }
}
