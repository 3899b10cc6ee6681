package io.enball.cli.answer;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.jobs.soft.SoftMethod;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.SoftClaim;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** The soft ball. */
public record SoftPresentation(SoftClaim claim) implements Presentation {
    private static final int SAMPLE = 501;

    /** With no strays, the two radii are within a few per cent. */
    private static final double DRAGGED = 1.25;

    @Override
    public String name() {
        return "soft ball";
    }

    @Override
    public String relation() {
        return "leaves out " + claim.outside().length + " of";
    }

    @Override
    public String promise() {
        return "no more than the share lies outside";
    }

    @Override
    public List<String> lines(Dataset data) {
        return List.of(
                "radius",
                Summary.radius(claim),
                "objective",
                claim.objective() + ", the mean of the largest squared distances",
                "lower bound",
                Summary.bound(claim),
                "centre",
                Summary.center(claim),
                "outside",
                Summary.rows(data, marks(data)));
    }

    @Override
    public Marks marks(Dataset data) {
        return Marks.outside(claim, claim.outside(), data);
    }

    /** From the median of each column, which no stray can drag, the same share fits a much smaller ball. */
    @Override
    public List<String> notes(Dataset data) {
        BallSet rows = data.balls();
        int sampled = (int) Math.min(rows.count(), SAMPLE);
        double[] sample = LongStream.range(0, sampled)
                .mapToObj(s -> rows.center(s * rows.count() / sampled))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] median = Order.columnMedians(sample, sampled, rows.dimension());
        double[] distances = Enball.score(rows, median, 0);
        double radius = Order.select(
                distances,
                distances.length,
                distances.length - 1 - (int) SoftMethod.rowsOutside(claim.share(), rows.count()));
        return claim.ball().radius() > DRAGGED * radius
                ? List.of("far rows have dragged the centre; --trim " + claim.share()
                        + " ignores them, and gives a radius of about " + String.format(Locale.ROOT, "%.3g", radius)
                        + " or less")
                : List.of();
    }
}
