package io.enball.cli.plot;

import io.enball.BallSet;
import io.enball.cli.answer.Findings;
import io.enball.cli.answer.Presentation;
import io.enball.cli.drawing.Plane;
import io.enball.cli.drawing.Svg;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.result.Ball;
import io.enball.io.internal.result.Earth;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws findings in the plane, or on a map: the rows, the circles, and the support or the rows outside. */
public final class PlanePlot {
    private static final int MAX_CIRCLES = 1000,
            MAX_OUTLINES = 200,
            MAX_MARKED = 50,
            MAX_LABELLED = 8,
            MAX_NAMED_GROUPS = 20,
            OUTLINE_POINTS = 72;

    /** With rows outside, the picture reaches at most this many radii. */
    private static final double OUTSIDE_SPAN = 4;

    private final Findings findings;
    private final BallSet rows;
    private final List<Ball> balls;
    private final Presentation.Marks marks;

    /** A map is azimuthal and equidistant, about this place. */
    private final double @Nullable [] mapCenter;

    private final double mapUnit;

    public PlanePlot(Findings findings) {
        this.findings = findings;
        rows = findings.data().balls();
        balls = IntStream.range(0, findings.count())
                .mapToObj(findings::claim)
                .flatMap(claim -> claim.balls().stream())
                .toList();
        marks = findings.answer(0).marks(findings.data());
        mapCenter = !findings.isOnEarth()
                ? null
                : balls.size() == 1 ? balls.getFirst().center() : meanPlace();
        mapUnit = balls.size() == 1 && balls.getFirst().radius() < 5000 ? 1 : 1000;
    }

    private double[] meanPlace() {
        double[] sum = balls.stream()
                .map(result -> Earth.seenFrom(new double[2], result.center()))
                .reduce(new double[3], (a, b) -> new double[] {a[0] + b[0], a[1] + b[1], a[2] + b[2]});
        return new double[] {
            Math.toDegrees(Math.atan2(sum[1], Math.hypot(sum[0], sum[2]))), Math.toDegrees(Math.atan2(sum[0], sum[2]))
        };
    }

    private double[] project(double[] point) {
        if (mapCenter == null) {
            return point;
        }
        double[] seen = Earth.seenFrom(mapCenter, point);
        double bearing = Math.atan2(seen[0], seen[1]), distance = Earth.metres(seen) / mapUnit;
        return new double[] {distance * Math.sin(bearing), distance * Math.cos(bearing)};
    }

    private Stream<double[]> points(LongStream some) {
        return some.mapToObj(row -> project(rows.center(row)));
    }

