package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.Property;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.table.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The vertices of a glTF scene, where a viewer shows them before any animation. Each node that has a mesh is a feature. Matrices are column-major. */
final class GltfScene {
    private static final double[] IDENTITY = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    private static final int LINES = 1,
            LINE_LOOP = 2,
            LINE_STRIP = 3,
            TRIANGLES = 4,
            TRIANGLE_STRIP = 5,
            TRIANGLE_FAN = 6;

    /** The extensions that move no vertex, and the one that only stores them in integers. */
    private static final String HARMLESS =
            "KHR_mesh_quantization|\\w+_(materials?|textures?|lights|techniques|xmp|animation|audio)(_\\w+)?";

    private final GltfFile file;
    private final GltfFile.Item root;
    private final Features features;
    private final int[] parents;
    private final boolean morphs;

    private GltfScene(GltfFile file, Features features, boolean morphs) {
        this.morphs = morphs;
        this.file = file;
        this.features = features;
        root = file.root;
        parents = new int[root.list("nodes").size()];
        Arrays.fill(parents, -1);
        for (int node = 0; node < parents.length; node++) {
            for (int child : root.item("nodes", node).indexes("children")) {
                if (child >= parents.length) {
                    throw root.item("nodes", node).invalid("children");
                }
                if (parents[child] >= 0) {
                    throw noTree();
                }
                parents[child] = node;
            }
        }
    }

    private static IllegalArgumentException noTree() {
        return new IllegalArgumentException(
                "the nodes are no tree, or are nested deeper than the limit of " + Features.DEEPEST);
    }

    static void read(Source source, Features features) throws IOException {
        try {
            GltfFile file = new GltfFile(source);
            refuseExtensions(file.root);
            new GltfScene(file, features, !source.options().firstDefaults()).addScene();
        } catch (OutOfMemoryError full) {
            throw new IllegalArgumentException(
                    "the glTF file does not fit the Java heap; raise -Xmx, as in ENBALL_OPTS=-Xmx8g", full);
        }
    }

    private static void refuseExtensions(GltfFile.Item root) {
        for (Object required : root.list("extensionsRequired")) {
            String extension = String.valueOf(required);
            if (extension.contains("compression")) {
                throw new IllegalArgumentException("the mesh is compressed with " + Quoting.brief(extension)
                        + ", which cannot be read; export it without "
                        + (extension.contains("draco") ? "Draco" : "compression"));
            }
            if (!extension.matches(HARMLESS) && !extension.equals("EXT_mesh_gpu_instancing")) {
                throw new IllegalArgumentException("the scene needs the extension " + Quoting.brief(extension)
                        + ", which cannot be read; export it without that");
            }
        }
        for (String moving : List.of("EXT_mesh_gpu_instancing", "CESIUM_RTC")) {
            if (root.list("extensionsUsed").contains(moving)
                    || root.list("extensionsRequired").contains(moving)) {
                throw new IllegalArgumentException(
                        "the scene uses " + moving + ", which cannot be read; export it without "
                                + (moving.startsWith("EXT") ? "GPU instances" : "that"));
            }
        }
    }

    private void addScene() {
        int scenes = root.list("scenes").size(), scene = root.index("scene", 0);
        if (scenes > 1) {
            features.note("of " + scenes + " scenes, number " + scene + " is used, counting from 0");
        }
        for (int node : scenes == 0
                ? IntStream.range(0, parents.length)
                        .filter(own -> parents[own] < 0)
                        .toArray()
                : root.item("scenes", scene).indexes("nodes")) {
            addNode(node);
        }
        for (int mesh = 0; parents.length == 0 && mesh < root.list("meshes").size(); mesh++) {
            addMesh(root.item("meshes", mesh), new GltfFile.Item(Map.of(), ""), List.of(IDENTITY));
        }
    }

