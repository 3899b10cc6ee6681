package io.enball.io.internal.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.javagl.jgltf.impl.v2.GlTF;
import de.javagl.jgltf.model.AccessorByteData;
import de.javagl.jgltf.model.AccessorFloatData;
import de.javagl.jgltf.model.AccessorIntData;
import de.javagl.jgltf.model.AccessorModel;
import de.javagl.jgltf.model.AccessorShortData;
import de.javagl.jgltf.model.GltfModel;
import de.javagl.jgltf.model.GltfModels;
import de.javagl.jgltf.model.MeshModel;
import de.javagl.jgltf.model.MeshPrimitiveModel;
import de.javagl.jgltf.model.NodeModel;
import de.javagl.jgltf.model.io.GltfAsset;
import de.javagl.jgltf.model.io.GltfAssetReader;
import de.javagl.jgltf.model.io.GltfReference;
import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.Property;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The vertices of a glTF scene, through JglTF. Each node that has a mesh is a feature. */
final class GltfScene {
    private static final double[] IDENTITY = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

    private final Features features;
    private final Set<NodeModel> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    /** A fault whose message is ready for the user, unlike the library's own. */
    private static final class Refused extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        Refused(String problem) {
            super(problem);
        }
    }

    private GltfScene(Features features) {
        this.features = features;
    }

    static void read(Source source, Features features) throws IOException {
        byte[] bytes = source.in().readAllBytes();
        try {
            GltfAssetReader reader = new GltfAssetReader();
            // The library would log a value that it cannot take, and go on without it.
            List<String> errors = new ArrayList<>();
            reader.setJsonErrorConsumer(error -> errors.add(error.getJsonPathString()));
            GltfAsset asset = reader.readWithoutReferences(new ByteArrayInputStream(bytes));
            if (!(asset.getGltf() instanceof GlTF gltf)) {
                throw new Refused("this is not glTF 2.0, which is the version that can be read");
            }
            errors.stream()
                    .filter(path -> path.matches("(nodes|accessors|buffer|meshes|scene).*"))
                    .findFirst()
                    .ifPresent(path -> {
                        throw new Refused("the glTF value at " + Quoting.brief(path) + " is not valid");
                    });
            refuseCompression(gltf);
            keepGeometry(gltf);
            for (GltfReference buffer : asset.getReferences()) {
                buffer.getTarget().accept(sibling(source.folder(), buffer.getUri()));
            }
            new GltfScene(features).add(GltfModels.create(asset), Objects.requireNonNullElse(gltf.getScene(), 0));
        } catch (Refused refused) {
            throw refused;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            throw new IllegalArgumentException(
                    failure instanceof OutOfMemoryError
                            ? "the glTF file does not fit the Java heap, or is damaged"
                            : "the glTF file is damaged: " + Quoting.printable(String.valueOf(failure.getMessage())),
                    failure);
        }
    }

    private static void refuseCompression(GlTF gltf) {
        for (String extension : Objects.requireNonNullElse(gltf.getExtensionsRequired(), List.<String>of())) {
            if (extension.contains("compression")) {
                throw new Refused("the mesh is compressed with " + Quoting.brief(extension)
                        + ", which cannot be read; export it without "
                        + (extension.contains("draco") ? "Draco" : "compression"));
            }
        }
        if (Objects.requireNonNullElse(gltf.getExtensionsUsed(), List.of()).contains("EXT_mesh_gpu_instancing")) {
            throw new Refused(
                    "the scene uses EXT_mesh_gpu_instancing, which cannot be read; export it without GPU instances");
        }
    }

    /** So that no image is looked for. */
    private static void keepGeometry(GlTF gltf) {
        gltf.setImages(null);
        gltf.setTextures(null);
        gltf.setMaterials(null);
        gltf.setAnimations(null);
        if (gltf.getMeshes() != null) {
            gltf.getMeshes().forEach(mesh -> mesh.getPrimitives().forEach(primitive -> primitive.setMaterial(null)));
        }
    }

    /** A buffer in the file's own folder, or one below it. */
    private static ByteBuffer sibling(@Nullable Path folder, String uri) throws IOException {
        String name = "the buffer " + Quoting.quote(uri);
        if (uri.matches("(?s)([A-Za-z][-+.\\w]*:|[/\\\\]).*")) {
            throw new Refused(name + " is not in the file's folder, and nothing else is read");
        }
        if (folder == null) {
            throw new Refused(name + " is another file, so this one must be given by its name");
        }
        Path file = folder.resolve(URLDecoder.decode(uri.replace("+", "%2B"), UTF_8))
                .normalize();
        if (!file.startsWith(folder)
                || (Files.exists(file) && !file.toRealPath().startsWith(folder.toRealPath()))) {
            throw new Refused(name + " is not in the file's folder, and nothing else is read");
        }
        if (!Files.isRegularFile(file)) {
            throw new Refused(name + " is missing");
        }
        return ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void add(GltfModel model, int scene) {
        if (model.getSceneModels().size() > 1) {
            features.note(
                    "of " + model.getSceneModels().size() + " scenes, number " + scene + " is used, counting from 0");
        }
        List<NodeModel> roots = model.getSceneModels().isEmpty()
                ? model.getNodeModels().stream()
                        .filter(node -> node.getParent() == null)
                        .toList()
                : model.getSceneModels().get(scene).getNodeModels();
        roots.forEach(root -> add(root, IDENTITY, 1));
        if (model.getNodeModels().isEmpty()) {
            model.getMeshModels().forEach(mesh -> add(mesh, null, IDENTITY));
        }
    }

    private void add(NodeModel node, double[] parent, int depth) {
        if (!visited.add(node) || depth > Features.DEEPEST) {
            throw new Refused("the nodes are no tree, or are nested deeper than the limit of " + Features.DEEPEST);
        }
        float[] local = node.computeLocalTransform(null);
        double[] world = new double[16];
        for (int at = 0; at < 16; at++) {
            for (int k = 0; k < 4; k++) {
                world[at] += parent[4 * k + at % 4] * local[at / 4 * 4 + k];
            }
        }
        if (node.getSkinModel() != null) {
            features.note("skinned meshes are taken in the pose that they were bound in");
        }
        // The specification has a skinned mesh ignore its node's transform.
        node.getMeshModels().forEach(mesh -> add(mesh, node.getName(), node.getSkinModel() == null ? world : IDENTITY));
        node.getChildren().forEach(child -> add(child, world, depth + 1));
    }

    /** The matrix is column-major. Meshes may share one list of positions, so only those that are drawn count. */
    private void add(MeshModel mesh, @Nullable String nodeName, double[] matrix) {
        for (MeshPrimitiveModel primitive : mesh.getMeshPrimitiveModels()) {
            AccessorModel positions = primitive.getAttributes().get("POSITION"), indices = primitive.getIndices();
            if (!primitive.getTargets().isEmpty()) {
                features.note("morph targets are not applied");
            }
            BitSet drawn = new BitSet();
            for (int k = 0; positions != null && k < (indices == null ? positions : indices).getCount(); k++) {
                drawn.set(Objects.checkIndex(indices == null ? k : (int) value(indices, k, 0), positions.getCount()));
            }
            for (int vertex = drawn.nextSetBit(0);
                    positions != null && vertex >= 0;
                    vertex = drawn.nextSetBit(vertex + 1)) {
                double x = value(positions, vertex, 0),
                        y = value(positions, vertex, 1),
                        z = value(positions, vertex, 2);
                double[] moved = new double[3];
                Arrays.setAll(moved, j -> matrix[j] * x + matrix[4 + j] * y + matrix[8 + j] * z + matrix[12 + j]);
                features.vertex(moved[0], moved[1], moved[2]);
            }
        }
        Map<String, Property> values = new LinkedHashMap<>();
        values.put(
                "name", Property.string(nodeName != null ? nodeName : Objects.requireNonNullElse(mesh.getName(), "")));
        values.put("mesh", Property.string(Objects.requireNonNullElse(mesh.getName(), "")));
        features.endFeature(values);
    }

    /** Quantised meshes hold integers, which may stand for fractions. */
    private static double value(AccessorModel accessor, int element, int component) {
        boolean fraction = accessor.isNormalized();
        return switch (accessor.getAccessorData()) {
            case AccessorFloatData floats -> floats.get(element, component);
            case AccessorIntData ints -> (double) ints.getLong(element, component);
            case AccessorShortData shorts ->
                scaled(shorts.getInt(element, component), !fraction ? 0 : shorts.isUnsigned() ? 65535 : 32767);
            case AccessorByteData bytes ->
                scaled(bytes.getInt(element, component), !fraction ? 0 : bytes.isUnsigned() ? 255 : 127);
            default -> throw new Refused("an accessor has an unknown type");
        };
    }

    private static double scaled(int value, int largest) {
        return largest == 0 ? value : Math.max(-1, (double) value / largest);
    }
}
