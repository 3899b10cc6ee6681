package io.enball.cli.answer;

import io.enball.Answer;
import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Solver;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.jobs.JobKind;
import io.enball.internal.jobs.geo.GeoRunner;
import io.enball.io.internal.output.OutputFile;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.Claims;
import io.enball.io.internal.result.CoverClaim;
import io.enball.io.internal.result.RbfClaim;
import io.enball.io.internal.result.SoftClaim;
import io.enball.io.internal.result.TrimmedClaim;
import io.enball.io.internal.result.WholeClaim;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Turns a command's data into requests, and their answers into findings. */
public final class Finder {
    private final JobKind kind;
    private final Asking asking;
    private final @Nullable OutputFile assignment;
    private @Nullable Assignment assigned;

    /** Asks the library about all of some data's rows, or about one group's. */
    @FunctionalInterface
    public interface Asking {
        Answer ask(Solver solver, Dataset data, BallSet rows);
    }

    /** {@code assignment} gets each row's ball in a cover. */
    public Finder(JobKind kind, Asking asking, @Nullable OutputFile assignment) {
        this.kind = kind;
        this.asking = asking;
        this.assignment = assignment;
    }

    /** Why the job cannot have these, or null. Trimmed balls of groups exist only here, as a request for each. */
    public @Nullable String refusal(List<JobKind.Feature> wanted) {
        return kind.refusal(wanted.stream()
                .filter(feature -> feature != JobKind.Feature.GROUPS || kind != JobKind.TRIMMED)
                .toList());
    }

    /** {@code solvers} gives one for the time that is left after so many nanoseconds. */
    public Findings find(Dataset data, LongFunction<Solver> solvers) {
        Findings findings = findAnywhere(data, solvers);
        // A circle that is proved the smallest is under a hemisphere.
        boolean mayExceed = data.isOnEarth() && kind != JobKind.COVER && !(kind == JobKind.BALL && findings.finished());
        for (int g = 0; mayExceed && g < findings.count(); g++) {
            if (findings.claim(g).exceedsHemisphere()) {
                throw new IllegalArgumentException((findings.groups() == null
                                ? ""
                                : "group " + Quoting.quote(findings.names().get(g)) + ": ")
                        + GeoRunner.NO_HEMISPHERE);
            }
        }
        return findings;
    }

    private Findings findAnywhere(Dataset data, LongFunction<Solver> solvers) {
        if (data.table().groups() == null) {
            Answer answer = asking.ask(solvers.apply(0), data, data.balls());
            return Findings.of(data, present(Claims.of(answer), answer, data), answer.statistics());
        }
        Grouping groups = new Grouping(data);
        try {
            return kind == JobKind.TRIMMED
                    ? trimEach(data, groups, solvers)
                    : solveEach(data, groups, solvers.apply(0));
        } catch (BadInput bad) {
            throw groups.explain(bad, data.rows());
        }
    }

    private Presentation present(Claim claim, Answer answer, Dataset data) {
        if (answer instanceof Cover cover) {
            assigned = assignment == null ? null : Assignment.of(claim, cover.assignment(), data.balls());
            return claim instanceof WholeClaim whole
                    ? new CoverPresentation(
                            whole.cover(), whole.about(Objects.requireNonNull(data.mesh())), cover.sizes())
                    : new CoverPresentation(
                            (CoverClaim) claim,
                            claim,
                            assigned == null ? cover.sizes() : assigned.sizes(cover.count()));
        }
        if (claim instanceof BallClaim ball) {
            return new BallPresentation(ball);
        }
        if (claim instanceof TrimmedClaim trimmed) {
            return new TrimmedPresentation(trimmed);
        }
        return claim instanceof SoftClaim soft ? new SoftPresentation(soft) : new RbfPresentation((RbfClaim) claim);
    }

    private Findings solveEach(Dataset data, Grouping groups, Solver solver) {
        Answer balls = data.isOnEarth()
                ? solver.onEarth().solveEach(groups.sorted(), groups.starts())
                : solver.solveEach(groups.sorted(), groups.starts());
        return new Findings(
                data,
                groups,
                g -> present(Claims.ofGroup(balls, g).renumbered(groups::rowAt), balls, data),
                g -> balls.statistics());
    }

    private Findings trimEach(Dataset data, Grouping groups, LongFunction<Solver> solvers) {
        Answer[] balls = new Answer[groups.names().size()];
        long started = System.nanoTime();
        for (int g = 0; g < balls.length; g++) {
            try {
                balls[g] = asking.ask(solvers.apply(System.nanoTime() - started + 1), data, groups.rowsOf(g));
            } catch (IllegalArgumentException bad) {
                throw BadInput.inGroup(g, groups.starts()[g], bad);
            }
        }
        return new Findings(
                data,
                groups,
                g -> present(
                        Claims.of(balls[g]).renumbered(row -> groups.rowAt(groups.starts()[g] + row)), balls[g], data),
                g -> balls[g].statistics());
    }

    /** Writes any files of its own, after the answer is printed. */
    public void writeFiles(Dataset data) throws IOException {
        if (assignment != null && assigned != null) {
            assigned.write(data, assignment);
        }
    }
}
