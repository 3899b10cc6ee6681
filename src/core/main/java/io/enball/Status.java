package io.enball;

/** How a solve ended. Whatever the status, the answer holds the rows that its kind promises to hold, and its lower bound is proved. An answer that is proved optimal is {@link #OPTIMAL} even if the solve was then cut short. */
public enum Status {
    /**
     * The proved bound meets the answer. For the ordinary ball that means {@code radius - lowerBound <= tolerance * radius +
     * |ulp(center)|}, where the last term is a 2-norm. The other answers say what it means for them.
     */
    OPTIMAL,
    /**
     * The method ran to its end without proving the tolerance. That is usual for a search, and for the paper's methods, whose gap
     * is about their last mu.
     */
    APPROXIMATE,
    /** The time limit passed. */
    TIME_LIMIT,
    /** The listener returned false, or the calling thread was interrupted. */
    CANCELLED
}
