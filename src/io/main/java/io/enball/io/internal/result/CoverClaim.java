package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import tools.jackson.core.JsonGenerator;

/**
 * Balls that together hold every row, and rows far apart that bound the best cover.
 *
 * @param most the number of balls that was allowed, or 0 if it was their radius
 * @param within that radius, or else 0
 * @param witness with weights only if one ball was allowed
 */
public record CoverClaim(Terms terms, long most, double within, List<Ball> balls, double lowerBound, Proof witness)
        implements Claim {
    static final String KIND = "cover";

    public static CoverClaim of(Cover cover, long most, double within, Space space, double tolerance) {
        double[][] centers = cover.centers();
        double[] radii = cover.radii();
        return new CoverClaim(
                new Terms(space, cover.status(), tolerance, cover.statistics().count()),
                most,
                within,
                IntStream.range(0, radii.length)
                        .mapToObj(ball -> new Ball(centers[ball], radii[ball]))
                        .toList(),
                cover.lowerBound(),
                new Proof(cover.witness(), cover.weights()));
    }

    static CoverClaim read(Terms terms, SavedKeys keys) {
        List<double[]> centers = keys.list("centers", double[].class);
        double[] radii = keys.numbers("radii");
        long[] witness = keys.integers("witness");
        if (radii.length != centers.size()
                || radii.length == 0
                || radii[0] != keys.length("radius")
                || Arrays.stream(radii).anyMatch(radius -> radius < 0 || radius > radii[0])) {
            throw new IllegalArgumentException(
                    "verification failed: \"radii\" must have one length for each centre, of which \"radius\" is the first and the largest");
        }
        boolean within = keys.has("within");
        if (within ? keys.integer("least_count") != witness.length : keys.integer("most_balls") < 1) {
            throw new IllegalArgumentException("verification failed: "
                    + (within ? "\"least_count\" is not the length of \"witness\"" : "\"most_balls\" is under 1"));
        }
        return new CoverClaim(
                terms,
                within ? 0 : keys.integer("most_balls"),
                within ? keys.length("within") : 0,
                IntStream.range(0, radii.length)
                        .mapToObj(ball -> new Ball(centers.get(ball), radii[ball]))
                        .toList(),
                Terms.readBound(keys, "radius"),
                new Proof(witness, keys.has("weights") ? keys.numbers("weights") : new double[0]));
    }

    /** Whether it is the number of balls that was minimised. */
    public boolean isWithin() {
        return most == 0;
    }

    @Override
    public void write(JsonGenerator json) {
        terms.writeSpace(json);
        json.writeNumberProperty("radius", ball().radius());
        if (isWithin()) {
            json.writeNumberProperty("within", within).writeNumberProperty("least_count", witness.support().length);
        } else {
            json.writeNumberProperty("most_balls", most);
        }
        terms.writeBound(json, ball().radius(), lowerBound);
        json.writeArrayPropertyStart("centers");
        balls.forEach(ball -> json.writeArray(ball.center(), 0, ball.center().length));
        json.writeEndArray()
                .writeName("radii")
                .writeArray(balls.stream().mapToDouble(Ball::radius).toArray(), 0, balls.size());
        json.writeName("witness").writeArray(witness.support(), 0, witness.support().length);
        if (witness.weights().length > 0) {
            json.writeName("weights").writeArray(witness.weights(), 0, witness.weights().length);
        }
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public double relativeGap() {
        return isWithin() ? 1 - (double) witness.support().length / balls.size() : Claim.super.relativeGap();
    }

    @Override
    public long[] labelledRows() {
        return witness.support();
    }

    @Override
    public CoverClaim renumbered(LongUnaryOperator rows) {
        return new CoverClaim(terms, most, within, balls, lowerBound, witness.renumbered(rows));
    }

    @Override
    public String conclusion() {
        String unit = terms.space().unit();
        return "The " + balls.size() + " balls, of radius up to " + ball().radius() + unit + ", hold every row, and "
                + (isWithin()
                        ? "no fewer than " + witness.support().length + " of radius " + within
                        : "no " + most + " under " + lowerBound)
                + unit + " can";
    }

    @Override
    public Optional<String> fault(BallSet rows) {
        if (Arrays.stream(witness.support()).anyMatch(row -> row < 0 || row >= rows.count())
                || Arrays.stream(witness.support()).distinct().count() < Math.max(1, witness.support().length)) {
            return Optional.of("the witness is empty, or has a row twice or one that is not in the data");
        }
        return terms.shapeFault(ball(), rows).or(() -> enclosureFault(rows)).or(() -> boundFault(rows));
    }

    Optional<String> boundFault(BallSet rows) {
        return isWithin() ? countFault(rows) : radiusFault(rows);
    }

    /** Each row is tried first in the ball that held the row before. */
    private Optional<String> enclosureFault(BallSet rows) {
        BallIndex index = new BallIndex(balls, terms.space());
        int last = 0;
        for (long row = 0; row < rows.count(); row++) {
            long own = row;
            if (!terms.space().holds(balls.get(last), rows, row)) {
                last = index.near(rows.center(row), 0)
                        .filter(ball -> terms.space().holds(balls.get(ball), rows, own))
                        .findFirst()
                        .orElse(-1);
                if (last < 0) {
                    return Optional.of("row " + row + ", counting from 0, is in no ball");
                }
            }
        }
        return Optional.empty();
    }

    /** The largest ball is allowed its own rounding only, which no other ball can widen. */
    private Optional<String> gapFault() {
        return balls.stream()
                .flatMap(ball -> terms.gapFault(ball, ball.radius(), lowerBound).stream())
                .findFirst();
    }

    private Optional<String> radiusFault(BallSet rows) {
        if (balls.size() > most) {
            return Optional.of("there are " + balls.size() + " balls, but " + most + " were allowed");
        }
        if (most == 1 && witness.weights().length > 0) {
            return witness.fault(rows.count())
                    .or(() -> terms.space().boundFault(witness, rows, ball().center(), lowerBound))
                    .or(() -> terms.gapFault(ball(), ball().radius(), lowerBound));
        }
        double proved = Math.max(
                Arrays.stream(witness.support()).mapToDouble(rows::radius).max().orElseThrow(),
                witness.support().length > most ? closestPair(rows, lowerBound) : 0);
        return lowerBound <= proved
                ? gapFault()
                : Optional.of("the witness proves a lower bound of " + proved + ", not " + lowerBound);
    }

    private Optional<String> countFault(BallSet rows) {
        boolean finished = terms.status() == Status.OPTIMAL || terms.status() == Status.APPROXIMATE;
        if (lowerBound > 0 || !(closestPair(rows, within) > within)) {
            return Optional.of(
                    lowerBound > 0
                            ? "such a cover proves no bound on the radius"
                            : "two rows of the witness may fit one ball");
        }
        if (finished
                && balls.stream()
                        .anyMatch(ball -> ball.radius()
                                > within * (1 + terms.tolerance())
                                        + terms.space().negligibleGap(ball))) {
            return Optional.of("a ball is larger than " + within);
        }
        return terms.status() != Status.OPTIMAL || balls.size() <= witness.support().length
                ? Optional.empty()
                : Optional.of("the status is OPTIMAL, but there are more balls than the witness has rows");
    }

    /** The least radius that two rows of the witness need, if that is at most the limit, and otherwise some larger number. */
    private double closestPair(BallSet rows, double limit) {
        long[] apart = witness.support();
        BallIndex index = new BallIndex(
                Arrays.stream(apart)
                        .mapToObj(row -> new Ball(rows.center(row), limit))
                        .toList(),
                terms.space());
        return IntStream.range(0, apart.length)
                .mapToDouble(p -> index.near(rows.center(apart[p]), limit)
                        .filter(q -> q < p)
                        .mapToDouble(q -> terms.space().neededByTwo(rows, apart[p], apart[q]))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
                .filter(needed -> needed <= limit)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
