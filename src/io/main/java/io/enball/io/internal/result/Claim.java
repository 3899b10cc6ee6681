package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import tools.jackson.core.JsonGenerator;

/** What one kind of answer says about some data. It owns its JSON keys, and its check, which shares no code with the solver. */
public interface Claim {
    Terms terms();

    /** Its name in the JSON. */
    String kind();

    /** One, for most kinds. The largest comes first. */
    List<Ball> balls();

    default Ball ball() {
        return balls().getFirst();
    }

    /** Whether it is one circle so large that a smaller may exist. */
    default boolean exceedsHemisphere() {
        return terms().space() == Earth.SURFACE
                && terms().status() == Status.APPROXIMATE
                && ball().radius() >= Earth.RADIUS * Math.PI / 2;
    }

    /** On what was minimised. */
    double lowerBound();

    /** What the tolerance is compared with. */
    default double relativeGap() {
        return ball().radius() == 0 ? 0 : (ball().radius() - lowerBound()) / ball().radius();
    }

    /** How far each of some rows reaches past the nearest boundary: negative if a ball holds it. */
    default double[] scores(BallSet rows, long first, int count) {
        return balls().stream()
                .map(ball -> terms().space().scores(ball, rows, first, count))
                .reduce((least, next) -> {
                    Arrays.setAll(least, i -> Math.min(least[i], next[i]));
                    return least;
                })
                .orElseThrow();
    }

    /** The rows whose labels go with it. */
    long[] labelledRows();

    /** Writes the keys that differ between kinds. */
    void write(JsonGenerator json);

    /** The first thing claimed that is not so. */
    Optional<String> fault(BallSet rows);

    /** The same claim, with each of its rows given another number; -1 for one that is not in the data. */
    Claim renumbered(LongUnaryOperator rows);

    /** What it means that there is no fault. */
    String conclusion();
}
