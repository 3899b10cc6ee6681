package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Circles on the globe, as seen from a centre. A stereographic projection about it turns them into discs. The smallest disc
 * around those is a circle around them all, and it is the smallest one if it is centred on the origin.
 */
public final class Circles {
    /** As a share of a squared chord. */
    private static final double CLEARLY_NEARER = 1 - 1e-6;

    private final double[] vectors;
    private final double[] angles;
    private final double[] up, east, north;
    private final double[] place;
    private double @Nullable [] reaches;
    private double reach = Double.NaN;
    private @Nullable Cut cut;

    /** The reach of the (k + 1)-th farthest row, among these. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Cut(int k, double[] reaches, double reach) {}

    /** {@code angles} are the circles' radii. The centre is the nearest to a direction that degrees can store. */
    public Circles(double[] vectors, double[] angles, double[] direction) {
        this.vectors = vectors;
        this.angles = angles;
        place = Globe.placeOf(direction);
        up = Globe.stored(direction);
        double longitude = Math.toRadians(place[1]);
        east = new double[] {-StrictMath.sin(longitude), StrictMath.cos(longitude), 0};
        north = Globe.cross(up, east);
    }

    private double distance(int row) {
        return Globe.angle(up, vectors, 3 * row);
    }

    /** The angle that holds every circle, rounded up. */
    public double reach() {
        reach = Double.isNaN(reach) ? Arrays.stream(reaches()).max().orElseThrow() + 2 * Margins.ANGLE : reach;
        return reach;
    }

    private double[] reaches() {
        if (reaches == null) {
            reaches = IntStream.range(0, angles.length)
                    .mapToDouble(row -> distance(row) + angles[row])
                    .toArray();
        }
        return reaches;
    }

    /** Latitude and longitude. */
    public double[] center() {
        return place;
    }

    /** The same circles, from another latitude and longitude. */
    public Circles from(double[] other) {
        return new Circles(vectors, angles, Globe.vectorOf(other));
    }

    /** The reaches that decide which k rows are farthest. */
    private Cut cut(int k) {
        if (cut == null || cut.k() != k) {
            double[] some = Arrays.stream(angles).anyMatch(angle -> angle != 0) ? reaches() : outerReaches(k);
            cut = new Cut(k, some, Order.select(some.clone(), some.length, some.length - 1 - k));
        }
        return cut;
    }

    /** For places. It gives 0 for those that are clearly nearer than the (k + 1)-th farthest, which spares them an arc tangent. */
    private double[] outerReaches(int k) {
        double[] some = new double[angles.length];
        for (int row = 0; row < some.length; row++) {
            some[row] = Lengths.squared(up, 0, vectors, 3 * row, 3);
        }
        double inside = CLEARLY_NEARER * Order.select(some.clone(), some.length, some.length - 1 - k);
        for (int row = 0; row < some.length; row++) {
            some[row] = some[row] < inside ? 0 : distance(row);
        }
        return some;
    }

    /** The angle that holds all but k circles, rounded up. */
    public double trimmedReach(int k) {
        return cut(k).reach() + 2 * Margins.ANGLE;
    }

    /** The rows that this holds. */
    public int[] nearest(int k) {
        Cut at = cut(k);
        return IntStream.range(0, angles.length)
                .filter(row -> at.reaches()[row] <= at.reach())
                .toArray();
    }

    /** The given number of rows that reach farthest, and any that tie with them. */
    int[] farthest(int count) {
        Cut at = cut(count - 1);
        return IntStream.range(0, angles.length)
                .filter(row -> at.reaches()[row] >= at.reach())
                .toArray();
    }

    /** The rows that a {@link #trimmedReach} may not hold. */
    public long[] beyond(int k) {
        double[] some = cut(k).reaches();
        double angle = trimmedReach(k);
        return IntStream.range(0, angles.length)
                .filter(row -> some[row] + Margins.ANGLE > angle)
                .asLongStream()
                .toArray();
    }

    /** Toward a circle's centre, from east. */
    private double bearing(int row) {
        double[] offset = {vectors[3 * row] - up[0], vectors[3 * row + 1] - up[1], vectors[3 * row + 2] - up[2]};
        return StrictMath.atan2(Globe.dot(offset, north), Globe.dot(offset, east));
    }

    private double[] travel(double bearing, double angle) {
        double[] to = new double[3];
        Arrays.setAll(
                to,
                j -> StrictMath.cos(angle) * up[j]
                        + StrictMath.sin(angle)
                                * (StrictMath.cos(bearing) * east[j] + StrictMath.sin(bearing) * north[j]));
        return to;
    }

    /** A circle that reaches the far pole has no disc, and a very large one stands in. */
    public Rows discs() {
        double[] centers = new double[2 * angles.length], radii = new double[angles.length];
        for (int row = 0; row < angles.length; row++) {
            double distance = distance(row), bearing = bearing(row);
            double near = StrictMath.tan(Math.clamp(distance - angles[row], -3.14, 3.14) / 2),
                    far = StrictMath.tan(Math.min(distance + angles[row], 3.14) / 2);
            centers[2 * row] = (near + far) / 2 * StrictMath.cos(bearing);
            centers[2 * row + 1] = (near + far) / 2 * StrictMath.sin(bearing);
            radii[row] = Math.max(0, far - near) / 2;
        }
        return Rows.of(centers, radii, angles.length, 2);
    }

    /** The circles as seen from the centre of the circle that a disc stands for. */
    public Circles movedTo(Incumbent disc) {
        if (disc.support().length == 2) {
            // The line through two discs is no great circle, so the projection alone would only creep up on this
            // centre.
            int one = (int) disc.support()[0], other = (int) disc.support()[1];
            Circles fromOne = new Circles(vectors, angles, Arrays.copyOfRange(vectors, 3 * one, 3 * one + 3));
            Circles between = new Circles(
                    vectors,
                    angles,
                    fromOne.travel(
                            fromOne.bearing(other), (fromOne.distance(other) + angles[other] - angles[one]) / 2));
            if (between.reach() <= between.distance(one) + angles[one] + 8 * Margins.ANGLE) {
                return between;
            }
        }
        return movedTo(disc.center(), disc.radius());
    }

    public Circles movedTo(double[] discCenter, double discRadius) {
        double offset = StrictMath.hypot(discCenter[0], discCenter[1]);
        return new Circles(
                vectors,
                angles,
                travel(
                        StrictMath.atan2(discCenter[1], discCenter[0]),
                        StrictMath.atan(offset - discRadius) + StrictMath.atan(offset + discRadius)));
    }

    /** The point of each of these circles that is farthest from the centre. Any circle around the circles holds them. */
    public double[] farthestPoints(long[] rows) {
        return Arrays.stream(rows)
                .mapToObj(row -> travel(bearing((int) row), distance((int) row) + angles[(int) row]))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The answer from this centre, given the smallest circle around the {@link #farthestPoints} of some rows. */
    public SphericalCap cap(long[] rows, SphericalCap ofPoints) {
        int largest = (int) rows[0];
        for (long row : rows) {
            largest = angles[(int) row] > angles[largest] ? (int) row : largest;
        }
        double bound = Math.max(0, ofPoints.lowerBound() - 2 * Margins.ANGLE);
        return angles[largest] >= bound
                ? new SphericalCap(
                        place, reach(), angles[largest] * (1 - 0x1p-50), new long[] {largest}, new double[] {1})
                : new SphericalCap(
                        place,
                        reach(),
                        bound,
                        Arrays.stream(ofPoints.support())
                                .map(p -> rows[(int) p])
                                .toArray(),
                        ofPoints.weights());
    }
}
