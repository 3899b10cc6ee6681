package io.enball.io.internal.table;

import java.util.List;

/**
 * Accounts for every line or record of a file. A cursor opens each one. Unless it then becomes a row, or its reader knows it
 * as the format's own, it is counted here, so that no reader can lose one silently.
 */
public final class Ledger {
    private long open;
    private long explained;
    private long strays;
    private long firstStray;
    private long firstOffTheGlobe;

    /** A record begins on this line, counting from 1. */
    public void open(long line) {
        close();
        open = line;
    }

    /** The open record is a row, or is no data by the rules of its format. */
    public void explain() {
        open = 0;
        explained++;
    }

    long explained() {
        return explained;
    }

    /** A line's latitude or longitude is out of range. Only the whole file can tell whether that is a slip. */
    public void noteOffTheGlobe(long line) {
        firstOffTheGlobe = firstOffTheGlobe == 0 ? line : firstOffTheGlobe;
    }

    /** The first such line, or 0 if none was noted. */
    public long firstOffTheGlobe() {
        return firstOffTheGlobe;
    }

    private void close() {
        if (open != 0 && strays++ == 0) {
            firstStray = open;
        }
        open = 0;
    }

    /** Call at the end of the file. */
    public void noteStrays(List<String> notes) {
        close();
        if (strays > 0) {
            notes.add("left out "
                    + (strays == 1
                            ? "line " + firstStray + ": it is"
                            : strays + " lines, from line " + firstStray + " on: each is")
                    + " neither a row nor part of this format");
        }
    }
}
