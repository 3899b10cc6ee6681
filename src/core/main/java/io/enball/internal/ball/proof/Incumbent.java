package io.enball.internal.ball.proof;

import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.scan.RowSource;
import io.enball.internal.engine.scan.Scan;
import io.enball.internal.engine.scan.ScanQuery;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** The smallest enclosing ball and the highest lower bound found so far. It holds lengths in the scans' unit. */
public final class Incumbent {

    private static final double[] NO_VALUES = {};
    private static final long[] NO_ROWS = {};

    private final Monitor monitor;
    private double unit = 1;
    private double[] center = NO_VALUES;
    private double reach = Double.POSITIVE_INFINITY;
    private double floor;
    private double rounding;
    private long[] support = NO_ROWS;
    private double[] weights = NO_VALUES;

    public Incumbent(Monitor monitor) {
        this.monitor = monitor;
    }

    /** Makes the first scan, which checks the data, settles the unit and is never cut short. */
    public Scan open(RowSource source, double[] start, int limit) {
        Scan scan = wholeScan(source, start, limit);
        if (!hasBall() && !Lengths.isPlain(scan.radius()) && settleUnit(source, start)) {
            scan = wholeScan(source, start, limit);
        }
        if (!Double.isFinite(scan.radius())) {
            throw new IllegalStateException("the data changed during the solve");
        }
        offerBall(start, scan.radius());
        return scan;
    }

    /** For data whose squares are out of range. It checks every value, and returns false if all rows are the start itself. */
    public boolean settleUnit(RowSource source, double[] start) {
        double extent = source.extent(start);
        monitor.countPass(1);
        unit = extent > 0 ? Frame.unitFor(extent) : 1;
        return extent > 0;
    }

    private Scan wholeScan(RowSource source, double[] start, int limit) {
        monitor.countPass(1);
        Scan scan = source.scan(new ScanQuery(start, unit, 0, limit), Never.STOP);
        if (scan == null) {
            throw RowSource.cancelledEarly();
        }
        return scan;
    }

    public void offerBall(double[] newCenter, double newReach) {
        if (newReach < reach) {
            center = newCenter;
            reach = newReach;
            publish();
        }
    }

    /** Returns whether the bound is the best yet, in which case the caller must set its proof. */
    public boolean offerFloor(double newFloor) {
        if (newFloor >= floor) {
            floor = newFloor;
            publish();
            return true;
        }
        return false;
    }

    /** Forgets the bounds so far, for a method that starts again. */
    public void forget() {
        center = NO_VALUES;
        reach = Double.POSITIVE_INFINITY;
        floor = 0;
        rounding = 0;
        publish();
    }

    private void publish() {
        monitor.setBounds(radius(), lowerBound());
    }

    /**
     * Sets how far the mean of the latest weights lies from the nearest centre that doubles can store. The gap may be this much wider. All of |ulp(x)| would let one huge constant column hide any error in the others.
     */
    public void allowForRounding(double centerRounding) {
        rounding = centerRounding;
    }

    /** Whether the gap is within the tolerance and what was {@link #allowForRounding allowed}. */
    public boolean isClosed(double tolerance) {
        return Gap.closes(reach, floor, tolerance, rounding);
    }

    public void setProof(long[] newSupport, double[] newWeights) {
        support = newSupport;
        weights = newWeights;
    }

    /** Gives the support other ids, and keeps it in ascending order. */
    public void renameSupport(LongUnaryOperator rename) {
        long[] ids = Arrays.stream(support).map(rename).toArray();
        double[] old = weights;
        List<Integer> order = IntStream.range(0, ids.length)
                .boxed()
                .sorted(Comparator.comparingLong(p -> ids[p]))
                .toList();
        setProof(
                order.stream().mapToLong(p -> ids[p]).toArray(),
                order.stream().mapToDouble(p -> old[p]).toArray());
    }

    public boolean hasBall() {
        return center.length > 0;
    }

    public double unit() {
        return unit;
    }

    public double reach() {
        return reach;
    }

    public double floor() {
        return floor;
    }

    public double[] center() {
        return center;
    }

    /** In the data's units, rounded up; infinite if it overflows. */
    public double radius() {
        double radius = reach * unit;
        return unit != 1 && radius / unit < reach ? Math.nextUp(radius) : radius;
    }

    /** In the data's units, rounded down. */
    public double lowerBound() {
        double bound = floor * unit;
        return unit != 1 && bound / unit > floor ? Math.nextDown(bound) : bound;
    }

    public long[] support() {
        return support;
    }

    public double[] weights() {
        return weights;
    }

    private enum Never implements BooleanSupplier {
        STOP;

        @Override
        public boolean getAsBoolean() {
            return false;
        }
    }

    /** The ball and its proof, as an answer. */
    public Solution toSolution(boolean proved) {
        return Solution.ofBall(center, radius(), Witnesses.one(lowerBound(), support, weights), proved);
    }
}
