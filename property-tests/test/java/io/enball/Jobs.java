package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.CoverClaim;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.Euclidean;
import io.enball.io.internal.result.RbfClaim;
import io.enball.io.internal.result.ResultJson;
import io.enball.io.internal.result.SoftClaim;
import io.enball.io.internal.result.Space;
import io.enball.io.internal.result.TrimmedClaim;
import io.enball.io.internal.result.WholeClaim;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Every job of the library, for {@link ContractProperties}. A new job is one more line. */
enum Jobs {
    BALL((solver, rows) -> of(solver.solve(rows), ball -> List.of(BallClaim.of(ball, Jobs.TOLERANCE)))),
    CIRCLE((solver, rows) ->
            of(solver.solveGeo(rows), circle -> List.of(BallClaim.of(circle, Jobs.TOLERANCE, rows.count())))),
    GROUPS((solver, rows) -> of(
            solver.solveEach(rows, halves(rows)),
            balls -> eachHalf(rows, g -> BallClaim.of(balls.get(g), Jobs.TOLERANCE, rows.count() / 2)))),
    CIRCLE_GROUPS((solver, rows) -> of(
            solver.onEarth().solveEach(rows, halves(rows)),
            circles -> eachHalf(rows, g -> BallClaim.of(circles.get(g), Jobs.TOLERANCE, rows.count() / 2)))),
    SOFT((solver, rows) -> soft(solver, rows, 0.2)),
    SOFT_OF_UNDER_TWO_ROWS((solver, rows) -> soft(solver, rows, 1.5 / rows.count())),
    SOFT_OF_UNDER_ONE_ROW((solver, rows) -> soft(solver, rows, 0.5 / rows.count())),
    RBF((solver, rows) -> rbf(solver, rows, 0.05)),
    RBF_OF_UNDER_ONE_ROW((solver, rows) -> rbf(solver, rows, 0.5 / rows.count())),
    TRIMMED((solver, rows) -> trimmed(solver.solveTrimmed(rows, few(rows)), rows, Euclidean.SPACE)),
    TRIMMED_CIRCLE((solver, rows) -> trimmed(solver.onEarth().solveTrimmed(rows, few(rows)), rows, Earth.SURFACE)),
    COVER((solver, rows) -> cover(solver.cover(rows, few(rows)), few(rows), 0, Euclidean.SPACE)),
    CIRCLE_COVER((solver, rows) -> cover(solver.onEarth().cover(rows, few(rows)), few(rows), 0, Earth.SURFACE)),
    WITHIN((solver, rows) -> cover(solver.coverWithin(rows, small(rows)), 0, small(rows), Euclidean.SPACE)),
    CIRCLE_WITHIN((solver, rows) ->
            cover(solver.onEarth().coverWithin(rows, 1e5 * small(rows)), 0, 1e5 * small(rows), Earth.SURFACE)),
    WHOLE((solver, rows) -> whole(solver.cover(Faces.triangles(rows, corners(rows)), 4), 4, 0, Euclidean.SPACE)),
    CIRCLE_WHOLE((solver, rows) ->
            whole(solver.onEarth().cover(Faces.triangles(rows, corners(rows)), 4), 4, 0, Earth.SURFACE)),
    WHOLE_WITHIN((solver, rows) -> whole(
            solver.coverWithin(Faces.triangles(rows, corners(rows)), 0.2 * unit(rows)),
            0,
            0.2 * unit(rows),
            Euclidean.SPACE)),
    PICKS((solver, rows) -> picks(solver.farthestFirst(rows, few(rows), 0))),
    CIRCLE_PICKS((solver, rows) -> picks(solver.onEarth().farthestFirst(rows, few(rows), 0)));

    static final double TOLERANCE = 1e-12;

    /** An answer, what it claims about the rows or each half of them, and the length that it minimised. */
    record Result(Answer answer, List<Claim> claims, double length) {
        String json(int claim) {
            return ResultJson.of(claims.get(claim), answer.statistics(), new String[0], Map.of());
        }

        /** Everything that must repeat. */
        String bits() {
            return answer.status() + " " + length + (answer instanceof Picks picks ? Arrays.toString(picks.rows()) : "")
                    + (answer instanceof Cover cover ? Arrays.toString(cover.assignment()) : "")
                    + IntStream.range(0, claims.size())
                            .mapToObj(claim -> json(claim).replaceAll("\"method\".*", ""))
                            .toList();
        }

        BallSet rowsOf(int claim, BallSet all) {
            int size = (int) all.count() / claims.size();
            return all.select(IntStream.range(claim * size, (claim + 1) * size).toArray());
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // It has no state.
    final BiFunction<Solver, BallSet, Result> solve;

    Jobs(BiFunction<Solver, BallSet, Result> solve) {
        this.solve = solve;
    }

    boolean isOnEarth() {
        return name().contains("CIRCLE");
    }

    boolean isForPointsOnly() {
        return isSquared() || name().contains("WHOLE");
    }

    /** Whether it minimises a square, which has half the range of a length. */
    boolean isSquared() {
        return name().startsWith("SOFT") || name().startsWith("RBF");
    }

    /** A few triangles among the last rows. */
    static int[] corners(BallSet rows) {
        return IntStream.range(0, 12)
                .map(corner -> (int) rows.count() - 1 - corner)
                .toArray();
    }

    private static Result whole(Cover cover, int most, double within, Space space) {
        return of(cover, unused -> List.of(WholeClaim.of(cover, most, within, space, TOLERANCE)));
    }

    /** Its radius is in feature space, which does not scale, so a unit of the rows stands in. */
    private static Result rbf(Solver solver, BallSet rows, double share) {
        RbfBall ball = solver.solveRbf(rows, Rbf.scaled(), share);
        return new Result(ball, List.of(RbfClaim.of(ball, share, TOLERANCE)), ball.radius() * unit(rows));
    }

    /** Rows 1 and 2 are a unit apart. */
    private static double unit(BallSet rows) {
        return rows.center(2)[0] - rows.center(1)[0];
    }

    private static int few(BallSet rows) {
        return (int) Math.max(3, rows.count() / 16);
    }

    /** A radius for about that many balls, in the data's own scale. */
    private static double small(BallSet rows) {
        return unit(rows) * 0.75 / Math.sqrt(few(rows));
    }

    private static long[] halves(BallSet rows) {
        return new long[] {0, rows.count() / 2, rows.count()};
    }

    private static List<Claim> eachHalf(BallSet rows, IntFunction<Claim> claim) {
        return List.of(claim.apply(0), claim.apply(1).renumbered(row -> row - rows.count() / 2));
    }

    private static <A extends Answer> Result of(A answer, Function<A, List<Claim>> claims) {
        return new Result(
                answer,
                claims.apply(answer),
                claims.apply(answer).getLast().ball().radius());
    }

    private static Result soft(Solver solver, BallSet rows, double share) {
        return of(solver.solveSoft(rows, share), ball -> List.of(SoftClaim.of(ball, share, TOLERANCE)));
    }

    private static Result trimmed(TrimmedBall ball, BallSet rows, Space space) {
        return of(ball, unused -> List.of(TrimmedClaim.of(ball, few(rows), space, TOLERANCE)));
    }

    private static Result cover(Cover cover, int most, double within, Space space) {
        return of(cover, unused -> List.of(CoverClaim.of(cover, most, within, space, TOLERANCE)));
    }

    private static Result picks(Picks picks) {
        assertThat(picks.status() == Status.OPTIMAL).isEqualTo(!Double.isNaN(picks.radius()));
        return new Result(picks, List.of(), picks.radius());
    }
}
