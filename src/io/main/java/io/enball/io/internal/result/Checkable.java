package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Status;
import java.util.Optional;
import java.util.function.LongUnaryOperator;

/** What an answer says about some data. Checks share no code with the solver. */
public interface Checkable {
    Status status();

    double tolerance();

    long count();

    double[] center();

    double radius();

    /** What was minimised, and what the lower bound is on. */
    default double objective() {
        return radius();
    }

    double lowerBound();

    long[] support();

    double[] weights();

    /** The first thing claimed that is not so. */
    Optional<String> fault(BallSet balls);

    /** The same claim, with each of its rows given another number; -1 for one that is not in the data. */
    Checkable renumbered(LongUnaryOperator rows);

    /** What it means that there is no fault. */
    String conclusion();
}
