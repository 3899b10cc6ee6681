package io.enball.cli;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.cli.drawing.Axis;
import io.enball.cli.drawing.Svg;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Draws a plane problem: the rows, the answer and its support. Its size is bounded, however many rows there are. */
final class PlanePlot {
    private static final int LEFT = 70, TOP = 64, SIDE = 460;

    /** The picture reaches this many radii from the centre. */
    private static final double SPAN = 1.1;

    /** Points share a dot when they fall in one square of this many pixels. */
    private static final int CELL = 4;

    private static final int MOST_CIRCLES = 1000, MOST_MARKED = 50, MOST_LABELLED = 8;

    private final double[] center;
    private final double radius;
    private final Svg svg;

    private PlanePlot(EnclosingBall ball, long count) {
        center = ball.center();
        radius = ball.radius() == 0 ? 1 : ball.radius();
        svg = new Svg(LEFT + SIDE + 40, TOP + SIDE + 48, DepthPlot.title(ball, count));
    }

    static String draw(Dataset data, EnclosingBall ball, String[] labels) {
        PlanePlot plot = new PlanePlot(ball, data.balls().count());
        Selection selection = data.table().selection();
        Axis.drawGrid(plot.svg, plot.axis(selection, 0, LEFT, LEFT + SIDE), plot.axis(selection, 1, TOP + SIDE, TOP));
        plot.drawRows(data.balls());
        plot.circle(plot.center, ball.radius(), 0, "fill", "none", "stroke", Svg.GREEN, "stroke-width", 2);
        plot.svg.shape(
                "path",
                "d",
                "M" + (LEFT + SIDE / 2 - 6) + " " + (TOP + SIDE / 2) + "h12m-6-6v12",
                "stroke",
                Svg.GREEN,
                "stroke-width",
                2);
        plot.drawSupport(data.balls(), ball.support(), labels);
        plot.svg.text(LEFT + SIDE - 170, TOP - 8, "rows", "fill", Svg.BLUE);
        plot.svg.text(LEFT + SIDE - 130, TOP - 8, "support", "fill", Svg.ORANGE);
        plot.svg.text(LEFT + SIDE, TOP - 8, "smallest ball", "fill", Svg.GREEN, "text-anchor", "end");
        return plot.svg.finish();
    }

    /** Far from the origin, ticks would need more digits than fit, so they count from the centre. */
    private Axis axis(Selection selection, int coordinate, double start, double end) {
        String name = selection.title(coordinate);
        double middle = center[coordinate], half = Math.min(SPAN * radius, Double.MAX_VALUE);
        if (Math.abs(middle) > 1e5 * radius || Double.isInfinite(Math.abs(middle) + half)) {
            return Axis.linear(name + " from " + middle, -half, half, start, end);
        }
        return Axis.linear(name, middle - half, middle + half, start, end);
    }

    private void drawRows(BallSet balls) {
        int cells = SIDE / CELL + 1;
        BitSet taken = new BitSet();
        StringBuilder dots = new StringBuilder();
        long stride = Math.ceilDiv(balls.count(), MOST_CIRCLES);
        for (long row = 0; row < balls.count(); row++) {
            double[] point = balls.center(row);
            int down = (int) ((y(point) - TOP) / CELL), across = (int) ((x(point) - LEFT) / CELL);
            int cell = down * cells + across;
            if (!taken.get(cell)) {
                taken.set(cell);
                dots.append('M')
                        .append(Math.round(x(point)))
                        .append(' ')
                        .append(Math.round(y(point)))
                        .append("h0");
            }
            if (row % stride == 0 && balls.radius(row) > 0) {
                circle(
                        point,
                        balls.radius(row),
                        0,
                        "fill",
                        Svg.BLUE,
                        "fill-opacity",
                        stride == 1 ? 0.1 : 0.0,
                        "stroke",
                        Svg.BLUE,
                        "stroke-opacity",
                        0.5);
            }
        }
        svg.shape("path", "d", dots, "stroke", Svg.BLUE, "stroke-width", CELL, "stroke-linecap", "round");
        if (stride > 1 && balls.hasRadii()) {
            svg.text(LEFT + 4, TOP + SIDE - 6, "one ball in " + stride + " is outlined", "fill", Svg.GREY);
        }
    }

    private void drawSupport(BallSet balls, long[] support, String[] labels) {
        for (int p = 0; p < support.length; p += Math.ceilDiv(support.length, MOST_MARKED)) {
            double[] point = balls.center(support[p]);
            circle(
                    point,
                    balls.radius(support[p]),
                    5,
                    "fill",
                    Svg.ORANGE,
                    "fill-opacity",
                    0.3,
                    "stroke",
                    Svg.ORANGE,
                    "stroke-width",
                    2);
            if (support.length <= MOST_LABELLED) {
                boolean onRight = point[0] > center[0];
                String name = labels.length == 0 ? "row " + support[p] : Quoting.brief(labels[p]);
                svg.text(
                        x(point) + (onRight ? -8 : 8),
                        y(point) + 4,
                        name,
                        "text-anchor",
                        onRight ? "end" : "start",
                        "font-weight",
                        "bold");
            }
        }
    }

    private void circle(double[] point, double length, double leastPixels, Object... style) {
        List<Object> attributes =
                new ArrayList<>(List.of("cx", x(point), "cy", y(point), "r", Math.max(leastPixels, pixels(length))));
        attributes.addAll(List.of(style));
        svg.shape("circle", attributes.toArray());
    }

    private double x(double[] point) {
        return LEFT + SIDE / 2.0 + pixels(point[0] - center[0]);
    }

    private double y(double[] point) {
        return TOP + SIDE / 2.0 - pixels(point[1] - center[1]);
    }

    private double pixels(double length) {
        return length / radius * (SIDE / 2.0 / SPAN);
    }
}
