package io.enball.io;

import io.enball.Answer;
import io.enball.BallSet;
import io.enball.Cover;
import io.enball.EnclosingBall;
import io.enball.EnclosingBalls;
import io.enball.Faces;
import io.enball.GeoCircle;
import io.enball.GeoCircles;
import io.enball.KernelBall;
import io.enball.KernelMatrix;
import io.enball.RbfBall;
import io.enball.SparseRows;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.entry.Internals;
import io.enball.internal.jobs.Asked;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claims;
import io.enball.io.internal.result.KernelClaims;
import io.enball.io.internal.result.RbfClaim;
import io.enball.io.internal.result.WholeClaim;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks an answer against its data, as {@code enball verify} does. The check shares no arithmetic with the solver. Each method
 * returns the first thing claimed that is not so, or nothing if the answer holds its rows, and proves its bound and its status.
 * It is thread-safe, and may take longer than the solve.
 */
public final class Proofs {
    private Proofs() {}

    /**
     * For the set that was solved. For a live ball, that is the rows that it held, in the order of their ids.
     *
     * @throws IllegalArgumentException for {@link io.enball.Picks}, which carry no proof, and for an answer that needs one of the other methods
     */
    public static Optional<String> fault(BallSet set, Answer answer) {
        if (answer instanceof EnclosingBalls || answer instanceof GeoCircles) {
            return groupFault(set, answer);
        }
        if (answer instanceof RbfBall ball) {
            return ((RbfClaim) Claims.of(ball)).fault(set, checked(ball, null));
        }
        long[] positions = Internals.get().positionsOf(answer);
        if (positions == null) {
            return Claims.of(answer).fault(set);
        }
        // A live ball's support has ids, and a group's has rows of the whole set. A proof by either numbering will do.
        BallClaim claim = Claims.ofRows(answer, set.count());
        long[] support = answer instanceof GeoCircle circle ? circle.support() : ((EnclosingBall) answer).support();
        Optional<String> fault = claim.renumbered(row -> positions[Arrays.binarySearch(support, row)])
                .fault(set);
        return fault.isEmpty() || claim.fault(set).isEmpty() ? Optional.empty() : fault;
    }

    /** For an RBF ball whose rows had weights. */
    public static Optional<String> fault(BallSet points, RbfBall ball, double[] rowWeights) {
        return ((RbfClaim) Claims.of(ball)).fault(points, checked(ball, rowWeights));
    }

    /** For sparse rows. The weights are null if the rows had none. */
    @SuppressWarnings("exports") // Users need not have the annotation's module.
    public static Optional<String> fault(SparseRows points, RbfBall ball, double @Nullable [] rowWeights) {
        return KernelClaims.fault(points, ball, checked(ball, rowWeights));
    }

    /** For a given kernel, which is assumed to be positive semidefinite. The weights are null if the rows had none. */
    @SuppressWarnings("exports") // Users need not have the annotation's module.
    public static Optional<String> fault(KernelMatrix matrix, KernelBall ball, double @Nullable [] rowWeights) {
        return KernelClaims.fault(matrix, ball, checked(ball, rowWeights));
    }

    /** For a cover of whole shapes. */
    public static Optional<String> fault(Faces faces, Cover cover) {
        return Claims.of(cover) instanceof WholeClaim whole
                ? whole.fault(Internals.get().meshOf(faces))
                : Optional.of("this is a cover of rows, and not of faces");
    }

    private static double @Nullable [] checked(Answer ball, double @Nullable [] rowWeights) {
        Asked asked = Internals.get().askedOf(ball.statistics());
        if (asked.tolerance() == 0) {
            throw new IllegalArgumentException("this ball was stored by a release that did not record its share");
        }
        if (asked.weighted() && rowWeights == null) {
            throw new IllegalArgumentException("this ball's rows had weights, which its check needs too");
        }
        return rowWeights;
    }

    private static Optional<String> groupFault(BallSet set, Answer answer) {
        RowGroups groups = Internals.get().groupsOf(answer);
        if (groups.count() > 0 && groups.starts()[groups.count()] > set.count()) {
            return Optional.of("the groups have rows that are not in the data");
        }
        Rows rows = groups.arrange(Internals.get().rowsOf(set));
        for (int g = 0; g < groups.count(); g++) {
            int group = g;
            if (answer instanceof EnclosingBalls balls && Double.isNaN(balls.radius(g))) {
                return Optional.of("group " + g + " has no ball");
            }
            Optional<String> fault = groups.size(g) == 0
                    ? Optional.empty()
                    : Claims.ofGroup(answer, g)
                            .renumbered(row -> groups.indexIn(group, row))
                            .fault(Internals.get().setOf(rows.slice(groups.starts()[g], groups.size(g))));
            if (fault.isPresent()) {
                return Optional.of("within group " + g + ", " + fault.get());
            }
        }
        return Optional.empty();
    }
}
