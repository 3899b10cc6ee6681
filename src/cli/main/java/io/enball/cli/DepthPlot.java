package io.enball.cli;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.cli.drawing.Axis;
import io.enball.cli.drawing.Svg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws a problem of any dimension: how far inside the boundary the rows lie, and how the gap closed. */
final class DepthPlot {
    private static final int BINS = 60, TOP = 64, BOTTOM = 320;

    /** A gap of 0 has no logarithm, so it is drawn here. */
    private static final double SMALLEST_GAP = 1e-16;

    private DepthPlot() {}

    static String title(EnclosingBall ball, long count) {
        return String.format(
                Locale.ROOT,
                "Radius %.8g around %s (%s)",
                ball.radius(),
                Summary.counted(count, "row", "rows"),
                ball.status());
    }

    static String draw(BallSet balls, EnclosingBall ball, Map<Integer, Double> gapByPass) {
        Svg svg = new Svg(860, BOTTOM + 48, title(ball, balls.count()));
        drawDepths(svg, balls, ball);
        List<double[]> points = new ArrayList<>();
        int stride = Math.ceilDiv(gapByPass.size(), 500),
                passes = ball.statistics().passes();
        double smallest = 0.1;
        for (Map.Entry<Integer, Double> entry : gapByPass.entrySet()) {
            double gap = Math.max(entry.getValue(), SMALLEST_GAP);
            smallest = Math.min(smallest, gap);
            if (entry.getKey() % stride == 0 || entry.getKey() == passes) {
                points.add(new double[] {entry.getKey(), gap});
            }
        }
        Axis x = Axis.linear("pass", 0, Math.max(4, passes), 520, 830);
        Axis y = Axis.logarithmic("relative gap", smallest, 1, BOTTOM, TOP);
        Axis.drawGrid(svg, x, y);
        Axis.drawSeries(svg, x, y, points, Svg.GREEN);
        return svg.finish();
    }

    private static void drawDepths(Svg svg, BallSet balls, EnclosingBall ball) {
        double[] center = ball.center();
        double deepest = 1e-12;
        for (long row = 0; row < balls.count(); row++) {
            deepest = Math.max(deepest, depth(balls, row, center, ball.radius()));
        }
        long[] counts = new long[BINS];
        for (long row = 0; row < balls.count(); row++) {
            counts[Math.clamp((long) (depth(balls, row, center, ball.radius()) / deepest * BINS), 0, BINS - 1)]++;
        }
        Axis x = Axis.linear("distance from the boundary, as a share of the radius", 0, deepest, 70, 440);
        Axis y = Axis.logarithmic(
                "rows", 0.1, (double) Arrays.stream(counts).max().orElse(1), BOTTOM, TOP);
        Axis.drawGrid(svg, x, y);
        double width = (x.end() - x.start()) / BINS;
        for (int bin = 0; bin < BINS; bin++) {
            bar(svg, x.start() + bin * width, width, y.pixel((double) counts[bin]), Svg.BLUE);
        }
        int supportSize = ball.support().length;
        bar(svg, x.start() - width, width, y.pixel(supportSize), Svg.ORANGE);
        svg.text(
                x.end(),
                TOP - 8,
                "support: " + Summary.counted(supportSize, "row", "rows"),
                "fill",
                Svg.ORANGE,
                "text-anchor",
                "end");
    }

    private static void bar(Svg svg, double left, double width, double top, String colour) {
        svg.shape("rect", "x", left, "y", top, "width", width - 1, "height", BOTTOM - top, "fill", colour);
    }

    private static double depth(BallSet balls, long row, double[] center, double radius) {
        if (radius == 0) {
            return 0;
        }
        double[] point = balls.center(row);
        double squared = 0;
        for (int j = 0; j < point.length; j++) {
            double offset = (point[j] - center[j]) / radius;
            squared += offset * offset;
        }
        return 1 - Math.sqrt(squared) - balls.radius(row) / radius;
    }
}
