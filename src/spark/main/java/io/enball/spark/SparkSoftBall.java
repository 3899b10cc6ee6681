package io.enball.spark;

import io.enball.SoftBall;
import io.enball.Statistics;
import io.enball.Status;
import io.enball.spark.internal.data.Layout;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The {@link SoftBall} of a DataFrame. The driver never holds all the rows outside, so they come as a DataFrame, and there
 * are no weights. Immutable.
 */
public final class SparkSoftBall {
    private final SoftBall ball;
    private final Dataset<?> data;
    private final Layout layout;

    SparkSoftBall(SoftBall ball, Dataset<?> data, Layout layout) {
        this.ball = ball;
        this.data = data;
        this.layout = layout;
    }

    /** See {@link SoftBall#center()}. */
    public double[] center() {
        return ball.center();
    }

    /** See {@link SoftBall#radius()}. */
    public double radius() {
        return ball.radius();
    }

    /** See {@link SoftBall#objective()}. */
    public double objective() {
        return ball.objective();
    }

    /** See {@link SoftBall#lowerBound()}. */
    public double lowerBound() {
        return ball.lowerBound();
    }

    /** See {@link SoftBall#status()}. */
    public Status status() {
        return ball.status();
    }

    /** What the solve used and did. */
    public Statistics statistics() {
        return ball.statistics();
    }

    /** The input's rows that lie outside, with all their columns. It is lazy, and reads the input again. */
    public Dataset<Row> outside() {
        return layout.outside(data, ball.center(), ball.radius());
    }

    @Override
    public String toString() {
        return "SparkSoftBall[" + status() + ", radius=" + radius() + ", objective=" + objective() + ", lowerBound="
                + lowerBound() + "]";
    }
}
