package io.enball.cli.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Solver;
import io.enball.io.internal.output.OutputFile;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.CoverClaim;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** A cover by at most so many balls, or if that is 0, by balls within a radius. */
public final class CoverJob implements Job {
    private final int count;
    private final double radius;
    private @Nullable Cover cover;
    private final @Nullable OutputFile assignment;

    /** {@code assignment} gets each row's ball. */
    public CoverJob(int count, double radius, @Nullable OutputFile assignment) {
        this.count = count;
        this.radius = radius;
        this.assignment = assignment;
    }

    @Override
    public Findings solve(Run run) {
        BallSet rows = run.data().balls();
        Solver solver = run.solver();
        if (run.geo()) {
            cover = count > 0
                    ? solver.onEarth().cover(rows, count)
                    : solver.onEarth().coverWithin(rows, radius);
        } else {
            cover = count > 0 ? solver.cover(rows, count) : solver.coverWithin(rows, radius);
        }
        return Findings.of(
                run.data(),
                new CoverPresentation(CoverClaim.of(cover, count, radius, run.space(), run.tolerance()), cover.sizes()),
                cover.statistics());
    }

    @Override
    public void writeFiles(Dataset data) throws IOException {
        if (assignment != null && cover != null) {
            int[] balls = cover.assignment();
            Writer out = new BufferedWriter(new OutputStreamWriter(assignment.stream(), UTF_8), 1 << 16);
            Tables.writeRows(data, "ball", balls.length, row -> row, row -> Integer.toString(balls[row]), out);
            out.flush();
            assignment.commit();
        }
    }
}