    private void addNode(int index) {
        GltfFile.Item node = root.item("nodes", index);
        double[] world = world(index, 1);
        if (node.has("mesh")) {
            // The specification has a skinned mesh follow its joints alone, and ignore its node's transform.
            addMesh(
                    root.item("meshes", node.index("mesh")),
                    node,
                    node.has("skin") ? joints(root.item("skins", node.index("skin"))) : List.of(world));
        }
        Arrays.stream(node.indexes("children")).forEach(this::addNode);
    }

    private double[] world(int node, int depth) {
        if (depth > Features.DEEPEST) {
            throw noTree();
        }
        double[] local = local(root.item("nodes", node));
        return parents[node] < 0 ? local : times(world(parents[node], depth + 1), local, 0);
    }

    /** Exporters round a rotation, so it is scaled back to a unit. */
    private static double[] local(GltfFile.Item node) {
        double[] q = node.numbers("rotation", 0, 0, 0, 1),
                s = node.numbers("scale", 1, 1, 1),
                t = node.numbers("translation", 0, 0, 0);
        double x = q[0], y = q[1], z = q[2], w = q[3], k = 2 / (x * x + y * y + z * z + w * w);
        if (!(Math.abs(k - 2) < 0.1)) {
            throw node.invalid("rotation");
        }
        return node.numbers(
                "matrix",
                s[0] * (1 - k * (y * y + z * z)),
                s[0] * k * (x * y + z * w),
                s[0] * k * (x * z - y * w),
                0,
                s[1] * k * (x * y - z * w),
                s[1] * (1 - k * (x * x + z * z)),
                s[1] * k * (y * z + x * w),
                0,
                s[2] * k * (x * z + y * w),
                s[2] * k * (y * z - x * w),
                s[2] * (1 - k * (x * x + y * y)),
                0,
                t[0],
                t[1],
                t[2],
                1);
    }

    private static double[] times(double[] left, double[] right, int from) {
        double[] product = new double[16];
        for (int at = 0; at < 16; at++) {
            for (int k = 0; k < 4; k++) {
                product[at] += left[4 * k + at % 4] * right[from + at / 4 * 4 + k];
            }
        }
        return product;
    }

    private List<double[]> joints(GltfFile.Item skin) {
        int[] joints = skin.indexes("joints");
        double[] unbind = skin.has("inverseBindMatrices") ? file.values(skin.index("inverseBindMatrices"), 16) : null;
        if (unbind != null && unbind.length < 16 * joints.length) {
            throw skin.invalid("inverseBindMatrices");
        }
        return IntStream.range(0, joints.length)
                .mapToObj(j -> unbind == null ? world(joints[j], 1) : times(world(joints[j], 1), unbind, 16 * j))
                .toList();
    }

    private void addMesh(GltfFile.Item mesh, GltfFile.Item node, List<double[]> matrices) {
        String nodeName = node.text("name");
        for (int p = 0; p < mesh.list("primitives").size(); p++) {
            GltfFile.Item primitive = mesh.item("primitives", p);

            if (primitive.child("attributes").has("POSITION")) {
                double[] positions = file.values(primitive.child("attributes").index("POSITION"), 3);
                if (morphs) {
                    morph(positions, primitive, node.has("weights") ? node : mesh);
                }
                addDrawn(
                        primitive,
                        node.has("skin")
                                ? skin(primitive.child("attributes"), positions, matrices)
                                : moved(positions, matrices.getFirst()));
            }
        }
        Map<String, Property> values = new LinkedHashMap<>();
        values.put("name", Property.string(nodeName.isEmpty() ? mesh.text("name") : nodeName));
        values.put("mesh", Property.string(mesh.text("name")));
        features.endFeature(values);
    }

