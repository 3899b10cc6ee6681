package io.enball.cli.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Faces;
import io.enball.GeoSolver;
import io.enball.Solver;
import io.enball.io.internal.output.OutputFile;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.CoverClaim;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cover by at most so many balls, or if that is 0, by balls within a radius. */
public final class CoverJob implements Job {
    private final int count;
    private final double radius;
    private @Nullable Assignment assigned;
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
        GeoSolver earth = solver.onEarth();
        int[] corners = run.data().corners();
        Cover cover;
        if (corners != null) {
            Faces faces = Faces.triangles(rows, corners);
            cover = run.geo()
                    ? (count > 0 ? earth.cover(faces, count) : earth.coverWithin(faces, radius))
                    : (count > 0 ? solver.cover(faces, count) : solver.coverWithin(faces, radius));
        } else {
            cover = run.geo()
                    ? (count > 0 ? earth.cover(rows, count) : earth.coverWithin(rows, radius))
                    : (count > 0 ? solver.cover(rows, count) : solver.coverWithin(rows, radius));
        }
        CoverClaim claim = CoverClaim.of(cover, count, radius, run.space(), run.tolerance());
        assigned = assignment == null ? null : Assignment.of(claim, cover.assignment(), rows);
        return Findings.of(
                run.data(),
                new CoverPresentation(
                        claim,
                        corners != null,
                        assigned == null || corners != null ? cover.sizes() : assigned.sizes(cover.count())),
                cover.statistics());
    }

    @Override
    public void writeFiles(Dataset data) throws IOException {
        if (assignment != null && assigned != null) {
            int[] balls = assigned.balls();
            double[] distances = assigned.distances();
            Writer out = new BufferedWriter(new OutputStreamWriter(assignment.stream(), UTF_8), 1 << 16);
            Tables.writeRows(
                    data,
                    List.of("ball", "distance"),
                    balls.length,
                    row -> row,
                    row -> List.of(Integer.toString(balls[row]), Double.toString(distances[row])),
                    out);
            out.flush();
            assignment.commit();
        }
    }
}
