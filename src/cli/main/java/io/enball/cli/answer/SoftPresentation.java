package io.enball.cli.answer;

import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.SoftClaim;
import java.util.List;

/** The soft ball. */
public record SoftPresentation(SoftClaim claim) implements Presentation {
    @Override
    public String name() {
        return "soft ball";
    }

    @Override
    public String relation() {
        return "leaves out " + claim.outside().length + " of";
    }

    @Override
    public String promise() {
        return "no more than the share lies outside";
    }

    @Override
    public List<String> lines(Dataset data) {
        return List.of(
                "radius",
                Summary.radius(claim),
                "objective",
                claim.objective() + ", the mean of the largest squared distances",
                "lower bound",
                Summary.bound(claim),
                "centre",
                Summary.center(claim),
                "outside",
                Summary.rows(data, marks(data)));
    }

    @Override
    public Marks marks(Dataset data) {
        return Marks.outside(claim, claim.outside(), data);
    }
}
