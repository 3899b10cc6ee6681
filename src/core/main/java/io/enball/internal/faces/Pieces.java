package io.enball.internal.faces;

import io.enball.internal.geo.Globe;
import io.enball.internal.proof.Margins;
import io.enball.internal.rows.Lengths;
import io.enball.internal.rows.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The faces, cut into pieces by halving their longest sides. A corner of a piece is known exactly, by its weights on the face's own corners.
 * Its position is in space, or for the Earth a unit vector.
 */
final class Pieces {
    /** A point on a face. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Spot(int face, double[] weights, double[] position) {}

    /**
     * A piece lies within {@code slack} of the hull of its corners' positions. That covers their rounding, and on the Earth its curve.
     *
     * @param size its longest side, which begins at the first corner
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Piece(Spot[] corners, double size, double slack) {}

    /** Once there are this many pieces, or this many values in them, none is halved any more. */
    private static final int MOST_PIECES = 1 << 20, MOST_VALUES = 1 << 24;

    private final Mesh mesh;
    private final boolean onEarth;
    private final double[][] vertices;
    private final List<Piece> all = new ArrayList<>();

    /** It checks the vertices. */
    Pieces(Mesh mesh, boolean onEarth) {
        this.mesh = mesh;
        this.onEarth = onEarth;
        double[] vectors = onEarth ? Globe.unitVectors(mesh.vertices()) : new double[0];
        vertices = new double[Math.toIntExact(mesh.vertices().count())]
                [mesh.vertices().dimension()];
        for (int row = 0; row < vertices.length; row++) {
            Validation.readChecked(mesh.vertices(), row, vertices[row]);
        }
        double[][] units = new double[mesh.each()][mesh.each()];
        IntStream.range(0, mesh.each()).forEach(c -> units[c][c] = 1);
        for (int face = 0; face < mesh.count(); face++) {
            Spot[] corners = new Spot[mesh.each()];
            for (int c = 0; c < corners.length; c++) {
                int row = mesh.corners()[face * corners.length + c];
                corners[c] = new Spot(
                        face, units[c], onEarth ? Arrays.copyOfRange(vectors, 3 * row, 3 * row + 3) : vertices[row]);
            }
            all.add(pieceOf(corners));
        }
    }

    List<Piece> all() {
        return all;
    }

    int dimension() {
        return all.getFirst().corners()[0].position().length;
    }

    private double[] coordinates(int face, double[] weights) {
        double[] point = new double[vertices[0].length];
        for (int c = 0; c < weights.length; c++) {
            double[] vertex = vertices[mesh.corners()[face * weights.length + c]];
            for (int j = 0; j < point.length; j++) {
                point[j] += weights[c] * vertex[j];
            }
        }
        return point;
    }

    /** The most that rounding moves a point of a face: four times what three products and two sums can. */
    double blur(int face) {
        double largest = 0;
        for (int c = 0; c < mesh.each(); c++) {
            for (double value : vertices[mesh.corners()[face * mesh.each() + c]]) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return onEarth ? 8 * Margins.ANGLE : 12 * Math.ulp(largest) * Math.sqrt(vertices[0].length);
    }

    /** On the Earth a side is measured in the plane of the two angles, where it is at least as long as on the sphere. */
    private double side(Spot one, Spot other) {
        if (!onEarth) {
            return Lengths.distance(one.position(), 0, other.position(), 0, one.position().length);
        }
        double[] from = coordinates(one.face(), one.weights()), to = coordinates(other.face(), other.weights());
        return Math.toRadians(Lengths.distance(from, 0, to, 0, 2));
    }

    private Piece pieceOf(Spot[] corners) {
        int longest = 0;
        double size = 0;
        for (int c = 0; c < (corners.length == 2 ? 1 : 3); c++) {
            double side = side(corners[c], corners[(c + 1) % corners.length]);
            longest = side > size ? c : longest;
            size = Math.max(size, side);
        }
        Spot[] turned = new Spot[corners.length];
        for (int c = 0; c < corners.length; c++) {
            turned[c] = corners[(longest + c) % corners.length];
        }
        // A unit vector's second derivative along a line of the angles is at most 2, and a piece lies within size /
        // sqrt(3) of a point.
        return new Piece(
                turned, size, size == 0 && !onEarth ? 0 : blur(corners[0].face()) + (onEarth ? size * size / 2 : 0));
    }

    /** Halves the piece at an index, unless it is as small as rounding allows or there are too many. The other half goes to the end. */
    boolean halve(int index) {
        Piece piece = all.get(index);
        Spot[] first = piece.corners().clone(), second = first.clone();
        int face = first[0].face();
        if (!(piece.size() > 4 * blur(face))
                || all.size() >= mesh.count() + Math.min(MOST_PIECES, MOST_VALUES / dimension())) {
            return false;
        }
        double[] weights = new double[first.length];
        Arrays.setAll(weights, c -> (first[0].weights()[c] + first[1].weights()[c]) / 2);
        double[] point = coordinates(face, weights);
        first[1] = new Spot(face, weights, onEarth ? Globe.vectorOf(point) : point);
        second[0] = first[1];
        all.set(index, pieceOf(first));
        all.add(pieceOf(second));
        return true;
    }

    /** Halves every piece that is longer than a size, again and again, a round at a time. */
    void refine(double size, BooleanSupplier giveUp) {
        for (boolean more = true; more; ) {
            more = false;
            for (int p = 0, count = all.size(); p < count; p++) {
                if (p % 4096 == 0 && giveUp.getAsBoolean()) {
                    return;
                }
                more |= all.get(p).size() > size && halve(p);
            }
        }
    }

    /** The pieces' corners, each position once. */
    List<Spot> spots() {
        Set<Position> seen = new HashSet<>();
        return all.stream()
                .flatMap(piece -> Arrays.stream(piece.corners()))
                .filter(spot -> seen.add(new Position(spot.position())))
                .toList();
    }

    @SuppressWarnings("ArrayRecordComponent") // It compares the contents.
    private record Position(double[] values) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Position position && Arrays.equals(values, position.values);
        }

        /** Halves of round numbers differ only in their leading bits, which the usual hash would not spread. */
        @Override
        public int hashCode() {
            long hash = 0;
            for (double value : values) {
                hash = (Long.rotateLeft(hash, 29) ^ Long.reverseBytes(Double.doubleToRawLongBits(value)))
                        * 0x9E3779B97F4A7C15L;
            }
            return (int) (hash >>> 32);
        }
    }
}
