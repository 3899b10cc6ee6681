package io.enball.io.internal.result;

import tools.jackson.core.JsonGenerator;

/** A centre and a radius. On the Earth they are a latitude and a longitude, and metres. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Ball(double[] center, double radius) {
    static Ball read(SavedKeys keys) {
        return new Ball(keys.numbers("center"), keys.length("radius"));
    }

    void writeCenter(JsonGenerator json) {
        json.writeName("center").writeArray(center, 0, center.length);
    }
}
