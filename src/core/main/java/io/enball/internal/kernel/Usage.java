package io.enball.internal.kernel;

import java.io.Serializable;

/**
 * What the kernels did.
 *
 * @param plain the work of the twins, in values read
 * @param vector the work of the vector loops
 */
public record Usage(Family family, long plain, long vector) implements Serializable {
/** The sum, with the slower family. */
public Usage plus(Usage other) {
return new Usage(other.family == Family.SCALAR ? other.family : family, plain + other.plain, vector + other.vector);
}

public double vectorShare() { return vector == 0 ? 0 : (double) vector / (plain + vector); }
}
