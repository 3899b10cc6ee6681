package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.jobs.JobKind;
import io.enball.io.Proofs;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.Claims;
import io.enball.io.internal.result.ResultJson;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Every job of the library, for {@link ContractProperties}. A new job is one more line. */
enum Jobs {
    BALL(JobKind.BALL, (solver, rows) -> of(solver.solve(rows)), Trait.REACHES_FAR_ROWS),
    WARM_START(JobKind.BALL, (solver, rows) -> of(solver.solve(rows, earlier(rows))), Trait.REACHES_FAR_ROWS),
    CIRCLE(JobKind.BALL, (solver, rows) -> of(solver.onEarth().solve(rows)), Trait.ON_EARTH),
    GROUPS(JobKind.BALL, (solver, rows) -> ofHalves(solver.solveEach(rows, halves(rows)))),
    LABELS(JobKind.BALL, (solver, rows) -> ofHalves(solver.solveByLabel(rows, labels(rows), 3))),
    REFIT(JobKind.BALL, Jobs::refit),
    CIRCLE_GROUPS(
            JobKind.BALL, (solver, rows) -> ofHalves(solver.onEarth().solveEach(rows, halves(rows))), Trait.ON_EARTH),
    CIRCLE_LABELS(
            JobKind.BALL,
            (solver, rows) -> ofHalves(solver.onEarth().solveByLabel(rows, labels(rows), 3)),
            Trait.ON_EARTH),
    SOFT(JobKind.SOFT, (solver, rows) -> of(solver.solveSoft(rows, 0.2)), Trait.SQUARED),
    SOFT_OF_UNDER_TWO_ROWS(
            JobKind.SOFT, (solver, rows) -> of(solver.solveSoft(rows, 1.5 / rows.count())), Trait.SQUARED),
    SOFT_OF_NO_ROW(JobKind.SOFT, (solver, rows) -> of(solver.solveSoft(rows, 0)), Trait.SQUARED),
    RBF(JobKind.RBF, (solver, rows) -> rbf(solver, rows, 0.05), Trait.SQUARED, Trait.COSTLY),
    RBF_OF_NO_ROW(JobKind.RBF, (solver, rows) -> rbf(solver, rows, 0), Trait.SQUARED, Trait.COSTLY),
    RBF_WITH_WEIGHTS(JobKind.RBF, (solver, rows) -> weighted(solver, rows, weights(rows)), Trait.SQUARED, Trait.COSTLY),
    RBF_OF_SPARSE_ROWS(JobKind.RBF, Jobs::sparse, Trait.SQUARED, Trait.COSTLY),
    KERNEL(JobKind.KERNEL, (solver, rows) -> kernel(solver, rows, weights(rows)), Trait.SQUARED, Trait.COSTLY),
    TRIMMED(JobKind.TRIMMED, (solver, rows) -> of(solver.solveTrimmed(rows, few(rows)))),
    TRIMMED_CIRCLE(
            JobKind.TRIMMED, (solver, rows) -> of(solver.onEarth().solveTrimmed(rows, few(rows))), Trait.ON_EARTH),
    COVER(JobKind.COVER, (solver, rows) -> of(solver.cover(rows, few(rows))), Trait.COSTLY),
    CIRCLE_COVER(
            JobKind.COVER, (solver, rows) -> of(solver.onEarth().cover(rows, few(rows))), Trait.ON_EARTH, Trait.COSTLY),
    WITHIN(JobKind.COVER, (solver, rows) -> of(solver.coverWithin(rows, small(rows))), Trait.COSTLY),
    CIRCLE_WITHIN(
            JobKind.COVER,
            (solver, rows) -> of(solver.onEarth().coverWithin(rows, 1e5 * small(rows))),
            Trait.ON_EARTH,
            Trait.COSTLY),
    WHOLE(JobKind.WHOLE_COVER, (solver, rows) -> whole(solver.cover(faces(rows), 4)), Trait.COSTLY),
    CIRCLE_WHOLE(
            JobKind.WHOLE_COVER,
            (solver, rows) -> whole(solver.onEarth().cover(faces(rows), 4)),
            Trait.ON_EARTH,
            Trait.COSTLY),
    WHOLE_WITHIN(
            JobKind.WHOLE_COVER,
            (solver, rows) -> whole(solver.coverWithin(faces(rows), 0.2 * unit(rows))),
            Trait.COSTLY),
    PICKS(JobKind.PICKS, (solver, rows) -> picks(solver.farthestFirst(rows, few(rows), 0))),
    CIRCLE_PICKS(
            JobKind.PICKS, (solver, rows) -> picks(solver.onEarth().farthestFirst(rows, few(rows), 0)), Trait.ON_EARTH);

    enum Trait {
        ON_EARTH,
        /** It minimises a square, which has half the range of a length. */
        SQUARED,
        /** Its last ball holds every row, however far. */
        REACHES_FAR_ROWS,
        /** It takes many passes, so its large inputs are smaller. */
        COSTLY
    }