    /** Adds each morph target by its default weight, which the node or else the mesh gives. */
    private void morph(double[] positions, GltfFile.Item primitive, GltfFile.Item owner) {
        int targets = primitive.list("targets").size();
        double[] weights = targets == 0 ? new double[0] : owner.numbers("weights", new double[targets]);
        for (int t = 0; t < targets; t++) {
            GltfFile.Item target = primitive.item("targets", t);
            if (weights[t] != 0 && target.has("POSITION")) {
                double[] offsets = file.values(target.index("POSITION"), 3);
                if (offsets.length != positions.length) {
                    throw target.invalid("POSITION");
                }
                for (int at = 0; at < positions.length; at++) {
                    positions[at] += weights[t] * offsets[at];
                }
            }
        }
    }

    private static double moved(double[] positions, int at, double[] matrix) {
        int first = at - at % 3, j = at % 3;
        return matrix[j] * positions[first]
                + matrix[4 + j] * positions[first + 1]
                + matrix[8 + j] * positions[first + 2]
                + matrix[12 + j];
    }

    private static double[] moved(double[] positions, double[] matrix) {
        return IntStream.range(0, positions.length)
                .mapToDouble(at -> moved(positions, at, matrix))
                .toArray();
    }

    /** Each vertex is the weighted mean of where its joints put it. One with no weight stays where it is. */
    private double[] skin(GltfFile.Item attributes, double[] positions, List<double[]> matrices) {
        double[] sums = new double[positions.length], totals = new double[positions.length / 3];
        for (int set = 0; attributes.has("JOINTS_" + set); set++) {
            double[] joints = file.values(attributes.index("JOINTS_" + set), 4),
                    weights = file.values(attributes.index("WEIGHTS_" + set), 4);
            for (int k = 0; k < 4 * totals.length; k++) {
                if (k >= joints.length
                        || k >= weights.length
                        || (weights[k] != 0 && !(joints[k] >= 0 && joints[k] < matrices.size()))) {
                    throw attributes.invalid("JOINTS_" + set);
                }
                totals[k / 4] += weights[k];
                for (int at = k / 4 * 3; at < k / 4 * 3 + 3 && weights[k] != 0; at++) {
                    sums[at] += weights[k] * moved(positions, at, matrices.get((int) joints[k]));
                }
            }
        }
        return IntStream.range(0, sums.length)
                .mapToDouble(at -> totals[at / 3] == 0 ? positions[at] : sums[at] / totals[at / 3])
                .toArray();
    }

    /** Meshes may share one list of positions, so only those that are drawn count. */
    private void addDrawn(GltfFile.Item primitive, double[] positions) {
        long[] rowOf = new long[positions.length / 3];
        int[] drawn = primitive.has("indices")
                ? Arrays.stream(file.values(primitive.index("indices"), 1))
                        .mapToInt(index -> (int) index)
                        .toArray()
                : IntStream.range(0, rowOf.length).toArray();
        if (Arrays.stream(drawn).anyMatch(index -> index < 0 || index >= rowOf.length)) {
            throw primitive.invalid("indices");
        }
        BitSet used = new BitSet();
        Arrays.stream(drawn).forEach(used::set);
        used.stream().forEach(vertex -> {
            rowOf[vertex] = features.nextRow();
            features.vertex(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
        });
        int mode = primitive.index("mode", TRIANGLES);
        if (mode > TRIANGLE_FAN) {
            throw primitive.invalid("mode");
        }
        if (mode >= LINES && drawn.length > 1 && features.shapes().wantsFace()) {
            addFaces(mode, Arrays.stream(drawn).mapToLong(index -> rowOf[index]).toArray());
        }
    }

    private void addFaces(int mode, long[] rows) {
        Shapes shapes = features.shapes();
        for (int p = mode <= LINE_STRIP ? 1 : 2; p < rows.length; p += mode == LINES ? 2 : mode == TRIANGLES ? 3 : 1) {
            shapes.triangle(
                    mode <= LINE_STRIP ? rows[p] : rows[mode == TRIANGLES || mode == TRIANGLE_STRIP ? p - 2 : 0],
                    rows[p - 1],
                    rows[p]);
        }
        if (mode == LINE_LOOP) {
            shapes.line(new long[] {rows[rows.length - 1], rows[0]});
        }
    }
}
