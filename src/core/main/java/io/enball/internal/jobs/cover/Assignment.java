package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cover's last step: each row goes to the nearest centre whose ball holds it. A ball that so loses a row of its boundary
 * shrinks, and the rows are shared out again. No ball ever grows.
 */
public final class Assignment {
    /** Only a guard: few rounds shrink anything, since all the rows move at once. */
    private static final int MAX_ROUNDS = 100;

    private static final int ROWS_PER_POLL = 64;

    /** Flat space, or the Earth. */
    public interface Geometry {
        /** The rows as points whose nearest centre is the same. */
        Rows points();
        /** A centre among those points. */
        double[] pointOf(double[] center);
        /** The radius that holds a row from such a point, rounded up. */
        double reach(int row, double[] point);
        /** The smallest ball around some rows. */
        Solution fit(int[] rows);
        /** The distance among the points within which a ball of this radius surely holds a row. NaN if the rows have radii. */
        double spanOf(double radius);
        /** The geometry of some other points, row-major, with no radii. */
        Geometry over(double[] points, int count);
    }

    /** Gives each of some points its nearest of some row-major centres, or returns null after a stop. */
    @FunctionalInterface
    public interface Nearest {
        int @Nullable [] of(Rows points, double[] centers);
    }

    private final Geometry geometry;
    private final Nearest nearest;
    private final Monitor monitor;
    private final double tolerance;
    private final double[][] centers, points;
    private final double[] radii;
    private final int[] owners;

    /** Null unless these rows are only the rim. */
    private final @Nullable Rim rim;

    /** The balls that lost a row near their boundary, and have not been fitted since. */
    private final BitSet loose;

    /** For the rim alone. It changes the balls of the whole. */
    private Assignment(Assignment whole, Rim rim) {
        this.rim = rim;
        geometry = whole.geometry.over(rim.values(), rim.rows().length);
        owners = Arrays.stream(rim.rows()).map(row -> whole.owners[row]).toArray();
        nearest = whole.nearest;
        monitor = whole.monitor;
        tolerance = whole.tolerance;
        radii = whole.radii;
        centers = whole.centers;
        points = whole.points;
        loose = whole.loose;
    }

    private Assignment(Solution cover, Geometry geometry, Nearest nearest, double tolerance, Monitor monitor) {
        this.nearest = nearest;
        rim = null;
        loose = new BitSet();
        this.geometry = geometry;
        this.monitor = monitor;
        this.tolerance = tolerance;
        radii = cover.radii().clone();
        owners = cover.owners();
        centers = IntStream.range(0, radii.length).mapToObj(cover::center).toArray(double[][]::new);
        points = Arrays.stream(centers).map(geometry::pointOf).toArray(double[][]::new);
    }

    public static Solution of(Solution cover, Geometry geometry, Nearest nearest, double tolerance, Monitor monitor) {
        Assignment state = new Assignment(cover, geometry, nearest, tolerance, monitor);
        for (int round = 1; cover.radii().length > 1 && state.moveRows() && round < MAX_ROUNDS; round++) {
            boolean changed = state.settleRim();
            if (!state.shrink() && !changed) {
                break;
            }
        }
        Solution assigned =
                Solution.ofCover(flat(state.centers), state.radii, state.sizes(), state.owners, cover.witnesses());
        return assigned.with(cover.witnesses(), cover.proved());
    }

    /** Runs the rounds on the rim, at a fraction of their cost. Returns whether any ball changed. */
    private boolean settleRim() {
        double[] spans = Arrays.stream(radii).map(geometry::spanOf).toArray();
        Rim found = loose.isEmpty() || !Rim.suits(geometry.points(), spans) || monitor.isStopped()
                ? null
                : Rim.of(geometry.points(), owners, sizes(), points, spans);
        if (found == null) {
            return false;
        }
        Assignment part = new Assignment(this, found);
        int rounds = 0;
        while (rounds < MAX_ROUNDS && part.shrink()) {
            rounds++;
            part.moveRows();
        }
        for (int p = 0; p < part.owners.length; p++) {
            owners[found.rows()[p]] = part.owners[p];
        }
        return rounds > 0;
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    private long[] sizes() {
        long[] sizes = new long[radii.length];
        for (int owner : owners) {
            sizes[owner]++;
        }
        return sizes;
    }

    /** Returns false after a stop. */
    private boolean moveRows() {
        int[] found = monitor.isStopped() ? null : nearest.of(geometry.points(), flat(points));
        if (found != null) {
            moveToward(found);
        }
        return found != null;
    }

    private void moveToward(int[] found) {
        int n = geometry.points().dimension();
        double[] row = new double[n], first = points[0];
        CenterGrid grid = new CenterGrid(
                radii.length,
                n,
                Arrays.stream(points)
                        .skip(1)
                        .mapToDouble(point -> Lengths.distance(first, 0, point, 0, n))
                        .min()
                        .orElseThrow());
        IntStream.range(0, radii.length).forEach(ball -> grid.put(ball, points[ball]));
        int[] near = new int[radii.length + 1];
        for (int i = 0, looked = 0; i < owners.length; i++) {
            int own = owners[i];
            if (found[i] == own) {
                continue;
            }
            if (++looked % ROWS_PER_POLL == 0 && monitor.isStopped()) {
                break;
            }
            geometry.points().copyRow(i, row, 0);
            double least = Lengths.distance(row, 0, points[own], 0, n);
            near[0] = found[i];
            int count = geometry.reach(i, points[found[i]]) <= radii[found[i]] ? 1 : grid.near(row, least, near);
            for (int p = 0; p < count; p++) {
                double distance = Lengths.distance(row, 0, points[near[p]], 0, n);
                if (distance < least && geometry.reach(i, points[near[p]]) <= radii[near[p]]) {
                    least = distance;
                    owners[i] = near[p];
                }
            }
            if (owners[i] != own && geometry.reach(i, points[own]) >= (1 - Math.sqrt(tolerance)) * radii[own]) {
                loose.set(own);
            }
        }
    }

    /** Returns whether any ball changed. One that the rim cannot fit stays loose. */
    private boolean shrink() {
        if (loose.isEmpty()) {
            return false;
        }
        long[] sizes = sizes();
        int[][] rows = new int[radii.length][];
        Arrays.setAll(rows, ball -> new int[loose.get(ball) ? (int) sizes[ball] : 0]);
        for (int i = owners.length - 1; i >= 0; i--) {
            if (rows[owners[i]].length > 0) {
                rows[owners[i]][(int) --sizes[owners[i]]] = i;
            }
        }
        boolean changed = false;
        for (int ball = 0; ball < radii.length; ball++) {
            Solution fitted = rows[ball].length == 0 || monitor.isStopped() ? null : geometry.fit(rows[ball]);
            if (rim != null
                    && (fitted == null
                            || !rim.holdsCore(
                                    ball, geometry.pointOf(fitted.center(0)), geometry.spanOf(fitted.radius())))) {
                continue;
            }
            loose.clear(ball);
            if (fitted != null && fitted.radius() < radii[ball] * (1 - tolerance / 2)) {
                radii[ball] = fitted.radius();
                centers[ball] = fitted.center(0);
                points[ball] = geometry.pointOf(centers[ball]);
                changed = true;
            }
        }
        return changed;
    }
}
