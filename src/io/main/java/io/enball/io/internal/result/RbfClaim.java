package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.RbfBall;
import io.enball.Status;
import io.enball.internal.rows.BadInput;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.core.DD;
import tools.jackson.core.JsonGenerator;

/**
 * What an RBF ball says about some points. It is checked in plain doubles with compensated sums, which measure every row against every support
 * row to about 1e-14 of the result.
 */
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

    /** The check's own relative error, and the gap that is optimal whatever the tolerance. */
    private static final double OWN_ERROR = 2e-14, ALLOWANCE = 1e-30;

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
        if (rows.hasRadii() || !(share > 0 && share < 1) || !(gamma > 0) || terms.space() != Euclidean.SPACE) {
            return Optional.of("an RBF ball needs points, a positive gamma, and a share between 0 and 1");
        }
        return terms.shapeFault(ball(), rows)
                .or(() -> proof.fault(rows.count()))
                .or(() -> supportFault(rows))
                .or(() -> figureFault(rows));
    }

    private Optional<String> supportFault(BallSet rows) {
        long[] support = proof.support();
        return IntStream.range(0, support.length)
                .filter(p ->
                        (p > 0 && support[p] <= support[p - 1]) || !Arrays.equals(rows.center(support[p]), vectors[p]))
                .mapToObj(p -> "support row " + support[p] + " is out of order, or is not its support vector")
                .findFirst();
    }

    /** The weighted mean of 1 - K. Squares are added in blocks, so that their error does not grow with n. */
    private double dissimilarity(double[] point, double total) {
        DD sum = DD.ZERO;
        for (int p = 0; p < vectors.length; p++) {
            double[] other = vectors[p];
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
            sum = sum.add(proof.weights()[p] * -Math.expm1(-gamma * (squared + lost)));
        }
        return sum.doubleValue() / total;
    }

    private Optional<String> figureFault(BallSet rows) {
        double total = proof.total().doubleValue(), product = share * rows.count(), whole = Math.rint(product);
        double k = Math.max(
                1,
                Math.min(
                        whole > 0 && Math.abs(product - whole) <= 2 * Math.ulp(whole) ? whole : product,
                        Math.nextDown((double) rows.count())));
        double[] field = LongStream.range(0, rows.count())
                .parallel()
                .mapToDouble(row -> dissimilarity(rows.center(row), total))
                .toArray();
        double spread = IntStream.range(0, vectors.length)
                        .mapToDouble(p -> proof.weights()[p] * field[(int) proof.support()[p]])
                        .sum()
                / total;
        double[] squared = Arrays.stream(field).map(h -> 2 * h - spread).toArray(),
                sorted = Arrays.stream(squared).sorted().toArray();
        int listed = 0;
        for (int row = 0; row < squared.length; row++) {
            boolean claimed = listed < outside.length && outside[listed] == row;
            listed += claimed ? 1 : 0;
            if (!((claimed ? radius * radius - squared[row] : squared[row] - radius * radius)
                    <= OWN_ERROR * (field[row] + spread))) {
                return Optional.of("row " + row + ", counting from 0, is "
                        + (claimed ? "listed as outside, but is not" : "outside, but is not listed"));
            }
        }
        if (listed < outside.length || outside.length > k) {
            return Optional.of("the rows outside are not in order, not in the data, or more than the share allows");
        }
        double cut = sorted[sorted.length - 1 - (k == 1 ? 0 : (int) k)],
                exact =
                        cut
                                + Arrays.stream(sorted)
                                                .map(square -> Math.max(0, square - cut))
                                                .sum()
                                        / k;
        double proved =
                spread / Math.max(1, Arrays.stream(proof.weights()).max().orElseThrow() / total * k);
        // A solve that ended in float32 has wider margins, and says so in its gap.
        if (radius * radius > exact * (1 + 1e-9) + 2 * (objective - lowerBound) + ALLOWANCE) {
            return Optional.of("the radius is larger than the share needs");
        }
        if (!(exact <= objective * (1 + OWN_ERROR)) || !(lowerBound <= proved * (1 + OWN_ERROR))) {
            return Optional.of(
                    "F is " + exact + " and the weights prove " + proved + ", not " + objective + " and " + lowerBound);
        }
        return terms.status() != Status.OPTIMAL
                        || Math.sqrt(objective) - Math.sqrt(lowerBound)
                                <= terms.tolerance() * Math.sqrt(objective) + ALLOWANCE
                ? Optional.empty()
                : Optional.of("the status is OPTIMAL, but the gap is more than the tolerance allows");
    }
}
