package io.enball.internal.jobs.faces;

import io.enball.internal.engine.rows.Work;
import io.enball.internal.engine.run.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Covers shapes in the plane or on the Earth with the circles around the cells of a lattice. It needs no small pieces. */
final class Honeycomb {
    /** The cells are this much smaller than the circles, so that a checker soon finds each corner inside one. */
    static final double SPARE = 1e-4;

    private static final double REGULAR = Math.sqrt(3);

    /** About so many pieces and cells are looked at in all, on between so many lattices. */
    private static final int BUDGET = 2_000_000, MIN_TRIES = 4, MAX_TRIES = 400;

    private final Pieces pieces;
    private final FlatView view;
    private final Monitor monitor;

    /** The view's unit is the radius, less {@link #SPARE}. */
    Honeycomb(Pieces pieces, FlatView view, Monitor monitor) {
        this.pieces = pieces;
        this.view = view;
        this.monitor = monitor;
    }

    /** The best of the lattices that it tries. The first is never cut short. */
    Fitting.Balls cover(double radius) {
        List<Lattice> lattices = lattices();
        Lattice best = lattices.getFirst();
        long[] cells = cellsOf(best);
        int tries = Math.clamp(BUDGET / (cells.length + 4L * view.pads.length), MIN_TRIES, MAX_TRIES);
        long least = distinct(cells);
        for (int t = 1; t < Math.min(tries, lattices.size()) && !monitor.isStopped(); t++) {
            long[] other = cellsOf(lattices.get(t));
            if (distinct(other) < least) {
                best = lattices.get(t);
                cells = other;
                least = distinct(other);
            }
        }
        monitor.countPass(1);
        return balls(best, cells, (int) least, radius);
    }

    /** Along each axis and the longest edge: first those that fit the shapes' box, and then regular ones at many offsets. */
    private List<Lattice> lattices() {
        double[] edge = longestEdge();
        List<double[]> directions =
                List.of(new double[] {1, 0}, new double[] {0, 1}, edge, new double[] {-edge[1], edge[0]});
        List<double[]> boxes = directions.stream().map(this::boxAlong).toList();
        List<Lattice> lattices = new ArrayList<>();
        for (int more : new int[] {0, 1, -1, 2, 3}) {
            for (int d = 0; d < directions.size(); d++) {
                addFitting(directions.get(d), boxes.get(d), more, lattices);
            }
        }
        SplittableRandom random = new SplittableRandom(1);
        while (lattices.size() < MAX_TRIES) {
            double turn = random.nextDouble(Math.PI / 3);
            double[] along = lattices.size() % 8 < 6
                    ? directions.get(lattices.size() % 4)
                    : new double[] {StrictMath.cos(turn), StrictMath.sin(turn)};
            lattices.add(new Lattice(along[0], along[1], REGULAR, random.nextDouble(REGULAR), random.nextDouble(3)));
        }
        return lattices;
    }

    /** A row spans the box in a whole number of half steps, and the rows are centred on it. */
    private static void addFitting(double[] along, double[] box, int more, List<Lattice> lattices) {
        double width = (box[1] - box[0]) * (1 + 1e-6),
                halves = Math.ceil(2 * width / REGULAR) + more,
                step = 2 * width / halves;
        if (!(halves > 0 && step > 1 && step < 1.95)) {
            step = REGULAR;
        }
        double rows = Math.max(1, Math.ceil((box[3] - box[2] - 2 * Lattice.halfSide(step)) / Lattice.rise(step)) + 1);
        lattices.add(new Lattice(
                along[0],
                along[1],
                step,
                (box[0] + box[1]) / 2 - (Math.max(2, halves) - 2) * step / 4,
                (box[2] + box[3]) / 2 - (rows - 1) * Lattice.rise(step) / 2));
    }

    private double[] longestEdge() {
        double[] longest = {1, 0};
        double most = 0;
        for (double[] corners : view.corners) {
            // A triangle's longest side is often a diagonal of its polygon.
            int last = corners.length - 2;
            double x = corners[0] - corners[last], y = corners[1] - corners[last + 1], length = StrictMath.hypot(x, y);
            longest = length > most ? new double[] {x / length, y / length} : longest;
            most = Math.max(most, length);
        }
        return longest;
    }

    /** The least and the most along a direction, and then across it. */
    private double[] boxAlong(double[] along) {
        double[] box = {Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE};
        for (int p = 0; p < view.pads.length; p++) {
            double[] corners = view.corners[p];
            for (int at = 0; at < corners.length; at += 2) {
                double x = corners[at] * along[0] + corners[at + 1] * along[1],
                        y = corners[at + 1] * along[0] - corners[at] * along[1];
                box[0] = Math.min(box[0], x - 2 * view.pads[p]);
                box[1] = Math.max(box[1], x + 2 * view.pads[p]);
                box[2] = Math.min(box[2], y - 2 * view.pads[p]);
                box[3] = Math.max(box[3], y + 2 * view.pads[p]);
            }
        }
        return box;
    }

