package io.enball.spark;

import io.enball.Statistics;
import io.enball.Status;
import io.enball.TrimmedBall;
import io.enball.spark.internal.data.Layout;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The {@link TrimmedBall} of a DataFrame. The driver never holds all the rows outside, so they come as a DataFrame, and there are no witnesses. Immutable. */
public final class SparkTrimmedBall {
    private final TrimmedBall ball;
    private final Dataset<?> data;
    private final Layout layout;

    SparkTrimmedBall(TrimmedBall ball, Dataset<?> data, Layout layout) {
        this.ball = ball;
        this.data = data;
        this.layout = layout;
    }

    /** See {@link TrimmedBall#center()}. */
    public double[] center() {
        return ball.center();
    }

    /** See {@link TrimmedBall#radius()}. */
    public double radius() {
        return ball.radius();
    }

    /** See {@link TrimmedBall#lowerBound()}. */
    public double lowerBound() {
        return ball.lowerBound();
    }

    /** See {@link TrimmedBall#status()}. */
    public Status status() {
        return ball.status();
    }

    /** What the solve used and did. */
    public Statistics statistics() {
        return ball.statistics();
    }

    /** The input's rows that lie outside, at most k, with all their columns. It is lazy, and reads the input again. */
    public Dataset<Row> outside() {
        return layout.outside(data, ball.center(), ball.radius());
    }

    @Override
    public String toString() {
        return "SparkTrimmedBall[" + status() + ", radius=" + radius() + ", lowerBound=" + lowerBound() + "]";
    }
}
