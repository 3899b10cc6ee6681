package io.enball.cli.answer;

import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.CoverClaim;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A cover. {@code sizes} are the numbers of the balls' own rows. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CoverPresentation(CoverClaim claim, long[] sizes) implements Presentation {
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
        return "every row lies in a ball";
    }

    @Override
    public List<String> lines(Dataset data) {
        return List.of(
                "balls",
                Integer.toString(sizes.length),
                "radius",
                Summary.radius(claim) + ", the largest",
                "lower bound",
                claim.isWithin()
                        ? Counts.of(claim.witness().support().length, "ball", "balls") + " of radius " + claim.within()
                                + claim.terms().space().unit()
                        : Summary.bound(claim),
                "witness",
                Summary.rows(data, marks(data)));
    }

    @Override
    public Marks marks(Dataset data) {
        return new Marks("witness", claim.witness().support(), false);
    }

    @Override
    public void writeTable(Findings findings, Writer out) throws IOException {
        out.write("\n");
        Tables.writeBalls(findings, sizes, out);
    }
}