    private static long keyOf(int row, int column) {
        return (long) row << 32 | (column & 0xffffffffL);
    }

    /** Ascending, with a cell once for each face that meets it. */
    private long[] cellsOf(Lattice lattice) {
        LongStream.Builder all = LongStream.builder();
        for (int p = 0; p < view.pads.length; ) {
            LongStream.Builder own = LongStream.builder();
            for (int face = faceOf(p); p < view.pads.length && faceOf(p) == face; p++) {
                lattice.meeting(view.corners[p], view.pads[p], true, (row, first, last) -> {
                    for (int column = first; column <= last; column++) {
                        own.add(keyOf(row, column));
                    }
                });
            }
            long[] keys = own.build().toArray();
            Arrays.sort(keys);
            for (int k = 0; k < keys.length; k++) {
                if (k == 0 || keys[k] != keys[k - 1]) {
                    all.add(keys[k]);
                }
            }
        }
        long[] keys = all.build().toArray();
        assert Work.count(keys.length);
        Arrays.sort(keys);
        return keys;
    }

    private int faceOf(int piece) {
        return view.pieces.get(piece).corners()[0].face();
    }

    private static long distinct(long[] sorted) {
        long count = 0;
        for (int k = 0; k < sorted.length; k++) {
            count += k == 0 || sorted[k] != sorted[k - 1] ? 1 : 0;
        }
        return count;
    }

    private Fitting.Balls balls(Lattice lattice, long[] cells, int count, double radius) {
        int n = pieces.dimension();
        Fitting.Balls balls = new Fitting.Balls(new double[count * n], new double[count], new long[count]);
        Arrays.fill(balls.radii(), radius);
        for (int k = 0, ball = -1; k < cells.length; k++) {
            if (k == 0 || cells[k] != cells[k - 1]) {
                System.arraycopy(
                        view.leave(lattice.pointAt((int) (cells[k] >> 32), (int) cells[k])),
                        0,
                        balls.centers(),
                        ++ball * n,
                        n);
            }
            balls.sizes()[ball]++;
        }
        return balls;
    }

    /** Points of the areas, no two of which fit in one circle: those of a lattice whose step is just over a diameter. */
    List<Pieces.Spot> apart() {
        double pad = Arrays.stream(view.pads).max().orElseThrow(),
                scale = REGULAR / (2 * (1 + 2 * pad) * view.stretch() * (1 + 3 * SPARE));
        double[] box = boxAlong(new double[] {1, 0});
        Lattice lattice = new Lattice(1, 0, REGULAR, box[0] * scale + 1e-3, box[2] * scale + 1e-3);
        Set<Long> taken = new HashSet<>();
        List<Pieces.Spot> spots = new ArrayList<>();
        for (int p = 0; p < view.pads.length; p++) {
            double[] corners =
                    Arrays.stream(view.corners[p]).map(value -> value * scale).toArray();
            Pieces.Piece piece = view.pieces.get(p);
            if (corners.length == 6) {
                lattice.meeting(
                        corners,
                        0,
                        false,
                        (row, first, last) -> IntStream.rangeClosed(first, last).forEach(column -> {
                            double[] weights = weightsAt(lattice.pointAt(row, column), corners, piece);
                            if (weights.length > 0 && taken.add(keyOf(row, column))) {
                                spots.add(pieces.spotAt(piece.corners()[0].face(), weights));
                            }
                        }));
            }
        }
        return spots;
    }

    /** On the face's corners, rounded so that they sum to 1 exactly. None if the point is not clearly in the piece. */
    private static double[] weightsAt(double[] point, double[] corners, Pieces.Piece piece) {
        double x = point[0] - corners[0], y = point[1] - corners[1];
        double ax = corners[2] - corners[0],
                ay = corners[3] - corners[1],
                bx = corners[4] - corners[0],
                by = corners[5] - corners[1];
        double area = ax * by - ay * bx, second = (x * by - y * bx) / area, third = (ax * y - ay * x) / area;
        double[] weights = new double[3];
        for (int c = 0; c < 2; c++) {
            Pieces.Spot[] own = piece.corners();
            double weight = (1 - second - third) * own[0].weights()[c]
                    + second * own[1].weights()[c]
                    + third * own[2].weights()[c];
            weights[c] = Math.rint(weight * 0x1p50) * 0x1p-50;
        }
        weights[2] = 1 - weights[0] - weights[1];
        boolean thick = Math.abs(area) > 1e-6 * (ax * ax + ay * ay);
        return thick && weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0 ? weights : new double[0];
    }
}
