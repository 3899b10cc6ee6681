package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.RbfBall;
import io.enball.internal.engine.rows.BadInput;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** What an RBF ball says about some points. {@link FeatureFigures} checks it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RbfClaim(
        Terms terms,
        double gamma,
        double share,
        double radius,
        long[] outside,
        double objective,
        double lowerBound,
        Proof proof,
        double[][] vectors)
        implements Claim {
    static final String KIND = "rbf";

    public static RbfClaim of(RbfBall ball, double share, double tolerance) {
        return new RbfClaim(
                new Terms(
                        Euclidean.SPACE,
                        ball.status(),
                        tolerance,
                        ball.statistics().count()),
                ball.gamma(),
                share,
                ball.radius(),
                ball.outside(),
                ball.objective(),
                ball.lowerBound(),
                new Proof(ball.support(), ball.weights()),
                ball.supportVectors());
    }

    static RbfClaim read(Terms terms, SavedKeys keys) {
        double[][] vectors = keys.list("support_vectors", double[].class).toArray(double[][]::new);
        Proof proof = Proof.read(keys);
        if (vectors.length == 0
                || vectors.length != proof.weights().length
                || Arrays.stream(vectors).anyMatch(vector -> vector.length != vectors[0].length)) {
            throw new IllegalArgumentException(
                    "verification failed: \"support_vectors\" must have one row for each weight, all of one length");
        }
        return new RbfClaim(
                terms,
                keys.length("gamma"),
                keys.number("nu"),
                keys.length("radius"),
                keys.integers("outside"),
                keys.length("objective"),
                Terms.readBound(keys, "objective"),
                proof,
                vectors);
    }

    @Override
    public void write(JsonGenerator json) {
        json.writeNumberProperty("radius", radius)
                .writeNumberProperty("gamma", gamma)
                .writeNumberProperty("nu", share)
                .writeNumberProperty("objective", objective);
        terms.writeBound(json, objective, lowerBound);
        json.writeName("outside").writeArray(outside, 0, outside.length);
        proof.write(json);
        json.writeArrayPropertyStart("support_vectors");
        Arrays.stream(vectors).forEach(vector -> json.writeArray(vector, 0, vector.length));
        json.writeEndArray();
    }

    @Override
    public String kind() {
        return KIND;
    }

    /** Its centre lies in feature space, so a support row stands in, to give the dimension. */
    @Override
    public List<Ball> balls() {
        return List.of(new Ball(vectors[0], radius));
    }

    @Override
    public double relativeGap() {
        return objective == 0 ? 0 : 1 - Math.sqrt(lowerBound) / Math.sqrt(objective);
    }

    @Override
    public double[] scores(BallSet rows, long first, int count) {
        BallSet some = count == rows.count()
                ? rows
                : BallSet.of(LongStream.range(first, first + count)
                        .mapToObj(rows::center)
                        .toArray(double[][]::new));
        try {
            return Enball.score(rows.hasRadii() ? rows : some, BallSet.of(vectors), proof.weights(), gamma, radius);
        } catch (BadInput bad) {
            throw (BadInput) new BadInput(BadInput.NONE, first + bad.row(), bad.column(), bad.problem()).initCause(bad);
        }
    }

    @Override
    public long[] labelledRows() {
        return proof.support();
    }

    @Override
    public RbfClaim renumbered(LongUnaryOperator rows) {
        return new RbfClaim(
                terms,
                gamma,
                share,
                radius,
                Arrays.stream(outside).map(rows).toArray(),
                objective,
                lowerBound,
                proof.renumbered(rows),
                vectors);
    }

    @Override
    public String conclusion() {
        return "The RBF ball of radius " + radius + " leaves out " + outside.length + " of " + terms.count()
                + " rows. F is at most " + objective + ", and no centre has one under " + lowerBound;
    }

    @Override
    public Optional<String> fault(BallSet rows) {
        return fault(rows, null);
    }

    public Optional<String> fault(BallSet rows, double @Nullable [] rowWeights) {
        if (rows.hasRadii() || !(gamma > 0) || terms.space() != Euclidean.SPACE) {
            return Optional.of("an RBF ball needs points, and a positive gamma");
        }
        FeatureFigures.Dissimilarities apart = row -> {
            double[] point = rows.center(row);
            return p -> -Math.expm1(-gamma * squaredDistance(point, vectors[p]));
        };
        return terms.shapeFault(ball(), rows)
                .or(() -> proof.fault(rows.count()))
                .or(() -> supportFault(rows))
                .or(() -> new FeatureFigures(terms, share, radius, outside, objective, lowerBound, proof)
                        .fault(rows.count(), apart, 1, rowWeights));
    }

    private Optional<String> supportFault(BallSet rows) {
        long[] support = proof.support();
        return IntStream.range(0, support.length)
                .filter(p ->
                        (p > 0 && support[p] <= support[p - 1]) || !Arrays.equals(rows.center(support[p]), vectors[p]))
                .mapToObj(p -> "support row " + support[p] + " is out of order, or is not its support vector")
                .findFirst();
    }

    /** Squares are added in blocks, so that their error does not grow with n. */
    private static double squaredDistance(double[] point, double[] other) {
        double squared = 0, lost = 0;
        for (int first = 0; first < point.length; first += 16) {
            double block = 0;
            for (int j = first; j < Math.min(point.length, first + 16); j++) {
                block += (point[j] - other[j]) * (point[j] - other[j]);
            }
            double next = squared + block;
            lost += next < Double.POSITIVE_INFINITY ? block - (next - squared) : 0;
            squared = next;
        }
        return squared + lost;
    }
}
