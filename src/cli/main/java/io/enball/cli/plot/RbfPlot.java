package io.enball.cli.plot;

import io.enball.BallSet;
import io.enball.cli.answer.Findings;
import io.enball.cli.drawing.Plane;
import io.enball.cli.drawing.Svg;
import io.enball.io.internal.columns.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** Draws an RBF ball in the plane: the rows, those outside, and the curve on which the score is 0. */
public final class RbfPlot {
    private static final int SIDE = 150;

    private RbfPlot() {}

    public static String draw(Findings findings) {
        BallSet rows = findings.data().balls();
        Envelope box = new Envelope();
        LongStream.range(0, rows.count())
                .mapToObj(rows::center)
                .forEach(point -> box.expandToInclude(point[0], point[1]));
        double[] middle = {box.getMinX() / 2 + box.getMaxX() / 2, box.getMinY() / 2 + box.getMaxY() / 2};
        double reach = 1.1 * Math.max(box.getMaxX() - middle[0], box.getMaxY() - middle[1]);
        Selection selection = findings.data().table().selection();
        Plane plane = new Plane(findings.title(), middle, reach, selection.title(0), selection.title(1));
        plane.dots(LongStream.range(0, rows.count()).mapToObj(rows::center), Svg.BLUE);
        plane.dots(
                Arrays.stream(findings.answer(0).marks(findings.data()).rows()).mapToObj(rows::center), Svg.ORANGE);
        double[][] grid = new double[SIDE * SIDE][];
        Arrays.setAll(grid, at -> new double[] {
            middle[0] + reach * (at % SIDE * 2.2 / (SIDE - 1) - 1.1),
            middle[1] + reach * (Math.floorDiv(at, SIDE) * 2.2 / (SIDE - 1) - 1.1)
        });
        plane.strokes(contour(grid, findings.claim(0).scores(BallSet.of(grid), 0, grid.length)), Svg.GREEN, 2);
        plane.legend("boundary", Svg.GREEN);
        plane.legend("outside", Svg.ORANGE);
        plane.legend("rows", Svg.BLUE);
        return plane.finish();
    }

    /** Marching squares: the curve crosses each side of a square whose ends differ in sign. */
    private static Stream<double[][]> contour(double[][] grid, double[] scores) {
        Stream.Builder<double[][]> strokes = Stream.builder();
        for (int at = 0; at < grid.length - SIDE; at++) {
            int[] corners = {at, at + 1, at + SIDE + 1, at + SIDE, at};
            List<double[]> crossings = new ArrayList<>();
            for (int side = 0; side < 4 && at % SIDE < SIDE - 1; side++) {
                int from = corners[side], to = corners[side + 1];
                if ((scores[from] > 0) != (scores[to] > 0)) {
                    double share = scores[from] / (scores[from] - scores[to]);
                    crossings.add(new double[] {
                        grid[from][0] + share * (grid[to][0] - grid[from][0]),
                        grid[from][1] + share * (grid[to][1] - grid[from][1])
                    });
                }
            }
            for (int p = 0; p + 1 < crossings.size(); p += 2) {
                strokes.add(new double[][] {crossings.get(p), crossings.get(p + 1)});
            }
        }
        return strokes.build();
    }
}
