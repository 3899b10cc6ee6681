package io.enball.cli;

/** Numbers of things, in words. */
final class Counts {
    private Counts() {}

    static String of(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
