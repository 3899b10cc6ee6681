package io.enball.cli.plot;

import io.enball.BallSet;
import io.enball.cli.answer.Findings;
import io.enball.cli.drawing.Plane;
import io.enball.cli.drawing.Svg;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.result.Ball;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** Draws a cover in three dimensions as it looks along each axis: the mesh or the rows, and the balls. */
public final class ViewsPlot {
    private static final int MAX_BALLS = 1000, MAX_NUMBERED = 20;

    private static final int[][] VIEWS = {{0, 1}, {0, 2}, {1, 2}};

    private ViewsPlot() {}

    public static String draw(Findings findings) {
        List<Ball> balls = findings.claim(0).balls();
        double[] middle = new double[3];
        double reach = 0;
        for (int axis = 0; axis < 3; axis++) {
            int j = axis;
            double
                    low =
                            balls.stream()
                                    .mapToDouble(ball -> ball.center()[j] / 2 - ball.radius() / 2)
                                    .min()
                                    .orElseThrow(),
                    high =
                            balls.stream()
                                    .mapToDouble(ball -> ball.center()[j] / 2 + ball.radius() / 2)
                                    .max()
                                    .orElseThrow();
            middle[j] = low + high;
            reach = Math.max(reach, Math.min(Double.MAX_VALUE, high - low));
        }
        Svg sheet = Plane.sheetFor(VIEWS.length, findings.title());
        Selection selection = findings.data().table().selection();
        for (int place = 0; place < VIEWS.length; place++) {
            int[] axes = VIEWS[place];
            UnaryOperator<double[]> project = point -> new double[] {point[axes[0]], point[axes[1]]};
            Plane plane = new Plane(
                    sheet, place, project.apply(middle), reach, selection.title(axes[0]), selection.title(axes[1]));
            drawView(findings, balls, project, plane);
        }
        return sheet.finish();
    }

    private static void drawView(Findings findings, List<Ball> balls, UnaryOperator<double[]> project, Plane plane) {
        BallSet rows = findings.data().balls();
        Outlines.draw(findings.data(), false, project, plane);
        if (findings.data().mesh() == null) {
            plane.dots(LongStream.range(0, rows.count()).mapToObj(rows::center).map(project), Svg.BLUE);
        }
        int step = Math.ceilDiv(balls.size(), MAX_BALLS);
        for (int b = 0; b < balls.size(); b += step) {
            double[] center = project.apply(balls.get(b).center());
            plane.circle(
                    center, balls.get(b).radius(), 0, "fill", Svg.GREEN, "fill-opacity", 0.05, "stroke", Svg.GREEN);
            if (balls.size() <= MAX_NUMBERED) {
                plane.cross(center, Svg.GREEN);
                plane.label(center, Integer.toString(b));
            }
        }
        plane.legend(step == 1 ? "cover" : "one ball in " + step, Svg.GREEN);
        plane.legend(findings.data().mesh() == null ? "rows" : "shapes", Svg.BLUE);
    }
}
