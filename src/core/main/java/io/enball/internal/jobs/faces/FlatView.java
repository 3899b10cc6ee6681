package io.enball.internal.jobs.faces;

import io.enball.internal.jobs.geo.Globe;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Pieces in a plane, with lengths in some unit. For the Earth the plane keeps each place's distance and bearing from a middle. No two
 * places are then farther apart on the globe than in the plane.
 */
final class FlatView {
    /** So many units across, the view's own rounding is still far under what a honeycomb has to spare. */
    private static final double WIDEST = 1e7, FINEST_BLUR = 1e-6;

    private final boolean onEarth;
    private final double unit;
    private final double[] middle, east, north;
    final List<Pieces.Piece> pieces;

    /** For each piece: x and y of its corners by turns, and how far it may stray from their hull. */
    final double[][] corners;

    final double[] pads;

    private double farthest, blur;

    FlatView(Pieces all, boolean onEarth, double unit) {
        this.onEarth = onEarth;
        this.unit = unit;
        pieces = all.all().stream()
                .sorted(Comparator.comparingInt(piece -> piece.corners()[0].face()))
                .toList();
        middle = onEarth ? meanPlace() : pieces.getFirst().corners()[0].position();
        double[] place = onEarth ? Globe.placeOf(middle) : new double[2];
        east = Globe.vectorOf(new double[] {0, place[1] + 90});
        north = Globe.vectorOf(new double[] {place[0] + 90, place[1]});
        corners = new double[pieces.size()][];
        pads = new double[corners.length];
        for (int p = 0; p < corners.length; p++) {
            Pieces.Piece piece = pieces.get(p);
            corners[p] = Arrays.stream(piece.corners())
                    .flatMapToDouble(spot -> Arrays.stream(enter(spot)))
                    .toArray();
            // Within a hemisphere the map stretches by under 2, and its second derivative is under 8.
            pads[p] = (onEarth ? 2 * piece.slack() + 2 * piece.size() * piece.size() : piece.slack()) / unit
                    + WIDEST * 0x1p-50;
        }
    }

    private double[] meanPlace() {
        double[] sum = new double[3];
        pieces.forEach(
                piece -> Arrays.setAll(sum, j -> sum[j] + piece.corners()[0].position()[j]));
        return Globe.vectorOf(Globe.placeOf(sum));
    }

    private double[] enter(Pieces.Spot spot) {
        double[] at = spot.position(), flat = {at[0] - middle[0], at[1] - middle[1]};
        if (onEarth) {
            flat[0] = Globe.dot(at, east);
            flat[1] = Globe.dot(at, north);
            double sine = StrictMath.hypot(flat[0], flat[1]),
                    stretch = sine == 0 ? 1 : Globe.angle(middle, at, 0) / sine;
            Arrays.setAll(flat, j -> flat[j] * stretch);
        }
        farthest = Math.max(farthest, onEarth ? Globe.angle(middle, at, 0) : StrictMath.hypot(flat[0], flat[1]));
        blur = Math.max(blur, spot.blur());
        return new double[] {flat[0] / unit, flat[1] / unit};
    }

    /** Whether the pieces are near enough to each other, and far enough from the limits of doubles. */
    boolean isSound() {
        return farthest / unit < WIDEST && blur / unit < FINEST_BLUR && (!onEarth || farthest < 1.4);
    }

    /** The most by which a length in the plane exceeds the true one. */
    double stretch() {
        return onEarth && farthest > 0 ? farthest / StrictMath.sin(farthest) : 1;
    }

    /** As a piece's corners are given: in the plane, or as a unit vector. */
    double[] leave(double[] flat) {
        if (!onEarth) {
            return new double[] {middle[0] + flat[0] * unit, middle[1] + flat[1] * unit};
        }
        double length = StrictMath.hypot(flat[0], flat[1]),
                out = length == 0 ? 0 : StrictMath.sin(length * unit) / length;
        double[] vector = new double[3];
        Arrays.setAll(
                vector,
                j -> StrictMath.cos(length * unit) * middle[j] + out * (flat[0] * east[j] + flat[1] * north[j]));
        return vector;
    }
}
