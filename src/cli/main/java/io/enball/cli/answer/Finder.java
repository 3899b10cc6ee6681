package io.enball.cli.answer;

import io.enball.Answer;
import io.enball.Cover;
import io.enball.Solver;
import io.enball.internal.jobs.Amount;
import io.enball.internal.jobs.Data;
import io.enball.internal.jobs.GeoDispatch;
import io.enball.internal.jobs.JobKind;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.Request;
import io.enball.internal.jobs.RowGroups;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.entry.Door;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.engine.rows.Rows;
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
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Turns a command's data into requests, and their answers into findings. */
public final class Finder {
    private final JobKind kind;
    private final BiFunction<Dataset, Long, @Nullable Amount> amountFor;
    private final @Nullable OutputFile assignment;
    private @Nullable Assignment assigned;

    /**
     * @param amountFor what is asked of so many of the data's rows
     * @param assignment gets each row's ball in a cover
     */
    public Finder(
            JobKind kind, BiFunction<Dataset, Long, @Nullable Amount> amountFor, @Nullable OutputFile assignment) {
        this.kind = kind;
        this.amountFor = amountFor;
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
        Findings findings = find(data, data.isOnEarth() ? Metric.EARTH : Metric.EUCLIDEAN, solvers);
        for (int g = 0; data.isOnEarth() && kind != JobKind.COVER && g < findings.count(); g++) {
            if (findings.claim(g).exceedsHemisphere()) {
                throw new IllegalArgumentException((findings.groups() == null
                                ? ""
                                : "group " + Quoting.quote(findings.names().get(g)) + ": ")
                        + GeoDispatch.NO_HEMISPHERE);
            }
        }
        return findings;
    }

    private Findings find(Dataset data, Metric metric, LongFunction<Solver> solvers) {
        if (data.table().groups() == null) {
            Answer answer = Door.open().answer(solvers.apply(0), request(data, metric));
            return Findings.of(data, present(Claims.of(answer), answer, data), answer.statistics());
        }
        Grouping groups = new Grouping(data);
        try {
            return kind == JobKind.TRIMMED
                    ? trimEach(data, groups, metric, solvers)
                    : solveEach(data, groups, metric, solvers.apply(0));
        } catch (BadInput bad) {
            throw groups.explain(bad, data.rows());
        }
    }

    private Request request(Dataset data, Metric metric) {
        Rows rows = Door.open().rowsOf(data.balls());
        Mesh mesh = data.mesh();
        return new Request(
                mesh == null ? kind : JobKind.WHOLE_COVER,
                metric,
                mesh == null ? new Data.Local(rows) : new Data.Shapes(mesh),
                null,
                amountFor.apply(data, rows.count()));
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

    private Findings solveEach(Dataset data, Grouping groups, Metric metric, Solver solver) {
        Rows sorted = Door.open().rowsOf(groups.sorted());
        Answer balls = Door.open()
                .answer(solver, Request.of(kind, metric, sorted, null).forEach(RowGroups.of(groups.starts(), sorted)));
        return new Findings(
                data,
                groups,
                g -> present(Claims.ofGroup(balls, g).renumbered(groups::rowAt), balls, data),
                g -> balls.statistics());
    }

    /** A group that is too small keeps a row. */
    private Findings trimEach(Dataset data, Grouping groups, Metric metric, LongFunction<Solver> solvers) {
        Answer[] balls = new Answer[groups.names().size()];
        long started = System.nanoTime();
        for (int g = 0; g < balls.length; g++) {
            long k = Math.min(
                    ((Amount.Trim) Objects.requireNonNull(amountFor.apply(data, (long) groups.size(g)))).k(),
                    groups.size(g) - 1L);
            try {
                balls[g] = Door.open()
                        .answer(
                                solvers.apply(System.nanoTime() - started + 1),
                                Request.of(kind, metric, Door.open().rowsOf(groups.rowsOf(g)), new Amount.Trim(k)));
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