    public String draw() {
        Plane plane = frame();
        long stride = Math.ceilDiv(rows.count(), MAX_CIRCLES);
        for (long row = 0; rows.hasRadii() && row < rows.count(); row += stride) {
            if (mapCenter != null) {
                plane.outline(boundary(new Ball(rows.center(row), rows.radius(row)), 24), Svg.BLUE);
                continue;
            }
            plane.circle(
                    rows.center(row),
                    rows.radius(row),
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
        Outlines.draw(findings.data(), mapCenter != null, this::project, plane);
        plane.dots(points(LongStream.range(0, rows.count())), Svg.BLUE);
        int step = Math.ceilDiv(balls.size(), mapCenter == null ? MAX_CIRCLES : MAX_OUTLINES);
        for (int g = 0; g < balls.size(); g += step) {
            drawAnswer(plane, g);
        }
        if (step > 1 || (stride > 1 && rows.hasRadii())) {
            plane.footnote(
                    step > 1 ? "one group in " + step + " is outlined" : "one ball in " + stride + " is outlined");
        }
        plane.legend(findings.answer(0).name(), Svg.GREEN);
        if (findings.names().isEmpty() && findings.data().mesh() == null) {
            if (marks.outside()) {
                plane.dots(points(Arrays.stream(marks.rows())), Svg.ORANGE);
                Arrays.stream(marks.rows())
                        .limit(3)
                        .forEach(row -> plane.label(
                                project(rows.center(row)), findings.data().nameOf(row)));
            } else {
                drawSupport(plane, marks.rows());
            }
            plane.legend(marks.name(), Svg.ORANGE);
        }
        plane.legend("rows", Svg.BLUE);
        return plane.finish();
    }

    private Plane frame() {
        double[] middle = project(balls.getFirst().center()), low = middle.clone(), high = middle.clone();
        double reach = balls.getFirst().radius() / (mapCenter == null ? 1 : mapUnit);
        if (marks.outside() && balls.size() == 1) {
            double[] center = middle;
            reach = Math.max(
                    reach,
                    Math.min(
                            OUTSIDE_SPAN * reach,
                            points(Arrays.stream(marks.rows()))
                                    .mapToDouble(point ->
                                            Math.max(Math.abs(point[0] - center[0]), Math.abs(point[1] - center[1])))
                                    .max()
                                    .orElse(0)));
        } else if (balls.size() > 1) {
            balls.stream().flatMap(result -> boundary(result, 12).stream()).forEach(point -> {
                Arrays.setAll(low, j -> Math.min(low[j], point[j]));
                Arrays.setAll(high, j -> Math.max(high[j], point[j]));
            });
            middle = new double[] {low[0] / 2 + high[0] / 2, low[1] / 2 + high[1] / 2};
            reach = Math.min(Double.MAX_VALUE, Math.max(high[0] / 2 - low[0] / 2, high[1] / 2 - low[1] / 2));
        }
        Selection selection = findings.data().table().selection();
        if (mapCenter == null) {
            return new Plane(findings.title(), middle, reach, selection.title(0), selection.title(1));
        }
        String unit = mapUnit == 1 ? "m" : "km";
        return new Plane(
                findings.title(),
                middle,
                reach,
                String.format(Locale.ROOT, "%s east of %.4f, %.4f", unit, mapCenter[0], mapCenter[1]),
                unit + " north");
    }

    private List<double[]> boundary(Ball result, int count) {
        double[] center = result.center();
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    double bearing = 2 * Math.PI * k / count;
                    return mapCenter == null
                            ? new double[] {
                                Math.clamp(
                                        center[0] + result.radius() * Math.sin(bearing),
                                        -Double.MAX_VALUE,
                                        Double.MAX_VALUE),
                                Math.clamp(
                                        center[1] + result.radius() * Math.cos(bearing),
                                        -Double.MAX_VALUE,
                                        Double.MAX_VALUE)
                            }
                            : project(Earth.travel(center, bearing, result.radius() / Earth.RADIUS));
                })
                .toList();
    }

    private void drawAnswer(Plane plane, int group) {
        Ball result = balls.get(group);
        if (mapCenter == null) {
            plane.circle(result.center(), result.radius(), 0, "fill", "none", "stroke", Svg.GREEN, "stroke-width", 2);
        } else {
            plane.outline(boundary(result, OUTLINE_POINTS), Svg.GREEN);
        }
        if (balls.size() <= MAX_NAMED_GROUPS) {
            plane.cross(project(result.center()), Svg.GREEN);
            if (!findings.names().isEmpty()) {
                plane.label(
                        project(result.center()),
                        Quoting.brief(
                                findings.isOfFeatures()
                                        ? findings.key(group).getLast()
                                        : findings.names().get(group)));
            } else if (balls.size() > 1) {
                plane.label(project(result.center()), Integer.toString(group));
            }
        }
    }

    private void drawSupport(Plane plane, long[] support) {
        for (int p = 0; p < support.length; p += Math.ceilDiv(support.length, MAX_MARKED)) {
            double[] point = project(rows.center(support[p]));
            plane.circle(
                    point,
                    rows.radius(support[p]) / (mapCenter == null ? 1 : mapUnit),
                    5,
                    "fill",
                    Svg.ORANGE,
                    "fill-opacity",
                    0.3,
                    "stroke",
                    Svg.ORANGE,
                    "stroke-width",
                    2);
            if (support.length <= MAX_LABELLED && balls.size() == 1) {
                plane.label(point, findings.data().nameOf(support[p]));
            }
        }
    }
}
