package io.enball.internal.cover;

/** What a cover is to have: at most so many balls, or else none over a radius. */
public record Goal(int count, double radius) {
    public static Goal ofCount(int k) {
        if (k < 1) {
            throw new IllegalArgumentException("the number of balls or picks must be at least 1, not " + k);
        }
        return new Goal(k, 0);
    }

    public static Goal ofRadius(double radius) {
        if (!(radius >= 0 && radius < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the radius must be finite and not negative, but is " + radius);
        }
        return new Goal(0, radius);
    }

    public boolean isCount() {
        return count > 0;
    }
}
