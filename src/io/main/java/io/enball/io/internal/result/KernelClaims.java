package io.enball.io.internal.result;

import io.enball.Answer;
import io.enball.KernelBall;
import io.enball.KernelMatrix;
import io.enball.RbfBall;
import io.enball.SparseRows;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.entry.Internals;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** Checks the balls in a feature space that have no saved form: those of sparse rows, and those of a given matrix. */
public final class KernelClaims {
    private KernelClaims() {}

    private static Terms termsOf(Answer answer) {
        return new Terms(
                Euclidean.SPACE,
                answer.status(),
                Internals.get().askedOf(answer.statistics()).tolerance(),
                answer.statistics().count());
    }

    private static double shareOf(Answer answer) {
        return Internals.get().askedOf(answer.statistics()).figure();
    }

    public static Optional<String> fault(KernelMatrix matrix, KernelBall ball, double @Nullable [] rowWeights) {
        long[] support = ball.support();
        double[] diagonal = IntStream.range(0, matrix.size())
                .mapToDouble(i -> matrix.get(i, i))
                .toArray();
        FeatureFigures.Dissimilarities apart = row -> p -> {
            int i = (int) Math.max(row, support[p]), j = (int) Math.min(row, support[p]);
            return DD.ofSum(diagonal[i], diagonal[j]).add(-2 * matrix.get(i, j)).doubleValue() / 2;
        };
        double largest = Arrays.stream(diagonal).max().orElse(0);
        return new FeatureFigures(
                        termsOf(ball),
                        shareOf(ball),
                        ball.radius(),
                        ball.outside(),
                        ball.objective(),
                        ball.lowerBound(),
                        new Proof(support, ball.weights()))
                .fault(diagonal.length, apart, largest == 0 ? 1 : 4 * largest, rowWeights);
    }

    public static Optional<String> fault(SparseRows points, RbfBall ball, double @Nullable [] rowWeights) {
        Csr rows = Internals.get().rowsOf(points);
        rows.check();
        Csr.Copy vectors = Internals.get().supportOf(ball).compressed();
        Proof proof = new Proof(ball.support(), ball.weights());
        FeatureFigures.Dissimilarities apart = row -> {
            Csr.Copy point = rows.copy((int) row, (int) row + 1);
            return p -> -Math.expm1(-ball.gamma() * squaredDistance(point, vectors, p));
        };
        return proof.fault(rows.count())
                .or(() -> IntStream.range(0, vectors.count())
                        .filter(p -> apart.apply(proof.support()[p]).applyAsDouble(p) != 0)
                        .mapToObj(p -> "support row " + proof.support()[p] + " is not its support vector")
                        .findFirst())
                .or(() -> new FeatureFigures(
                                termsOf(ball),
                                shareOf(ball),
                                ball.radius(),
                                ball.outside(),
                                ball.objective(),
                                ball.lowerBound(),
                                proof)
                        .fault(rows.count(), apart, 1, rowWeights));
    }

    private static double squaredDistance(Csr.Copy point, Csr.Copy others, int other) {
        DD sum = DD.ZERO;
        int own = 0, theirs = others.starts()[other];
        while (own < point.columns().length || theirs < others.starts()[other + 1]) {
            int column = own < point.columns().length ? point.columns()[own] : Integer.MAX_VALUE,
                    theirColumn = theirs < others.starts()[other + 1] ? others.columns()[theirs] : Integer.MAX_VALUE;
            double value = column <= theirColumn ? point.values()[own++] : 0,
                    theirValue = theirColumn <= column ? others.values()[theirs++] : 0;
            sum = sum.add((value - theirValue) * (value - theirValue));
        }
        return sum.isFinite() ? sum.doubleValue() : Double.POSITIVE_INFINITY;
    }
}
