package io.enball;

/** How a solve ended. Whatever the status, the ball encloses the input and its lower bound is proved. */
public enum Status {
    /** {@code radius - lowerBound <= tolerance * radius + |ulp(center)|}, the last term being a 2-norm. */
    OPTIMAL,
    /** The method ended short of the tolerance. The paper's methods usually do, by about their last mu. */
    APPROXIMATE,
    /** The time limit passed. */
    TIME_LIMIT,
    /** The listener returned false, or the calling thread was interrupted. */
    CANCELLED
}
