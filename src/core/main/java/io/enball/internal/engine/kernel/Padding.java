package io.enball.internal.engine.kernel;

/** Two tricks that steer HotSpot's compiler, since a library has no other way to. Neither does any work. */
final class Padding {
    /** False, in a form that the JIT compilers fold and javac does not. */
    static final boolean NEVER = Padding.class.isInterface();

    /**
     * A vector loop first goes round an empty loop so many times. C2 takes up a method after 5,000 calls, or after 600 that have gone round 15,000 times
     * in all, so its warm-up is then an eighth as long. C2 drops the empty loop.
     */
    static final int LAPS = 24;

    private Padding() {}

    /**
     * A call that never runs makes a method longer than the 325 bytes that C2 will inline. Inside a caller, a loop would be compiled again and
     * again, and a large caller would box its vectors.
     */
    static void add(Integer... unused) {}
}
