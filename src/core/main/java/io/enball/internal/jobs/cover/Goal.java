package io.enball.internal.jobs.cover;

/** What a cover is asked for: a count of balls, or a radius. */
public sealed interface Goal {
    /** At most k balls. */
    record Count(int k) implements Goal {
        public Count {
            if (k < 1) {
                throw new IllegalArgumentException("the number of balls or picks must be at least 1, not " + k);
            }
        }
    }

    /** No ball over a radius. */
    record Within(double radius) implements Goal {
        public Within {
            if (!(radius >= 0 && radius < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("the radius must be finite and not negative, but is " + radius);
            }
        }
    }

    default boolean isOneBall() {
        return this instanceof Count count && count.k() == 1;
    }
}
