package io.enball.io.internal.result;

import io.enball.EnclosingBall;
import io.enball.Statistics;
import java.io.StringWriter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;

/** Writes the result JSON. A later version may add keys, and never changes the meaning of one. */
public final class ResultJson {
    public static final int FORMAT_VERSION = 1;

    private ResultJson() {}

    /** One line of ASCII. {@code labels} name the support rows, or are empty. */
    public static String of(EnclosingBall ball, double tolerance, String[] labels) {
        Statistics statistics = ball.statistics();
        double[] center = ball.center();
        int supportSize = ball.support().length;
        StringWriter text = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator json = factory.createGenerator(ObjectWriteContext.empty(), text)) {
            json.writeStartObject()
                    .writeNumberProperty("format_version", FORMAT_VERSION)
                    .writeStringProperty("status", ball.status().name())
                    .writeNumberProperty("radius", ball.radius())
                    .writeNumberProperty("lower_bound", ball.lowerBound())
                    .writeNumberProperty("gap", ball.radius() - ball.lowerBound())
                    .writeNumberProperty("tolerance", tolerance);
            json.writeName("center").writeArray(center, 0, center.length);
            json.writeName("support").writeArray(ball.support(), 0, supportSize);
            json.writeName("weights").writeArray(ball.weights(), 0, supportSize);
            if (labels.length > 0) {
                json.writeName("labels").writeArray(labels, 0, labels.length);
            }
            json.writeNumberProperty("count", statistics.count())
                    .writeNumberProperty("dimension", center.length)
                    .writeStringProperty("method", statistics.method().toString())
                    .writeStringProperty("kernel", statistics.kernel())
                    .writeNumberProperty("threads", statistics.threads())
                    .writeNumberProperty("passes", statistics.passes())
                    .writeNumberProperty("seconds", statistics.elapsed().toNanos() / 1e9)
                    .writeEndObject();
        }
        return text + "\n";
    }
}
