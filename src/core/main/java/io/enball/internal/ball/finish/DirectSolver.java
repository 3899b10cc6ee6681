package io.enball.internal.ball.finish;

import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.scan.RowPasses;
import org.jspecify.annotations.Nullable;

/**
 * Solves one set of rows after another with no scan, and with no allocation once it has grown. On anything that it cannot prove,
 * it steps aside. Not thread-safe.
 */
public interface DirectSolver {
    /** Where a solve stands. */
    enum State {
        OPEN,
        CLOSED,
        FAILED
    }

    /**
     * Offers the next solve an earlier proof: the entries [from, to), whose rows ascend and count in the whole set. Any rows will
     * do, since a proof that no longer fits is passed over.
     */
    void suggest(long[] support, double[] weights, int from, int to);

    /** Makes the first pass. Unless it fails, this and {@link #step} leave an enclosing ball and a proved bound. */
    State start(Rows rows, long first, int count, double tolerance);

    State step(Monitor monitor);

    /** Returns whether it closed the gap. */
    boolean solve(Rows rows, long first, int count, double tolerance, Monitor monitor);

    /** Lends the threads of these passes to the next solves, which are of their rows. Null lets go of them, and of the rows. */
    default void share(@Nullable RowPasses passes) {}

    /** The solver's own array. */
    double[] center();

    /** Rounded up. */
    double radius();

    double lowerBound();

    /** How far storing the centre in doubles moved it. */
    double rounding();

    /** The share of the rows that the last step read from the data. */
    double shareRead();

    /** Of the finish, since the start. */
    int steps();

    int supportSize();

    /** Writes the support in ascending order, and its weights, from index {@code at}. */
    void writeProof(long[] support, double[] weights, int at);
}
