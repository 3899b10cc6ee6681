package io.enball.cli.plot;

import io.enball.BallSet;
import io.enball.cli.drawing.Plane;
import io.enball.cli.drawing.Svg;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.FacePart;
import io.enball.io.internal.table.Shapes;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a file's shapes by their outlines. */
final class Outlines {
    /** No more points than this are drawn. */
    private static final int MAX_POINTS = 16_000, MAX_PARTS = 24;

    private Outlines() {}

    /** On a map an edge is curved, so it is drawn in parts. */
    static void draw(Dataset data, boolean onMap, UnaryOperator<double[]> project, Plane plane) {
        List<Shapes.Stroke> strokes =
                data.mesh() == null ? List.of() : data.shapes().strokes();
        long points = strokes.stream().mapToLong(stroke -> stroke.rows().length).sum();
        if (points == 0) {
            return;
        }
        // Many small faces are sampled, and a few long outlines are thinned.
        int excess = (int) Math.ceilDiv(points, MAX_POINTS),
                step = Math.min(excess, Math.ceilDiv(4 * strokes.size(), MAX_POINTS)),
                parts = onMap ? Math.clamp(MAX_POINTS / points, 1, MAX_PARTS) : 1;
        plane.strokes(
                IntStream.iterate(0, s -> s < strokes.size(), s -> s + step)
                        .mapToObj(s -> trace(strokes.get(s), data.balls(), Math.ceilDiv(excess, step), parts, onMap)
                                .map(project)
                                .toArray(double[][]::new)),
                Svg.BLUE,
                0.7);
        if (step > 1) {
            plane.footnote("one face in " + step + " is drawn");
        }
    }

    private static Stream<double[]> trace(Shapes.Stroke stroke, BallSet rows, int thinning, int parts, boolean onMap) {
        int last = stroke.rows().length - 1, skip = Math.clamp(last / 3, 1, thinning);
        Stream.Builder<double[]> points = Stream.builder();
        for (int p = 0; p < last; p += skip) {
            double[][] ends = {rows.center(stroke.rows()[p]), rows.center(stroke.rows()[Math.min(last, p + skip)])};
            for (double part = 0; part < parts; part++) {
                points.add(
                        FacePart.pointAt(ends, new double[] {1 - part / parts, part / parts}, onMap && stroke.arcs()));
            }
        }
        return points.add(rows.center(stroke.rows()[last])).build();
    }
}
