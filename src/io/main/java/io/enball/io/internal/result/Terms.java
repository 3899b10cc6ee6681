package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Status;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import tools.jackson.core.JsonGenerator;

/** What every kind of answer says: where it lies, how it ended, what was asked for, and the number of rows. */
public record Terms(Space space, Status status, double tolerance, long count) {
    static Terms read(Space space, SavedKeys keys) {
        Status status = Arrays.stream(Status.values())
                .filter(known -> known.name().equals(keys.text("status")))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("\"status\" must be one of " + Arrays.toString(Status.values())));
        if (!(keys.number("tolerance") > 0 && keys.number("tolerance") < 1)) {
            throw new IllegalArgumentException("\"tolerance\" must be between 0 and 1");
        }
        return new Terms(space, status, keys.number("tolerance"), keys.integer("count"));
    }

    /** Writes the bound on what was minimised, its gap, and the tolerance. */
    void writeBound(JsonGenerator json, double minimised, double lowerBound) {
        json.writeNumberProperty("lower_bound", lowerBound)
                .writeNumberProperty("gap", minimised - lowerBound)
                .writeNumberProperty("tolerance", tolerance);
    }

    void writeSpace(JsonGenerator json) {
        if (space == Earth.SURFACE) {
            json.writeStringProperty("space", "earth");
        }
    }

    /** The lower bound, if its gap is as the keys say. */
    static double readBound(SavedKeys keys, String minimised) {
        if (keys.number("gap") != keys.number(minimised) - keys.length("lower_bound")) {
            throw new IllegalArgumentException(
                    "verification failed: \"gap\" is not \"" + minimised + "\" less \"lower_bound\"");
        }
        return keys.length("lower_bound");
    }

    Optional<String> shapeFault(Ball ball, BallSet rows) {
        return count == rows.count() && ball.center().length == rows.dimension()
                ? Optional.empty()
                : Optional.of("the result is for " + count + " x " + ball.center().length + " values, but the data has "
                        + rows.count() + " x " + rows.dimension());
    }

    /** The first of these rows that sticks out of the ball. */
    Optional<String> enclosureFault(Ball ball, BallSet rows, LongStream some) {
        return some.filter(row -> !space.holds(ball, rows, row))
                .mapToObj(row -> "row " + row + ", counting from 0, is not inside the ball")
                .findFirst();
    }

    Optional<String> gapFault(Ball ball, double upper, double lower) {
        return status != Status.OPTIMAL || upper - lower <= tolerance * upper + space.negligibleGap(ball)
                ? Optional.empty()
                : Optional.of(
                        "the status is OPTIMAL, but the gap " + (upper - lower) + " is more than the tolerance allows");
    }
}
