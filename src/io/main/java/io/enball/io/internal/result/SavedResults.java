package io.enball.io.internal.result;

import java.io.InputStream;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** Streams a file of results: one, or one for each group. Bad content is an {@link IllegalArgumentException}. */
public final class SavedResults implements AutoCloseable {
    private final String name;
    private final JsonParser json;
    private final SavedResult first;

    /** Reads the first. {@code name} begins each complaint. */
    public SavedResults(String name, InputStream in) {
        this.name = name;
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        json = guarded(() -> factory.createParser(ObjectReadContext.empty(), in));
        first = next().orElseThrow(() -> new IllegalArgumentException(name + ": this is not a JSON object"));
        if (first.group() == null && guarded(() -> json.nextToken() != null)) {
            throw new IllegalArgumentException(name + ": more follows the JSON object");
        }
    }

    public SavedResult first() {
        return first;
    }

    /** Those after the first. */
    public Optional<SavedResult> next() {
        return guarded(() -> {
            JsonToken token = json.nextToken();
            if (token != null && token != JsonToken.START_OBJECT) {
                throw new IllegalArgumentException("this is not a JSON object");
            }
            return token == null ? Optional.empty() : Optional.of(new SavedResult(json));
        });
    }

    private <T> T guarded(Supplier<T> step) {
        try {
            return step.get();
        } catch (JacksonException malformed) {
            String place = malformed.getLocation() == null
                    ? ""
                    : "line " + malformed.getLocation().getLineNr() + ", column "
                            + malformed.getLocation().getColumnNr() + ": ";
            throw new IllegalArgumentException(
                    name + ": " + place + "this is not valid JSON: " + malformed.getOriginalMessage(), malformed);
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException(name + ": " + bad.getMessage(), bad);
        }
    }

    @Override
    public void close() {
        json.close();
    }
}
