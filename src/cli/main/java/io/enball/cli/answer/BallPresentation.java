package io.enball.cli.answer;

import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.BallClaim;
import java.util.List;

/** The smallest ball around all the rows. */
public record BallPresentation(BallClaim claim) implements Presentation {
    @Override
    public String name() {
        return "smallest ball";
    }

    @Override
    public String relation() {
        return "around";
    }

    @Override
    public String promise() {
        return "the ball encloses every row";
    }

    @Override
    public List<String> lines(Dataset data) {
        return List.of(
                "radius",
                Summary.radius(claim),
                "lower bound",
                Summary.bound(claim),
                "centre",
                Summary.center(claim),
                "support",
                Summary.rows(data, marks(data)));
    }

    @Override
    public Marks marks(Dataset data) {
        return new Marks("support", claim.proof().support(), false);
    }
}
