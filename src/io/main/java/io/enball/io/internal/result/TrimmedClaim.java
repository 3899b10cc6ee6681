package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.TrimmedBall;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import tools.jackson.core.JsonGenerator;

/** A ball that holds all but at most {@code trim} rows, and witnesses to how small such a ball can be. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TrimmedClaim(Terms terms, long trim, Ball ball, long[] outside, double lowerBound, List<Proof> witnesses)
        implements Claim {
    static final String KIND = "trimmed";

    public static TrimmedClaim of(TrimmedBall ball, long trim, Space space, double tolerance) {
        return new TrimmedClaim(
                new Terms(space, ball.status(), tolerance, ball.statistics().count()),
                trim,
                new Ball(ball.center(), ball.radius()),
                ball.outside(),
                ball.lowerBound(),
                IntStream.range(0, ball.witnessCount())
                        .mapToObj(w -> new Proof(ball.support(w), ball.weights(w)))
                        .toList());
    }

    static TrimmedClaim read(Terms terms, SavedKeys keys) {
        return new TrimmedClaim(
                terms,
                keys.integer("trim"),
                Ball.read(keys),
                keys.integers("outside"),
                Terms.readBound(keys, "radius"),
                keys.list("witnesses", SavedKeys.class).stream()
                        .map(Proof::read)
                        .toList());
    }

    @Override
    public void write(JsonGenerator json) {
        terms.writeSpace(json);
        json.writeNumberProperty("radius", ball.radius()).writeNumberProperty("trim", trim);
        terms.writeBound(json, ball.radius(), lowerBound);
        ball.writeCenter(json);
        json.writeName("outside").writeArray(outside, 0, outside.length);
        json.writeArrayPropertyStart("witnesses");
        for (Proof witness : witnesses) {
            witness.write(json.writeStartObject());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<Ball> balls() {
        return List.of(ball);
    }

    @Override
    public long[] labelledRows() {
        return outside;
    }

    @Override
    public TrimmedClaim renumbered(LongUnaryOperator rows) {
        return new TrimmedClaim(
                terms,
                trim,
                ball,
                Arrays.stream(outside).map(rows).toArray(),
                lowerBound,
                witnesses.stream().map(witness -> witness.renumbered(rows)).toList());
    }

    @Override
    public String conclusion() {
        String unit = terms.space().unit();
        return "The ball of radius " + ball.radius() + unit + " holds all but " + outside.length + " of "
                + terms.count() + " rows, and none under " + lowerBound + unit + " holds all but " + trim;
    }

    @Override
    public Optional<String> fault(BallSet rows) {
        return terms.shapeFault(ball, rows)
                .or(() -> outsideFault(rows))
                .or(() -> terms.enclosureFault(
                        ball,
                        rows,
                        LongStream.range(0, rows.count()).filter(row -> Arrays.binarySearch(outside, row) < 0)))
                .or(() -> boundFault(rows))
                .or(() -> terms.gapFault(ball, ball.radius(), lowerBound));
    }

    /** A row within rounding of the boundary may be listed or not. */
    private Optional<String> outsideFault(BallSet rows) {
        if (trim < outside.length || trim >= rows.count() || rows.count() > Integer.MAX_VALUE) {
            return Optional.of(outside.length + " rows are outside, but \"trim\" is " + trim + " of " + rows.count());
        }
        Ball inner = new Ball(
                ball.center(),
                Math.max(0, ball.radius() * (1 - 1e-9) - terms.space().negligibleGap(ball)));
        for (int p = 0; p < outside.length; p++) {
            if (outside[p] <= (p == 0 ? -1 : outside[p - 1]) || outside[p] >= rows.count()) {
                return Optional.of("the rows outside are not in order, or not in the data");
            }
            if (inner.radius() > 0 && terms.space().holds(inner, rows, outside[p])) {
                return Optional.of("row " + outside[p] + ", counting from 0, is listed as outside, but is not");
            }
        }
        return Optional.empty();
    }

    private Optional<String> boundFault(BallSet rows) {
        return witnesses.stream()
                .flatMap(witness -> witness
                        .fault(rows.count())
                        .or(() -> terms.space().boundFault(witness, rows, ball.center(), lowerBound))
                        .stream())
                .findFirst()
                .map(fault -> "in a witness, " + fault)
                .or(() -> lowerBound == 0
                        ? Optional.empty()
                        : HittingSets.fault(
                                witnesses.stream().map(Proof::support).toList(), trim));
    }
}
