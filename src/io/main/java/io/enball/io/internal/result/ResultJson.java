package io.enball.io.internal.result;

import io.enball.EnclosingBall;
import io.enball.Statistics;
import io.enball.io.internal.json.Json;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonGenerator;

/** Writes the result JSON. A later version may add keys, and never changes the meaning of one. */
public final class ResultJson {
    /** An enclosing ball has the first. What an older reader would misunderstand has the second, and a kind. */
    static final int BALL_VERSION = 1, KIND_VERSION = 2;

    /** Which defaults read the input. A result without the key is of a release before 0.6. */
    static final int DEFAULTS = 2;

    private ResultJson() {}

    /** One line of ASCII. {@code labels} name the support rows, or are empty. */
    public static String of(EnclosingBall ball, double tolerance, String[] labels) {
        return of(BallClaim.of(ball, tolerance), ball.statistics(), labels, Map.of());
    }

    /** The same for any kind of result, with further keys whose values are text. */
    public static String of(Claim claim, Statistics statistics, String[] labels, Map<String, String> more) {
        return of(claim, statistics, labels, more, List.of());
    }

    /** The same with the names of the centres' columns, if they have any. */
    public static String of(
            Claim claim, Statistics statistics, String[] labels, Map<String, String> more, List<String> columns) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Json.generator(text)) {
            boolean ordinary = claim.kind().equals(BallClaim.KIND);
            json.writeStartObject().writeNumberProperty("format_version", ordinary ? BALL_VERSION : KIND_VERSION);
            if (!ordinary) {
                json.writeStringProperty("kind", claim.kind());
            }
            more.forEach(json::writeStringProperty);
            json.writeStringProperty("status", claim.terms().status().name());

            claim.write(json);
            if (labels.length > 0) {
                json.writeName("labels").writeArray(labels, 0, labels.length);
            }
            if (!columns.isEmpty()) {
                json.writeName("columns").writeArray(columns.toArray(String[]::new), 0, columns.size());
            }
            json.writeNumberProperty("defaults", DEFAULTS)
                    .writeNumberProperty("count", claim.terms().count())
                    .writeNumberProperty("dimension", claim.ball().center().length)
                    .writeStringProperty("method", statistics.method().toString())
                    .writeStringProperty("kernel", statistics.kernel())
                    .writeNumberProperty("vector_share", statistics.vectorShare())
                    .writeNumberProperty("threads", statistics.threads())
                    .writeNumberProperty("passes", statistics.passes())
                    .writeNumberProperty("seconds", statistics.elapsed().toNanos() / 1e9)
                    .writeEndObject();
        }
        return text + "\n";
    }
}
