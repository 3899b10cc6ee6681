package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.json.Json;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** glTF and GLB. */
public final class GltfReader implements Format {
    @Override
    public boolean recognises(Source source) {
        return source.start().startsWith("glTF\1")
                || source.start().startsWith("glTF\2")
                || (source.firstStatement().startsWith("{")
                        && source.start().matches("(?s).*\"(asset|accessors|buffers|bufferViews)\".*")
                        && isScene(Json.firstObject(source.start()), source));
    }

    /** Only the outermost keys count: a map's properties may have any names. One long list may fill all that is seen. */
    private static boolean isScene(Map<String, @Nullable Object> members, Source source) {
        long known = Stream.of("asset", "accessors", "buffers", "bufferViews", "meshes", "scenes", "nodes")
                .filter(members::containsKey)
                .count();
        return Stream.of("type", "features", "geometry").noneMatch(members::containsKey)
                && (Json.object(members.get("asset")).containsKey("version")
                        || (known > 0
                                && (source.start().contains("\"componentType\"")
                                        || source.start().contains("\"byteLength\"")
                                        || source.start().contains("\"data:application/"))));
    }

    @Override
    public Set<String> extensions() {
        return Set.of("gltf", "glb");
    }

    @Override
    public Table read(Source source) throws IOException {
        if (source.options().geo()) {
            throw new IllegalArgumentException("a glTF scene holds no places; leave out --geo");
        }
        try (Features features = new Features(source)) {
            GltfScene.read(source, features);
            return features.build();
        }
    }
}