    /** An answer, what its saved form claims about the rows or each half of them, the length that it minimised, and its check by {@link Proofs}. */
    record Result(Answer answer, List<Claim> claims, double length, Function<BallSet, Optional<String>> check) {
        String json(int claim) {
            return ResultJson.of(claims.get(claim), answer.statistics(), new String[0], Map.of());
        }

        /** Everything that must repeat. */
        String bits() {
            return answer.status() + " " + length + (answer instanceof Picks picks ? Arrays.toString(picks.rows()) : "")
                    + (answer instanceof Cover cover ? Arrays.toString(cover.assignment()) : "")
                    + (answer instanceof KernelBall ball ? Arrays.toString(ball.weights()) : "")
                    + (answer instanceof RbfBall ball ? Arrays.toString(ball.weights()) : "")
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

    final JobKind kind;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of makes it.
    private final Set<Trait> traits;

    Jobs(JobKind kind, BiFunction<Solver, BallSet, Result> solve, Trait... traits) {
        this.kind = kind;
        this.solve = solve;
        this.traits = Set.of(traits);
    }

    boolean is(Trait trait) {
        return traits.contains(trait);
    }

    boolean takesRadii() {
        return kind.takes(JobKind.Feature.RADII);
    }

    /** A few triangles among the last rows. */
    static int[] corners(BallSet rows) {
        return IntStream.range(0, 12)
                .map(corner -> (int) rows.count() - 1 - corner)
                .toArray();
    }

    static Faces faces(BallSet rows) {
        return Faces.triangles(rows, corners(rows));
    }

    private static Result whole(Cover cover) {
        return new Result(cover, List.of(Claims.of(cover)), cover.radius(), rows -> Proofs.fault(faces(rows), cover));
    }

    /** The ball of all but the last few rows. */
    private static EnclosingBall earlier(BallSet rows) {
        return Enball.solveEach(rows, new long[] {0, rows.count() - 3}).get(0);
    }

    private static Result refit(Solver solver, BallSet rows) {
        Refit refit = solver.refit(rows, halves(rows));
        refit.solve();
        assertThat(refit.solve()).isEqualTo(refit.balls().status());
        return ofHalves(refit.balls());
    }

    /** Its radius is in feature space, which does not scale, so a unit of the rows stands in. */
    private static Result rbf(Solver solver, BallSet rows, double share) {
        RbfBall ball = solver.solveRbf(rows, Rbf.scaled(), share);
        return new Result(ball, List.of(Claims.of(ball)), ball.radius() * unit(rows), all -> Proofs.fault(all, ball));
    }

    private static double[] weights(BallSet rows) {
        return LongStream.range(0, rows.count())
                .mapToDouble(row -> row % 4 * 0.7)
                .toArray();
    }

    /** For a job that takes weights. */
    Result solve(Solver solver, BallSet rows, double[] weights) {
        return kind == JobKind.KERNEL ? kernel(solver, rows, weights) : weighted(solver, rows, weights);
    }

    private static Result weighted(Solver solver, BallSet rows, double[] weights) {
        RbfBall ball = solver.solveRbf(rows, Rbf.scaled(), 0.05, weights);
        return new Result(ball, List.of(), ball.radius() * unit(rows), all -> Proofs.fault(all, ball, weights));
    }

    private static Result sparse(Solver solver, BallSet rows) {
        SparseRows points = KernelProperties.compressed(rows);
        RbfBall ball = solver.solveRbf(points, Rbf.scaled(), 0.02);
        return new Result(ball, List.of(), ball.radius() * unit(rows), all -> Proofs.fault(points, ball, null));
    }

    private static Result kernel(Solver solver, BallSet rows, double[] weights) {
        KernelMatrix matrix = KernelProperties.linear(KernelProperties.arrays(rows));
        KernelBall ball = solver.solveKernel(matrix, 0.02, weights);
        return new Result(ball, List.of(), ball.radius(), all -> Proofs.fault(matrix, ball, weights));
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
        return unit(rows) * (rows.dimension() == 2 ? 0.75 / Math.sqrt(few(rows)) : 0.27 * Math.sqrt(rows.dimension()));
    }

    private static long[] halves(BallSet rows) {
        return new long[] {0, rows.count() / 2, rows.count()};
    }

    /** The two halves, and a label that no row has. */
    private static int[] labels(BallSet rows) {
        return LongStream.range(0, rows.count())
                .mapToInt(row -> row < rows.count() / 2 ? 0 : 1)
                .toArray();
    }

    private static Result ofHalves(Answer balls) {
        Claim second = Claims.ofGroup(balls, 1);
        return new Result(
                balls,
                List.of(
                        Claims.ofGroup(balls, 0),
                        second.renumbered(row -> row - second.terms().count())),
                second.ball().radius(),
                rows -> Proofs.fault(rows, balls));
    }

    private static Result of(Answer answer) {
        Claim claim = Claims.of(answer);
        return new Result(answer, List.of(claim), claim.ball().radius(), rows -> Proofs.fault(rows, answer));
    }

    private static Result picks(Picks picks) {
        assertThat(picks.status() == Status.OPTIMAL).isEqualTo(!Double.isNaN(picks.radius()));
        return new Result(picks, List.of(), picks.radius(), rows -> Optional.empty());
    }
}
