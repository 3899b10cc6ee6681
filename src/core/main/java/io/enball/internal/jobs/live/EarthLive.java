package io.enball.internal.jobs.live;

import io.enball.Status;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.geo.GeoRunner;
import io.enball.internal.jobs.geo.Globe;
import io.enball.internal.jobs.geo.Places;
import io.enball.internal.jobs.geo.SphericalCap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A live circle on the Earth. Its rows are unit vectors, and its lengths are angles. */
public final class EarthLive extends Live {
    private final double[] vector = new double[3], place = new double[2];

    /** The radius as the last solve found it. */
    private double solved;

    public EarthLive(Job job) {
        super(job, Element.FLOAT64, 3, 1);
    }

    @Override
    public long add(double[] row, double metres) {
        Globe.checkPlace(row);
        checkRadius(metres);
        Globe.write(row[0], row[1], vector, 0);
        return store(vector, metres / Globe.RADIUS);
    }

    @Override
    void measure(int[] slots, int count, double[] into) {
        for (int p = 0; p < count; p++) {
            into[p] = Globe.angle(center, (double[]) rows.values, 3 * slots[p]) + rows.radii[slots[p]];
        }
    }

    @Override
    double above(double reach) {
        return reach + 2 * Margins.ANGLE;
    }

    @Override
    double distance(double[] one, double[] other) {
        return above(Globe.angle(one, other, 0)) + 2 * Margins.ANGLE;
    }

    /** The promise allows a millimetre, but a micrometre keeps the radius close to a cold solve's. */
    @Override
    boolean closes(double candidate) {
        return Globe.isProved(candidate, floor, job.tolerance()) && candidate <= solved + 1e-6 / Globe.RADIUS;
    }

    @Override
    boolean solve(int[] slots, int count) {
        if (count == 0) {
            return false;
        }
        double[] vectors = new double[3 * count], angles = new double[count];
        rows.gather(slots, count, vectors, angles);
        return take(new Places(vectors, angles, rows.balls > 0), slots);
    }

    @Override
    void solveAll() {
        status = job.status(take(
                new Places(
                        Arrays.copyOf((double[]) rows.values, 3 * rows.count),
                        Arrays.copyOf(rows.radii, rows.count),
                        rows.balls > 0),
                null));
        if (status == Status.APPROXIMATE && radius >= Math.PI / 2) {
            supportSize = 0;
            throw new IllegalArgumentException(GeoRunner.NO_HEMISPHERE);
        }
    }

    /** Returns whether the circle is proved. */
    private boolean take(Places places, int @Nullable [] slots) {
        SphericalCap cap = GeoRunner.circles(job, false).solve(places);
        System.arraycopy(cap.center(), 0, place, 0, 2);
        Globe.write(place[0], place[1], center, 0);
        radius = cap.angle();
        solved = radius;
        floor = cap.lowerBound();
        setWeights(slots, cap.support(), cap.weights(), cap.support().length);
        return Globe.isProved(radius, floor, job.tolerance());
    }

    @Override
    public double radius() {
        settle();
        return Math.nextUp(radius * Globe.RADIUS);
    }

    @Override
    public void copyCenter(double[] into) {
        settle();
        System.arraycopy(place, 0, into, 0, 2);
    }

    @Override
    public boolean contains(double[] other) {
        Globe.checkPlace(other);
        settle();
        Globe.write(other[0], other[1], vector, 0);
        return Globe.angle(center, vector, 0) - Margins.ANGLE <= radius;
    }

    @Override
    Solution toSolution(long[] ids, double[] weights) {
        return new SphericalCap(place.clone(), radius, floor, ids, weights).toSolution(job.tolerance());
    }
}
