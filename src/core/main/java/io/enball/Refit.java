package io.enball;

import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.groups.GroupAnswers;
import io.enball.internal.jobs.groups.Groups;
import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * The smallest ball around each group of a view whose values change, as an animated mesh's do from frame to frame. Each group starts
 * from its last support. Every ball keeps the whole promise, however far the rows have moved. Its last bits may differ from a plain
 * solve's, but not with the threads.
 *
 * <p>On one thread, {@link #solve()} and {@code toFloats} allocate nothing once they have run a few times. The exceptions are a
 * group of over two million values, a group so degenerate that it needs the general method, and the paper's methods.
 *
 * <p>It is <b>not thread-safe</b>. The values may change between calls, but not during one.
 */
public final class Refit {
    private final Groups groups;
    private final float[] packed;
    private boolean solved;

    Refit(Groups groups) {
        this.groups = groups;
        packed = new float[groups.answers().dimension() + 1];
    }

    /**
     * Solves every group for the values as they now are. The time limit is for each call, and the listener is not called.
     *
     * @return {@link Status#OPTIMAL} if every ball is, and otherwise the status of the first that is not
     * @throws IllegalArgumentException naming the first group with a bad row and counting them all, after all the other groups have been solved. Their balls
     *     can be read. A bad group's centre and radius are NaN, and {@link EnclosingBalls#get} refuses it.
     */
    public Status solve() {
        solved = false;
        BadInput fault = groups.solveAgain();
        solved = true;
        if (fault != null) {
            throw fault;
        }
        return groups.answers().status();
    }

    /**
     * Writes every group's {@link Ball#toFloats()}, one after another, from an index on.
     *
     * @throws IllegalStateException before the first solve
     * @throws IndexOutOfBoundsException unless there is room for all, in which case nothing is written
     */
    public void toFloats(float[] into, int at) {
        GroupAnswers answers = answers();
        Objects.checkFromIndexSize(at, (long) answers.count() * packed.length, into.length);
        for (int g = 0; g < answers.count(); g++) {
            answers.pack(g, into, at + g * packed.length);
        }
    }

    /**
     * The same into a buffer, from the byte at an index on. Its position stays as it is.
     *
     * @throws IllegalArgumentException unless its order is {@link java.nio.ByteOrder#nativeOrder()}, which a slice does not inherit
     */
    public void toFloats(ByteBuffer into, int at) {
        BallSet.requireNativeOrder(into);
        GroupAnswers answers = answers();
        Objects.checkFromIndexSize(at, (long) answers.count() * packed.length * Float.BYTES, into.limit());
        for (int g = 0, index = at; g < answers.count(); g++) {
            answers.pack(g, packed, 0);
            for (int j = 0; j < packed.length; j++, index += Float.BYTES) {
                into.putFloat(index, packed[j]);
            }
        }
    }

    /**
     * A copy of the last solve's balls, with their proofs.
     *
     * @throws IllegalStateException before the first solve
     */
    public EnclosingBalls balls() {
        answers();
        return new EnclosingBalls(Outcome.ofEach(groups.answers().copy(), groups.report(), Metric.EUCLIDEAN));
    }

    private GroupAnswers answers() {
        if (!solved) {
            throw new IllegalStateException("there are no balls until solve() has run to its end");
        }
        return groups.answers();
    }

    @Override
    public String toString() {
        return "Refit[" + groups.answers().count() + " groups in " + (packed.length - 1) + " dimensions]";
    }
}
