package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Stream;

/** glTF and GLB, if their optional library is there. */
public final class GltfReader implements Format {
    @Override
    public boolean recognises(Source source) {
        return source.start().startsWith("glTF\1")
                || source.start().startsWith("glTF\2")
                || (source.firstStatement().startsWith("{")
                        && Stream.of(
                                                "\"asset\"",
                                                "\"accessors\"",
                                                "\"componentType\"",
                                                "\"bufferViews\"",
                                                "\"meshes\"",
                                                "\"scenes\"")
                                        .filter(source.start()::contains)
                                        .count()
                                > 1);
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
        } catch (NoClassDefFoundError absent) {
            throw new IllegalArgumentException(
                    "this is glTF, which needs de.javagl:jgltf-model on the class path", absent);
        }
    }
}
