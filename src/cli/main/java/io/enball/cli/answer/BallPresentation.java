package io.enball.cli.answer;

import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.BallClaim;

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
    public Marks marks(Dataset data) {
        return new Marks("support", claim.proof().support(), false);
    }
}
