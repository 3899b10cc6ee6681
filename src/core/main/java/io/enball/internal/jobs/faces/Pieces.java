package io.enball.internal.jobs.faces;

import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.jobs.geo.Globe;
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
    /** A point on a face. Rounding has moved its position by at most {@code blur}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Spot(int face, double[] weights, double[] position, double blur) {}

    /**
     * A piece lies within {@code slack} of the hull of its corners' positions. That covers their rounding, and on the Earth its curve.
     *
     * @param corners three, or fewer where some of a face's are the same point
     * @param size its longest side, which begins at the first corner
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Piece(Spot[] corners, double size, double slack) {}

    /** Once there are this many pieces, or this many values in them, none is halved any more. */
    private static final int MAX_PIECES = 1 << 20, MAX_VALUES = 1 << 24;

    /** A mean of unit vectors that is shorter than this has no certain direction. */
    private static final double MIN_MEAN = 1e-6;

    private final Mesh mesh;
    private final double[] vectors;
    private final boolean onEarth;
    private final double[][] vertices;
    private final List<Piece> all = new ArrayList<>();

    /** It checks the vertices. */
    Pieces(Mesh mesh, boolean onEarth) {
        this.mesh = mesh;
        this.onEarth = onEarth;
        vectors = onEarth ? Globe.unitVectors(mesh.vertices()) : new double[0];
        vertices = new double[Math.toIntExact(mesh.vertices().count())]
                [mesh.vertices().dimension()];
        for (int row = 0; row < vertices.length; row++) {
            Validation.readChecked(mesh.vertices(), row, vertices[row]);
        }
        double[][] units = new double[mesh.each()][mesh.each()];
        IntStream.range(0, mesh.each()).forEach(c -> units[c][c] = 1);
        for (int face = 0; face < mesh.count(); face++) {
            List<Spot> corners = new ArrayList<>(3);
            for (int c = 0; c < mesh.each(); c++) {
                int row = rowOf(face, c);
                if (corners.stream()
                        .noneMatch(other -> Arrays.equals(coordinates(other.face(), other.weights()), vertices[row]))) {
                    double[] position = onEarth ? Arrays.copyOfRange(vectors, 3 * row, 3 * row + 3) : vertices[row];
                    corners.add(new Spot(face, units[c], position, blur(face)));
                }
            }
            all.add(pieceOf(corners.toArray(Spot[]::new)));
        }
    }

    List<Piece> all() {
        return all;
    }

    int dimension() {
        return all.getFirst().corners()[0].position().length;
    }

    private int rowOf(int face, int corner) {
        return mesh.corners()[face * mesh.each() + corner];
    }

    /** How many there may be. */
    int limit() {
        return mesh.count() + Math.min(MAX_PIECES, MAX_VALUES / dimension());
    }

    private boolean isFlatInDegrees(int face) {
        return onEarth && !mesh.arcs().get(face);
    }

    /** The point of a face that has these weights. Between great circles it lies over the weighted mean of the corners' vectors. */
    Spot spotAt(int face, double[] weights) {
        if (!onEarth || isFlatInDegrees(face)) {
            double[] point = coordinates(face, weights);
            return new Spot(face, weights, onEarth ? Globe.vectorOf(point) : point, blur(face));
        }
        double[] mean = new double[3];
        for (int c = 0; c < weights.length; c++) {
            for (int j = 0; j < 3; j++) {
                mean[j] += weights[c] * vectors[3 * rowOf(face, c) + j];
            }
        }
        double length = Lengths.distance(mean, 0, new double[3], 0, 3);
        if (length < MIN_MEAN) {
            throw new BadInput(
                    rowOf(face, 0), "an edge joins opposite points of the globe, so it has no one short way");
        }
        Arrays.setAll(mean, j -> mean[j] / length);
        return new Spot(face, weights, mean, blur(face) / length);
    }

    /** The point so far along a piece of two corners, by length. Its weights are rounded. */
    Spot along(Piece segment, double share) {
        Spot from = segment.corners()[0], to = segment.corners()[segment.corners().length - 1];
        double angle = onEarth && !isFlatInDegrees(from.face()) ? length(segment) : 0,
                toward =
                        angle == 0
                                ? share
                                : 1 / (1 + StrictMath.sin((1 - share) * angle) / StrictMath.sin(share * angle));
        double[] weights = new double[mesh.each()];
        Arrays.setAll(weights, c -> (1 - toward) * from.weights()[c] + toward * to.weights()[c]);
        return spotAt(from.face(), weights);
    }

    /** At least the length of a piece's longest side. On the Earth it is an angle. */
    double length(Piece piece) {
        Spot[] corners = piece.corners();
        return onEarth && corners.length > 1 && !isFlatInDegrees(corners[0].face())
                ? Globe.angle(corners[0].position(), corners[1].position(), 0)
                : piece.size();
    }

    private double[] coordinates(int face, double[] weights) {
        double[] point = new double[vertices[0].length];
        for (int c = 0; c < weights.length; c++) {
            double[] vertex = vertices[rowOf(face, c)];
            for (int j = 0; j < point.length; j++) {
                point[j] += weights[c] * vertex[j];
            }
        }
        return point;
    }

    /** The most that rounding moves a point of a face: four times what three products and two sums can. */
    private double blur(int face) {
        double largest = 0;
        for (int c = 0; c < mesh.each(); c++) {
            for (double value : vertices[rowOf(face, c)]) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return onEarth ? 8 * Margins.ANGLE : 12 * Math.ulp(largest) * Math.sqrt(vertices[0].length);
    }

    private Piece pieceOf(Spot[] corners) {
        double[][] points = new double[corners.length][];
        Arrays.setAll(points, c -> corners[c].position());
        double bulge = isFlatInDegrees(corners[0].face()) ? flatten(corners, points) : 0, size = 0, blur = 0;
        int longest = 0;
        for (int c = 0; c < corners.length; c++) {
            double side = Lengths.distance(points[c], 0, points[(c + 1) % corners.length], 0, points[c].length);
            longest = side > size ? c : longest;
            size = Math.max(size, side);
            blur = Math.max(blur, corners[c].blur());
        }
        Spot[] turned = new Spot[corners.length];
        for (int c = 0; c < corners.length; c++) {
            turned[c] = corners[(longest + c) % corners.length];
        }
        // A triangle of chords comes no nearer to the Earth's centre than the root of 1 - size^2 / 3.
        bulge = onEarth && !isFlatInDegrees(corners[0].face()) ? size * size / 3 : bulge;
        return new Piece(turned, size, size == 0 && !onEarth ? 0 : blur + bulge);
    }

    /**
     * For a piece that is flat in degrees, writes its corners in a plane in which no length is shorter than on the sphere, and returns
     * how far it bulges. With c its largest cosine of a latitude, a unit vector's second derivative along a step (a, b) is at most
     * a^2 + 2 |a b| + c b^2, and a point strays from its corners' hull by an eighth of that for the piece's whole extent.
     */
    private double flatten(Spot[] corners, double[][] into) {
        double south = 90, north = -90, west = Double.POSITIVE_INFINITY, east = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < corners.length; c++) {
            into[c] = coordinates(corners[c].face(), corners[c].weights());
            south = Math.min(south, into[c][0]);
            north = Math.max(north, into[c][0]);
            west = Math.min(west, into[c][1]);
            east = Math.max(east, into[c][1]);
        }
        double ring = StrictMath.cos(Math.toRadians(Math.clamp(0, south, north))) + Margins.ANGLE,
                up = Math.toRadians(north - south),
                across = Math.toRadians(east - west);
        for (double[] place : into) {
            place[0] = Math.toRadians(place[0]);
            place[1] = Math.toRadians(place[1]) * ring;
        }
        return (up * up + 2 * up * across + ring * across * across) / 8 * (1 + 1e-9);
    }

    /** Halves the piece at an index, unless it is as small as rounding allows or there are too many. The other half goes to the end. */
    boolean halve(int index) {
        Piece piece = all.get(index);
        Spot[] first = piece.corners().clone(), second = first.clone();
        int face = first[0].face();
        if (!(piece.size() > 4 * first[0].blur()) || all.size() >= limit()) {
            return false;
        }
        double[] weights = new double[mesh.each()];
        Arrays.setAll(weights, c -> (first[0].weights()[c] + first[1].weights()[c]) / 2);
        first[1] = spotAt(face, weights);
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

    double longest() {
        return all.stream().mapToDouble(Piece::size).max().orElseThrow();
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
