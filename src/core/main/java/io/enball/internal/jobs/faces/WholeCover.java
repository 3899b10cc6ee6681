package io.enball.internal.jobs.faces;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.PartSolves;
import io.enball.internal.jobs.cover.CoverRunner;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.geo.Globe;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Covers every point of some faces. The search covers the corners of small pieces, and a {@link Fitting} then makes the balls hold the pieces
 * whole. The corners lie on the faces, so what they prove holds for the faces.
 */
public final class WholeCover {
    /** Before the search, pieces are cut to this share of the radius, and until there are at least this many. */
    private static final double COARSE = 1.0 / 4;

    private static final int MIN_PIECES = 3000, MAX_CUTS = 20;

    /**
     * For a given radius, the search on the corners aims at a smaller one. If the fitted balls are still too large, it lowers its
     * aim by that much.
     */
    private static final double FIRST_AIM = 0.98;

    private static final int MAX_AIMS = 12;

    /** The search ends at least this many times above the ideal count, so it does not run against a layout that is nearer. */
    private static final double SEARCH_EXCESS = 1.2;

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
        return goal instanceof Goal.Count count ? ofCount(count.k()) : within(((Goal.Within) goal).radius());
    }

    private void cutCoarsely() {
        for (int cut = 0; cut < MAX_CUTS && pieces.all().size() < MIN_PIECES; cut++) {
            refine(pieces.longest() / 1.4);
        }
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
        cutCoarsely();
        Rows points = points();
        // With no more corners than balls the radius would be 0, so it would say nothing about how finely to cut.
        for (int cut = 0, before = 0;
                cut < MAX_CUTS
                        && pieces.all().size() > before
                        && !context.monitor().isStopped();
                cut++) {
            before = pieces.all().size();
            refine(Math.max(COARSE * picks(points, k, 0).radius(), pieces.longest() / 4));
            points = pieces.all().size() > before ? points() : points;
        }
        Solution found = search.apply(points, new Goal.Count(k));
        long[] apart = k == 1 ? farPair(points) : found.witnesses().rows();
        double half = apart.length <= k
                ? 0
                : k == 1
                        ? Margins.reachBelow(distance(apart[0], apart[1]) / 2, points.dimension())
                        : found.lowerBound();
        double bound = Math.max(0, Math.nextDown(half - blur(spotsAt(apart))));
        Solution cover = solutionOf(
                fitting.fit(found.centers()),
                onEarth ? Globe.metresOf(2 * bound) / 2 * (1 - 1e-15) : bound,
                spotsAt(apart));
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

    private static double blur(List<Pieces.Spot> some) {
        return some.stream().mapToDouble(Pieces.Spot::blur).max().orElse(0);
    }

    private List<Pieces.Spot> spotsAt(long[] numbers) {
        return Arrays.stream(numbers).mapToObj(spot -> spots.get((int) spot)).toList();
    }

    private Solution within(double radius) {
        if (onEarth && !Globe.isUnderAHemisphere(radius)) {
            throw new IllegalArgumentException(
                    "the radius must be under a quarter of the way round the Earth, but is " + radius + " m");
        }
        double limit = onEarth ? Globe.chordOf(radius) * (1 - 1e-12) - 4 * Margins.ANGLE : radius;
        Layouts layouts = new Layouts(pieces, onEarth, limit, context.monitor());
        layouts.make();
        Fitting.Balls best = layouts.best();
        if (best == null && layouts.piecesOf(1) > 2.0 * pieces.limit()) {
            throw tooSmall();
        }
        boolean searches = best == null
                || (best.radii().length > SEARCH_EXCESS * layouts.idealCount()
                        && layouts.piecesOf(COARSE) < pieces.limit());
        // With a layout in hand and no search, the pieces only serve the bound.
        if (searches || layouts.apart().size() < layouts.idealCount() / 2) {
            cutCoarsely();
            refine(searches ? COARSE * limit : limit * Math.max(1, layouts.piecesOf(1) / pieces.limit() * 4));
        }
        if (best == null && pieces.longest() > limit && !context.monitor().isStopped()) {
            throw tooSmall();
        }
        Rows points = points();
        List<Pieces.Spot>
                picked =
                        spotsAt(picks(
                                        points,
                                        spots.size(),
                                        (onEarth ? Globe.chordOf(2 * radius) : 2 * radius) * (1 + 1e-9)
                                                + 2 * blur(spots))
                                .rows()),
                apart = picked.size() > layouts.apart().size() ? picked : layouts.apart();
        Fitting.Balls found = searches ? searchWithin(points, radius, limit, best) : best;
        if (found == null) {
            throw tooSmall();
        }
        Solution cover = solutionOf(found, 0, apart);
        return cover.with(cover.witnesses(), found.radius() <= limit && cover.radii().length <= apart.size());
    }

    /** The search's cover, unless the layout has fewer balls. Null if there is neither. */
    private Fitting.@Nullable Balls searchWithin(
            Rows points, double radius, double limit, Fitting.@Nullable Balls layout) {
        double aim = FIRST_AIM * (onEarth ? Globe.chordOf(2 * radius) / 2 : radius);
        for (int attempt = 0; attempt < MAX_AIMS; attempt++) {
            Solution found = search.apply(points, new Goal.Within(aim));
            if (layout != null
                    && (found.radii().length > layout.radii().length
                            || context.monitor().isStopped())) {
                return layout;
            }
            Fitting.Balls balls = fitting.fit(found.centers());
            if (balls.radius() <= limit || (layout == null && context.monitor().isStopped())) {
                return balls;
            }
            aim *= limit / balls.radius() * (1 - 0.01 * (attempt + 1));
        }
        return layout;
    }

    private static IllegalArgumentException tooSmall() {
        return new IllegalArgumentException(
                "the radius is too small for these faces: they would need more than a million balls or pieces, or finer ones than doubles allow");
    }

    private Solution solutionOf(Fitting.Balls balls, double bound, List<Pieces.Spot> apart) {
        List<Pieces.Spot> witness = apart.stream()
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

    public static Solution run(Job job, Mesh mesh, Goal goal, boolean onEarth) {
        job.markSearch();
        return job.ranking(
                mesh.vertices(),
                job.tolerance(),
                (source, context) -> new WholeCover(
                                mesh,
                                onEarth,
                                new PartSolves(job, false),
                                context,
                                (points, flat) -> CoverRunner.balls(job, points, flat))
                        .solve(goal));
    }
}
