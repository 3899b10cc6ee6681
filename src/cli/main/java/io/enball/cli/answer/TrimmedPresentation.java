package io.enball.cli.answer;

import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.TrimmedClaim;

/** The trimmed ball. */
public record TrimmedPresentation(TrimmedClaim claim) implements Presentation {
    @Override
    public String name() {
        return "trimmed ball";
    }

    @Override
    public String relation() {
        return "leaves out " + claim.outside().length + " of";
    }

    @Override
    public String promise() {
        return "the ball holds all but at most " + Counts.of(claim.trim(), "row", "rows");
    }

    @Override
    public Marks marks(Dataset data) {
        return Marks.outside(claim, claim.outside(), data);
    }
}
