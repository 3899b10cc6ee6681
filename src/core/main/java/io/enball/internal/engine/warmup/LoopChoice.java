package io.enball.internal.engine.warmup;

import org.jspecify.annotations.Nullable;

/** Which loops a solve may use. All give the same bits. */
public enum LoopChoice {
    /** The plain twins alone. */
    SCALAR,
    /** The twins, until each vector loop has proved quicker. */
    SWITCHING,
    /** The vector loops alone, however slow they are: for tests and benchmarks. */
    VECTOR;

    /** Where the processor lacks it, Math.fma takes a microsecond, and gives the standard NaN instead of this one. */
    private static final long MARKED_NAN = 0x7ff8_0000_0000_0001L;

    /** The plain loops test it in place. Before C2 has compiled them, a helper would cost a first call a fifth of its time. */
    public static final boolean HAS_FMA =
            Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(MARKED_NAN), 1, 1)) == MARKED_NAN;

    private static @Nullable LoopChoice best;

    /** The choice that suits this JVM. It is chosen once, and a fall back is logged with its reason. */
    public static LoopChoice best() {
        LoopChoice chosen = best;
        return chosen == null ? choose() : chosen;
    }

    private static synchronized LoopChoice choose() {
        if (best == null) {
            String obstacle = obstacle();
            best = obstacle == null ? SWITCHING : SCALAR;
            if (obstacle != null) {
                System.getLogger("io.enball")
                        .log(System.Logger.Level.WARNING, "Enball uses its slower scalar kernel: " + obstacle);
            }
        }
        return best;
    }

    private static @Nullable String obstacle() {
        if (!VectorModule.isAvailable()) {
            return "start the JVM with --add-modules jdk.incubator.vector";
        }
        if (Compiler.isOff()) {
            return "the Vector API is slow without the C2 compiler, which this JVM's flags turn off";
        }
        return HAS_FMA ? null : "fused multiply-add is missing or turned off";
    }

    /** The name that users see. */
    public String label() {
        return this == SCALAR ? "scalar" : "vector";
    }
}
