package io.enball.internal.faces;

import io.enball.internal.cover.FarthestFirst;
import io.enball.internal.cover.Goal;
import io.enball.internal.geo.Globe;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Margins;
import io.enball.internal.proof.Parts;
import io.enball.internal.proof.Promise;
import io.enball.internal.proof.Solution;
import io.enball.internal.proof.Witnesses;
import io.enball.internal.rows.Lengths;
import io.enball.internal.rows.Rows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Covers every point of some faces. The search covers the corners of small pieces, and a {@link Fitting} then makes the balls hold the pieces
 * whole. The corners lie on the faces, so what they prove holds for the faces.
 */
public final class WholeCover {
    /** Before the search, pieces are cut to this share of the radius, and until there are at least this many. */
    private static final double COARSE = 1.0 / 4;

    private static final int LEAST_PIECES = 3000, MOST_CUTS = 20;

    /**
     * For a given radius, the search on the corners aims at a smaller one. If the fitted balls are still too large, it lowers its
     * aim by that much.
     */
    private static final double FIRST_AIM = 0.98;

    private static final int MOST_AIMS = 12;

    private final Pieces pieces;
    private final boolean onEarth;
    private final Context context;
    private final BiFunction<Rows, Goal, Solution> search;
    private final Fitting fitting;
    private List<Pieces.Spot> spots = List.of();

    /** {@code search} covers any points in space. */
    public WholeCover(
            Mesh mesh, boolean onEarth, Parts parts, Context context, BiFunction<Rows, Goal, Solution> search) {
        pieces = new Pieces(mesh, onEarth);
        this.onEarth = onEarth;
        this.context = context;
        this.search = search;
        fitting = new Fitting(pieces, onEarth, parts, context);
    }

    /** Its witness is points on the faces: a face for each, and as many weights as that has corners. */
    public Solution solve(Goal goal) {
        for (int cut = 0; cut < MOST_CUTS && pieces.all().size() < LEAST_PIECES; cut++) {
            refine(pieces.all().stream().mapToDouble(Pieces.Piece::size).max().orElseThrow() / 1.4);
        }
        return goal instanceof Goal.Count count ? ofCount(count.k()) : within(((Goal.Within) goal).radius());
    }

    private void refine(double size) {
        pieces.refine(size, context.monitor()::isStopped);
    }

    private Rows points() {
        spots = pieces.spots();
        return Rows.of(
                spots.stream()
                        .flatMapToDouble(spot -> Arrays.stream(spot.position()))
                        .toArray(),
                null,
                spots.size(),
                pieces.dimension());
    }

    private FarthestFirst.Result picks(Rows points, int most, double apart) {
        return FarthestFirst.pick(
                points,
                new FarthestFirst.Request(most, Math.min(apart, Double.MAX_VALUE)),
                new Context(
                        context.tolerance(),
                        context.kernels(),
                        context.workers(),
                        context.best(),
                        context.monitor().forPart()));
    }

    private Solution ofCount(int k) {
        Rows points = points();
        // With no more corners than balls the radius would be 0, so it would say nothing about how finely to cut.
        for (int cut = 0, before = 0;
                cut < MOST_CUTS
                        && pieces.all().size() > before
                        && !context.monitor().isStopped();
                cut++) {
            before = pieces.all().size();
            double radius = picks(points, k, 0).radius(),
                    longest =
                            pieces.all().stream()
                                    .mapToDouble(Pieces.Piece::size)
                                    .max()
                                    .orElseThrow();
            refine(Math.max(COARSE * radius, longest / 4));
            points = pieces.all().size() > before ? points() : points;
        }
        Solution found = search.apply(points, new Goal.Count(k));
        long[] apart = k == 1 ? farPair(points) : found.witnesses().rows();
        double half = apart.length <= k
                ? 0
                : k == 1
                        ? Margins.reachBelow(distance(apart[0], apart[1]) / 2, points.dimension())
                        : found.lowerBound();
        double bound = Math.max(0, Math.nextDown(half - blur(apart)));
        Solution cover = solutionOf(
                fitting.fit(found.centers()), onEarth ? Globe.metresOf(2 * bound) / 2 * (1 - 1e-15) : bound, apart);
        return cover.with(
                cover.witnesses(),
                Promise.isProvedBySearch(cover.center(0), cover.radius(), cover.lowerBound(), context.tolerance()));
    }

