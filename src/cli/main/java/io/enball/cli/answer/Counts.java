package io.enball.cli.answer;

/** Numbers of things, in words. */
public final class Counts {
    private Counts() {}

    public static String of(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
