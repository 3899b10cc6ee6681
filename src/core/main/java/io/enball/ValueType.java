package io.enball;

/** How the values of a {@link BallSet} are stored. Each is solved as the exact number that it stands for. */
public enum ValueType {
    /** A {@code double}. */
    FLOAT64,
    /** A {@code float}. */
    FLOAT32,
    /** IEEE 754's binary16 in a {@code short}, as {@link Float#floatToFloat16} gives it. */
    FLOAT16,
    /** The upper sixteen bits of a {@code float}, in a {@code short}. */
    BFLOAT16,
    /** A {@code byte}, from -128 to 127. */
    INT8,
    /** A {@code byte} read as 0 to 255. */
    UINT8
}
