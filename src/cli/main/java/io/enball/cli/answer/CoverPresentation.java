package io.enball.cli.answer;

import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.CoverClaim;
import io.enball.io.internal.result.WholeClaim;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A cover. {@code sizes} are the numbers of the balls' own rows, or for whole shapes their faces. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CoverPresentation(CoverClaim cover, Claim claim, long[] sizes) implements Presentation {
    private boolean whole() {
        return claim instanceof WholeClaim;
    }

    @Override
    public String name() {
        return "cover";
    }

    @Override
    public String relation() {
        return "for " + Counts.of(sizes.length, "ball", "balls") + " around";
    }

    @Override
    public String promise() {
        return whole() ? "every point of the shapes lies in a ball" : "every row lies in a ball";
    }

    @Override
    public List<String> lines(Dataset data) {
        return List.of(
                "balls",
                sizes.length
                        + (whole()
                                ? ", which hold the whole shapes"
                                : data.shapes().hasFaces() ? ", which hold only the vertices" : ""),
                "radius",
                Summary.radius(cover) + ", the largest",
                "lower bound",
                cover.isWithin()
                        ? Counts.of(cover.witness().support().length, "ball", "balls") + " of radius " + cover.within()
                                + cover.terms().space().unit()
                        : Summary.bound(cover),
                "witness",
                whole()
                        ? Counts.of(cover.witness().support().length, "point", "points") + " on the shapes"
                        : Summary.rows(data, marks(data)));
    }

    @Override
    public Marks marks(Dataset data) {
        return new Marks("witness", whole() ? new long[0] : cover.witness().support(), false);
    }

    @Override
    public String countOf(Marks marks) {
        return whole()
                ? Counts.of(cover.witness().support().length, "point", "points")
                : Presentation.super.countOf(marks);
    }

    @Override
    public void writeTable(Findings findings, Writer out) throws IOException {
        out.write("\n");
        Tables.writeBalls(findings, sizes, out);
    }
}
