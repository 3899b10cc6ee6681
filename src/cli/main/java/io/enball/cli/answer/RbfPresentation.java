package io.enball.cli.answer;

import io.enball.BallSet;
import io.enball.Status;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.RbfClaim;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The RBF ball. */
public record RbfPresentation(RbfClaim claim) implements Presentation {
    @Override
    public String name() {
        return "RBF ball";
    }

    @Override
    public String relation() {
        return "(RBF) leaves out " + claim.outside().length + " of";
    }

    @Override
    public String promise() {
        return "no more than the share lies outside";
    }

    @Override
    public List<String> lines(Dataset data) {
        return List.of(
                "radius",
                Summary.radius(claim) + ", in feature space",
                "gamma",
                Double.toString(claim.gamma()),
                "objective",
                claim.objective() + ", the mean of the largest squared distances",
                "lower bound",
                Summary.bound(claim),
                "support",
                Counts.of(claim.vectors().length, "row", "rows"),
                "outside",
                Summary.rows(data, marks(data)));
    }

    @Override
    public List<String> notes(Dataset data) {
        return claim.terms().status() == Status.APPROXIMATE
                ? List.of(String.format(
                        Locale.ROOT,
                        "the gap would not fall under %.1e; give --tolerance %.0e to accept that",
                        claim.relativeGap(),
                        Math.min(0.5, 2 * claim.relativeGap())))
                : List.of();
    }

    /** Only the rows outside are scored, since a score costs a pass over the support. */
    @Override
    public Marks marks(Dataset data) {
        long[] rows = claim.outside();
        double[] scores = rows.length == 0
                ? new double[0]
                : claim.scores(
                        BallSet.of(Arrays.stream(rows)
                                .mapToObj(data.balls()::center)
                                .toArray(double[][]::new)),
                        0,
                        rows.length);
        return new Marks(
                "outside",
                IntStream.range(0, rows.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(p -> -scores[p]))
                        .mapToLong(p -> rows[p])
                        .toArray(),
                true);
    }
}
