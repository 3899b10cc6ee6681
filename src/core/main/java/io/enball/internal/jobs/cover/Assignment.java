package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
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
    }

    private final Geometry geometry;
    private final Monitor monitor;
    private final double tolerance;
    private final double[][] centers, points;
    private final double[] radii;
    private final int[] owners;

    private Assignment(Solution cover, Geometry geometry, double tolerance, Monitor monitor) {
        this.geometry = geometry;
        this.monitor = monitor;
        this.tolerance = tolerance;
        radii = cover.radii().clone();
        owners = cover.owners();
        centers = IntStream.range(0, radii.length).mapToObj(cover::center).toArray(double[][]::new);
        points = Arrays.stream(centers).map(geometry::pointOf).toArray(double[][]::new);
    }

    /** {@code nearest} gives each row's nearest of some row-major points, or null after a stop. */
    public static Solution of(
            Solution cover,
            Geometry geometry,
            Function<double[], int @Nullable []> nearest,
            double tolerance,
            Monitor monitor) {
        Assignment state = new Assignment(cover, geometry, tolerance, monitor);
        for (int round = 1; cover.radii().length > 1 && !monitor.isStopped(); round++) {
            int[] found = nearest.apply(flat(state.points));
            if (found == null) {
                break;
            }
            BitSet loose = state.moveRows(found);
            if (round == MAX_ROUNDS || !state.shrink(loose)) {
                break;
            }
        }
        Solution assigned =
                Solution.ofCover(flat(state.centers), state.radii, state.sizes(), state.owners, cover.witnesses());
        return assigned.with(cover.witnesses(), cover.proved());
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

    /** Returns the balls that lost a row near their boundary. */
    private BitSet moveRows(int[] nearest) {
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
        BitSet loose = new BitSet();
        for (int i = 0, looked = 0; i < owners.length; i++) {
            int own = owners[i];
            if (nearest[i] == own) {
                continue;
            }
            if (++looked % ROWS_PER_POLL == 0 && monitor.isStopped()) {
                break;
            }
            geometry.points().copyRow(i, row, 0);
            double least = Lengths.distance(row, 0, points[own], 0, n);
            near[0] = nearest[i];
            int count = geometry.reach(i, points[nearest[i]]) <= radii[nearest[i]] ? 1 : grid.near(row, least, near);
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
        return loose;
    }

    /** Returns whether any ball changed. */
    private boolean shrink(BitSet loose) {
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
