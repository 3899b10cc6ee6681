package io.enball;

/** How a solve ended. Whatever the status, the answer holds the rows that its kind promises to hold, and its lower bound is proved. An answer that is proved optimal is {@link #OPTIMAL} even if the solve was then cut short. */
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
