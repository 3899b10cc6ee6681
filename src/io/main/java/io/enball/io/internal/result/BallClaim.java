package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.GeoCircle;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import tools.jackson.core.JsonGenerator;

/** The smallest ball around all the rows, or the smallest circle on the Earth. */
public record BallClaim(Terms terms, Ball ball, double lowerBound, Proof proof) implements Claim {
    static final String KIND = "ball", KIND_ON_EARTH = "geo";

    /** For so many rows, which may be one group's. */
    public static BallClaim of(EnclosingBall ball, double tolerance, long count) {
        return new BallClaim(
                new Terms(Euclidean.SPACE, ball.status(), tolerance, count),
                new Ball(ball.center(), ball.radius()),
                ball.lowerBound(),
                new Proof(ball.support(), ball.weights()));
    }

    public static BallClaim of(EnclosingBall ball, double tolerance) {
        return of(ball, tolerance, ball.statistics().count());
    }

    public static BallClaim of(GeoCircle circle, double tolerance, long count) {
        return new BallClaim(
                new Terms(Earth.SURFACE, circle.status(), tolerance, count),
                new Ball(new double[] {circle.latitude(), circle.longitude()}, circle.radius()),
                circle.lowerBound(),
                new Proof(circle.support(), circle.weights()));
    }

    static BallClaim read(Terms terms, SavedKeys keys) {
        return new BallClaim(terms, Ball.read(keys), Terms.readBound(keys, "radius"), Proof.read(keys));
    }

    @Override
    public void write(JsonGenerator json) {
        json.writeNumberProperty("radius", ball.radius());
        terms.writeBound(json, ball.radius(), lowerBound);
        ball.writeCenter(json);
        proof.write(json);
    }

    @Override
    public String kind() {
        return terms.space() == Earth.SURFACE ? KIND_ON_EARTH : KIND;
    }

    @Override
    public List<Ball> balls() {
        return List.of(ball);
    }

    @Override
    public long[] labelledRows() {
        return proof.support();
    }

    @Override
    public BallClaim renumbered(LongUnaryOperator rows) {
        return new BallClaim(terms, ball, lowerBound, proof.renumbered(rows));
    }

    @Override
    public String conclusion() {
        String unit = terms.space().unit();
        return "The ball of radius " + ball.radius() + unit + " encloses every row, and none under " + lowerBound + unit
                + " can";
    }

    @Override
    public Optional<String> fault(BallSet rows) {
        return terms.shapeFault(ball, rows)
                .or(() -> proof.fault(rows.count()))
                .or(() -> terms.enclosureFault(ball, rows, LongStream.range(0, rows.count())))
                .or(() -> terms.space().boundFault(proof, rows, ball.center(), lowerBound))
                .or(() -> terms.gapFault(ball, ball.radius(), lowerBound));
    }
}
