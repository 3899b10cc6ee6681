package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.internal.entry.Internals;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.io.internal.output.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/**
 * Balls that together hold every point of some faces, and points on those that bound the best cover. The witness has a face for each
 * point, and a weight on each of its corners.
 *
 * @param edges as {@link #edgesOf} names them. A result of release 0.4 has none, and means straight ones.
 */
public record WholeClaim(CoverClaim cover, @Nullable String edges) implements Claim {
    static final String KIND = "whole_cover";

    /**
     * A part that no ball holds after this many halvings is a point, as far as doubles can tell. The second number limits the
     * parts that are tried.
     */
    private static final int DEEPEST = 110, MAX_PARTS = 1 << 27;

    private static final long PARTS_PER_BALL = 1000, FEW_BALLS = 16;

    public static WholeClaim of(Cover cover, long most, double within, Space space, double tolerance) {
        return new WholeClaim(CoverClaim.of(cover, most, within, space, tolerance), null);
    }

    /** The same claim, with the kind of edge that these faces have. */
    public WholeClaim about(Mesh mesh) {
        return new WholeClaim(cover, edgesOf(mesh));
    }

    private String edgesOf(Mesh mesh) {
        int[] corners = mesh.corners();
        boolean straight = IntStream.range(0, mesh.count())
                .anyMatch(face ->
                        !mesh.arcs().get(face) && corners[face * mesh.each()] != corners[face * mesh.each() + 1]);
        if (terms().space() != Earth.SURFACE || mesh.arcs().isEmpty()) {
            return "straight";
        }
        return straight ? "mixed" : "great_circle";
    }

    static WholeClaim read(Terms terms, SavedKeys keys) {
        return new WholeClaim(CoverClaim.read(terms, keys), keys.text("edges"));
    }

    @Override
    public Terms terms() {
        return cover.terms();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<Ball> balls() {
        return cover.balls();
    }

    @Override
    public double lowerBound() {
        return cover.lowerBound();
    }

    @Override
    public double relativeGap() {
        return cover.relativeGap();
    }

    @Override
    public long[] labelledRows() {
        return new long[0];
    }

    @Override
    public void write(JsonGenerator json) {
        if (edges != null) {
            json.writeStringProperty("edges", edges);
        }
        cover.write(json);
    }

    /** It names faces, and no rows. */
    @Override
    public WholeClaim renumbered(LongUnaryOperator rows) {
        return this;
    }

    @Override
    public String conclusion() {
        return cover.conclusion().replace("every row", "every point of the shapes");
    }

    @Override
    public Optional<String> fault(BallSet rows) {
        return Optional.of("a cover of whole shapes can be checked only against their faces");
    }

    public Optional<String> fault(Mesh mesh) {
        BallSet rows = Internals.get().setOf(mesh.vertices());
        if (edges != null && !edges.equals(edgesOf(mesh))) {
            return Optional.of(
                    "the result's edges are " + Quoting.quote(edges) + ", but the data's are " + edgesOf(mesh));
        }
        return terms().shapeFault(ball(), rows)
                .or(() -> enclosureFault(rows, mesh))
                .or(() -> boundFault(rows, mesh));
    }

    private static double[][] cornersOf(int face, BallSet rows, Mesh mesh) {
        return Arrays.stream(mesh.corners(), face * mesh.each(), (face + 1) * mesh.each())
                .mapToObj(rows::center)
                .toArray(double[][]::new);
    }

    private boolean hasArcs(int face, Mesh mesh) {
        return terms().space() == Earth.SURFACE && mesh.arcs().get(face);
    }

    private Optional<String> enclosureFault(BallSet rows, Mesh mesh) {
        BallIndex index = new BallIndex(balls(), terms().space());
        AtomicLong parts = new AtomicLong();
        return IntStream.range(0, mesh.count())
                .parallel()
                .filter(face -> !isHeld(
                        FacePart.of(cornersOf(face, rows, mesh), terms().space(), hasArcs(face, mesh)),
                        index,
                        List.of(),
                        0,
                        parts))
                .mapToObj(face -> parts.get() > MAX_PARTS + PARTS_PER_BALL * balls().size()
                        ? "the balls meet too narrowly to check"
                        : "part of the face with the rows "
                                + Arrays.stream(mesh.corners(), face * mesh.each(), (face + 1) * mesh.each())
                                        .distinct()
                                        .mapToObj(Integer::toString)
                                        .collect(Collectors.joining(", "))
                                + ", counting from 0, is in no ball")
                .findFirst();
    }

    /** Halves the longest side until one ball holds each part. {@code known} has every ball that meets the part, or is empty. */
    private boolean isHeld(FacePart part, BallIndex index, List<Ball> known, int depth, AtomicLong parts) {
        double[] sides = part.sides();
        int longest = 0;
        for (int c = 1; c < sides.length; c++) {
            longest = sides[c] > sides[longest] ? c : longest;
        }
        // Once a part is small, the few balls near it serve all its halves.
        boolean small = sides[longest] < ball().radius() / 4;
        List<Ball> near = !known.isEmpty()
                ? known
                : index.near(part.corners()[0], small ? 2 * sides[longest] : 0)
                        .mapToObj(balls()::get)
                        .toList();
        BallSet corners = BallSet.of(part.corners());
        double bulge = part.bulge(sides[longest]);
        boolean touched = false;
        for (Ball ball : near) {
            if (terms().space().holds(ball, corners, 0)) {
                if (part.liesIn(ball, bulge)) {
                    return true;
                }
                touched = true;
            }
        }
        if (!touched
                || sides.length == 1
                || depth == DEEPEST
                || parts.incrementAndGet() > MAX_PARTS + PARTS_PER_BALL * balls().size()) {
            return false;
        }
        for (FacePart half : part.halves(longest)) {
            if (!isHeld(half, index, small && near.size() <= FEW_BALLS ? near : List.of(), depth + 1, parts)) {
                return false;
            }
        }
        return true;
    }

    /** The witness's points become rows, whose claim is then that of an ordinary cover. */
    private Optional<String> boundFault(BallSet rows, Mesh mesh) {
        long[] faces = cover.witness().support();
        double[] weights = cover.witness().weights();
        if (faces.length == 0
                || weights.length != mesh.each() * faces.length
                || Arrays.stream(faces).anyMatch(face -> face < 0 || face >= mesh.count())) {
            return Optional.of(
                    "the witness is empty, has a face that is not in the data, or lacks a weight for a corner");
        }
        double[][] points = new double[faces.length][];
        for (int p = 0; p < faces.length; p++) {
            double[] own = Arrays.copyOfRange(weights, mesh.each() * p, mesh.each() * (p + 1));
            if (Arrays.stream(own).anyMatch(weight -> weight < 0)
                    || !DD.ofSum(own[0], own[1])
                            .add(own.length > 2 ? own[2] : 0)
                            .isOne()) {
                return Optional.of("the weights of a point of the witness are negative, or do not sum to 1");
            }
            points[p] = FacePart.pointAt(cornersOf((int) faces[p], rows, mesh), own, hasArcs((int) faces[p], mesh));
        }
        return new CoverClaim(
                        terms(),
                        cover.most(),
                        cover.within(),
                        balls(),
                        lowerBound(),
                        new Proof(LongStream.range(0, faces.length).toArray(), new double[0]))
                .boundFault(BallSet.of(points));
    }
}
