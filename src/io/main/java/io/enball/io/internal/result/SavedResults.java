package io.enball.io.internal.result;

import io.enball.io.internal.json.Json;
import io.enball.io.internal.text.Decoding;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Streams a file of results: one, or one for each group. Bad content is an {@link IllegalArgumentException}. */
public final class SavedResults implements AutoCloseable {
    private final String name;
    private final Reader text;
    private final JsonParser json;
    private final SavedResult first;

    /** Reads the first. {@code name} begins each complaint. */
    public SavedResults(String name, InputStream in) throws IOException {
        this.name = name;
        text = Decoding.open(new BufferedInputStream(in));
        json = Json.parser(text);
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
            return token == null ? Optional.empty() : Optional.of(SavedResult.read(new SavedKeys(json)));
        });
    }

    private <T> T guarded(Supplier<T> step) {
        try {
            return step.get();
        } catch (JacksonException malformed) {
            throw new IllegalArgumentException(
                    name + ": " + Json.explain(malformed, json).getMessage(), malformed);
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException(name + ": " + bad.getMessage(), bad);
        }
    }

    @Override
    public void close() throws IOException {
        json.close();
        text.close();
    }
}