    /** The point farthest from the first, and the one farthest from that. */
    private long[] farPair(Rows points) {
        long[] first = picks(points, 2, 0).rows();
        long far = first[first.length - 1],
                other =
                        LongStream.range(0, spots.size())
                                .reduce((one, next) -> distance(next, far) > distance(one, far) ? next : one)
                                .orElseThrow();
        return LongStream.of(far, other).distinct().toArray();
    }

    private double distance(long one, long other) {
        return Lengths.distance(
                spots.get((int) one).position(), 0, spots.get((int) other).position(), 0, pieces.dimension());
    }

    private double blur(long[] some) {
        return Arrays.stream(some)
                .mapToDouble(spot -> pieces.blur(spots.get((int) spot).face()))
                .max()
                .orElse(0);
    }

    private Solution within(double radius) {
        if (onEarth && !Globe.isUnderAHemisphere(radius)) {
            throw new IllegalArgumentException(
                    "the radius must be under a quarter of the way round the Earth, but is " + radius + " m");
        }
        double limit = onEarth ? Globe.chordOf(radius) * (1 - 1e-12) - 4 * Margins.ANGLE : radius,
                aim = FIRST_AIM * (onEarth ? Globe.chordOf(2 * radius) / 2 : radius);
        refine(COARSE * limit);
        if (pieces.all().stream().anyMatch(piece -> piece.size() > limit)
                && !context.monitor().isStopped()) {
            throw tooSmall();
        }
        Rows points = points();
        long[] apart = picks(
                        points,
                        spots.size(),
                        (onEarth ? Globe.chordOf(2 * radius) : 2 * radius) * (1 + 1e-9)
                                + 2 * blur(LongStream.range(0, spots.size()).toArray()))
                .rows();
        for (int attempt = 0; attempt < MOST_AIMS; attempt++) {
            Fitting.Balls balls =
                    fitting.fit(search.apply(points, new Goal.Within(aim)).centers());
            if (balls.radius() <= limit || context.monitor().isStopped()) {
                Solution cover = solutionOf(balls, 0, apart);
                return cover.with(cover.witnesses(), balls.radius() <= limit && cover.radii().length <= apart.length);
            }
            aim *= limit / balls.radius() * (1 - 0.01 * (attempt + 1));
        }
        throw tooSmall();
    }

    private static IllegalArgumentException tooSmall() {
        return new IllegalArgumentException(
                "the radius is too small for these faces: they would have to be cut into more than a million pieces, or finer than doubles allow");
    }

    private Solution solutionOf(Fitting.Balls balls, double bound, long[] apart) {
        List<Pieces.Spot> witness = Arrays.stream(apart)
                .mapToObj(spot -> spots.get((int) spot))
                .sorted(Comparator.comparingInt(Pieces.Spot::face))
                .toList();
        double[] centers = !onEarth
                ? balls.centers()
                : IntStream.range(0, balls.radii().length)
                        .mapToObj(ball -> Globe.placeOf(Arrays.copyOfRange(balls.centers(), 3 * ball, 3 * ball + 3)))
                        .flatMapToDouble(Arrays::stream)
                        .toArray();
        return Solution.ofCover(
                centers,
                onEarth
                        ? Arrays.stream(balls.radii())
                                .map(chord -> Math.nextUp(Globe.metresOf(chord + 2 * Margins.ANGLE)))
                                .toArray()
                        : balls.radii(),
                balls.sizes(),
                new int[0],
                Witnesses.one(
                        bound,
                        witness.stream().mapToLong(Pieces.Spot::face).toArray(),
                        witness.stream()
                                .flatMapToDouble(spot -> Arrays.stream(spot.weights()))
                                .toArray()));
    }
}
