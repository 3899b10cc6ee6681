package io.enball.internal.rbf;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Workers;
import io.enball.internal.scan.RowPasses;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How far rows lie outside an RBF ball, in float64. */
public final class RbfScores {
    private RbfScores() {}

    private static double[] field(Rows rows, Rows support, double[] weights, double gamma) {
        Sums.Field field = new Sums.Field((int) rows.count());
        try {
            new ExactSums(
                            new RowPasses(
                                    rows,
                                    new Kernels(LoopChoice.best()),
                                    rows.isShared() && support.isShared() ? Workers.common() : new Workers(null)),
                            support,
                            gamma)
                    .add(
                            IntStream.range(0, (int) rows.count()).toArray(),
                            new Sums.Terms(IntStream.range(0, weights.length).toArray(), weights),
                            field,
                            () -> false);
        } catch (InternalError fault) {
            throw rows.explain(fault);
        }
        return field.values();
    }

    /** D, which every score needs. */
    public static double spread(Rows support, double[] weights, double gamma) {
        double[] field = field(support, support, weights, gamma);
        return IntStream.range(0, weights.length)
                .mapToDouble(p -> weights[p] * field[p])
                .sum();
    }

    /** Each row's distance from the centre, less the radius. It checks the rows. */
    public static double[] of(Rows rows, Rows support, double[] weights, double gamma, double spread, double radius) {
        if (rows.dimension() != support.dimension()) {
            throw new IllegalArgumentException(
                    "the ball has " + support.dimension() + " coordinates, but the rows have " + rows.dimension());
        }
        Moments.of(rows);
        return Arrays.stream(field(rows, support, weights, gamma))
                .map(h -> Math.sqrt(Math.max(0, 2 * h - spread)) - radius)
                .toArray();
    }
}
