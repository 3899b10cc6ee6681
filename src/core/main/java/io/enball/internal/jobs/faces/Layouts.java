package io.enball.internal.jobs.faces;

import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Covers within a radius that are laid out and not searched for: beads along lines, and a honeycomb over areas. */
final class Layouts {
    /** No cover of shapes has more balls. */
    private static final int MAX_BALLS = 1 << 20;

    /** On the Earth the pieces are cut until they are this straight, as a share of the radius, or until there are this many. */
    private static final double STRAIGHT = 1e-3;

    private static final int MAX_MAPPED = 20_000;

    /** The area of a regular hexagon in the unit circle. */
    static final double HEXAGON = 1.5 * Math.sqrt(3);

    private final Pieces pieces;
    private final boolean onEarth;
    private final double limit;
    private final Monitor monitor;

    /** Of the uncut faces, in radii. */
    private double area, length, longestSides;

    private Fitting.@Nullable Balls best;
    private List<Pieces.Spot> apart = List.of();

    /** The pieces are not yet cut. The limit is the radius, or on the Earth its chord. */
    Layouts(Pieces pieces, boolean onEarth, double limit, Monitor monitor) {
        this.pieces = pieces;
        this.onEarth = onEarth;
        this.limit = limit;
        this.monitor = monitor;
        for (Pieces.Piece piece : pieces.all()) {
            double side = piece.size() == 0 ? 0 : pieces.length(piece) / limit;
            area += piece.corners().length == 3 ? areaOf(piece.corners()) : 0;
            length += piece.corners().length == 3 ? 0 : side;
            longestSides += side;
        }
    }

    /** By Heron's formula. On the Earth it is that of the chords' triangle. */
    private double areaOf(Pieces.Spot[] corners) {
        double[] sides = new double[3];
        Arrays.setAll(
                sides,
                c -> Lengths.distance(corners[c].position(), 0, corners[(c + 1) % 3].position(), 0, pieces.dimension())
                        / limit);
        double half = (sides[0] + sides[1] + sides[2]) / 2;
        return Math.sqrt(Math.max(0, half * (half - sides[0]) * (half - sides[1]) * (half - sides[2])));
    }

    /** About the fewest balls that any cover has, unless the shapes overlap or are crumpled. */
    double idealCount() {
        return Math.max(area / HEXAGON, length / 2);
    }

    /** About how many pieces there would be of this size, in radii. */
    double piecesOf(double size) {
        return 4 * area / (size * size) + 2 * longestSides / size;
    }

    /** Lays out what suits the shapes. */
    void make() {
        if (!(idealCount() <= MAX_BALLS && longestSides <= 64.0 * MAX_BALLS)) {
            return;
        }
        if (pieces.all().stream().allMatch(piece -> piece.corners().length < 3)) {
            beads();
        } else if (onEarth || pieces.dimension() == 2) {
            honeycomb();
        }
    }

    /** Null if nothing suited. */
    Fitting.@Nullable Balls best() {
        return best;
    }

    /** Points of which no two fit in one ball. There may be none. */
    List<Pieces.Spot> apart() {
        return apart;
    }

    private void honeycomb() {

        for (double size = pieces.longest();
                onEarth && size * size > STRAIGHT / 4 * limit && pieces.all().size() < MAX_MAPPED; ) {
            size /= 1.4;
            pieces.refine(size, () -> false);
        }
        FlatView view = new FlatView(
                pieces, onEarth, (onEarth ? 2 * StrictMath.asin(limit / 2) : limit) * (1 - Honeycomb.SPARE));
        if (view.isSound()
                && (!onEarth || (pieces.longest() < 0.1 && limit < 0.5))
                && Arrays.stream(view.pads).map(pad -> pad * pad).sum() < MAX_BALLS) {
            Honeycomb honeycomb = new Honeycomb(pieces, view, monitor);
            best = honeycomb.cover(limit);
            apart = honeycomb.apart();
        }
    }

    /** Each segment has its own, evenly spaced. */
    private void beads() {
        DoubleStream.Builder centers = DoubleStream.builder();
        int count = 0;
        for (Pieces.Piece segment : pieces.all()) {
            int own = Math.max(1, (int) Math.ceil(pieces.length(segment) / (2 * limit * (1 - Honeycomb.SPARE))));
            for (int bead = 0; bead < own; bead++, count++) {
                Pieces.Spot spot = pieces.along(segment, (bead + 0.5) / own);
                if (!(spot.blur() < Honeycomb.SPARE / 100 * limit) || count == MAX_BALLS) {
                    return;
                }
                Arrays.stream(spot.position()).forEach(centers::add);
            }
        }
        best = new Fitting.Balls(centers.build().toArray(), new double[count], new long[count]);
        Arrays.fill(best.radii(), limit);
        Arrays.fill(best.sizes(), 1);
    }
}
