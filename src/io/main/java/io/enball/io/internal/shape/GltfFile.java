package io.enball.io.internal.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.io.internal.json.Json;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.text.Decoding;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;

/** A glTF file's JSON and buffers, with each value checked as it is asked for. */
final class GltfFile {
    private static final int JSON_CHUNK = 0x4E4F534A, BINARY_CHUNK = 0x004E4942, HEADER = 12;
    private static final int BYTE = 5120,
            UNSIGNED_BYTE = 5121,
            SHORT = 5122,
            UNSIGNED_SHORT = 5123,
            UNSIGNED_INT = 5125,
            FLOAT = 5126;

    /** An accessor with no buffer is all zeros, and so could claim any count. */
    private static final int MAX_UNSTORED = 1 << 26;

    /** In bytes, for a file whose buffers are strings. */
    private static final int LONGEST_JSON = 1 << 28;

    /** An object of the JSON, and its path there. */
    record Item(Map<?, ?> members, String path) {
        boolean has(String key) {
            return members.get(key) != null;
        }

        IllegalArgumentException invalid(String key) {
            return new IllegalArgumentException("the glTF value at "
                    + Quoting.brief(path.isEmpty() ? key : path + "." + key) + " is missing or not valid");
        }

        int index(String key) {
            return index(members.get(key), key);
        }

        int index(String key, int otherwise) {
            return has(key) ? index(key) : otherwise;
        }

        private int index(@Nullable Object value, String key) {
            if (value instanceof Double number && number >= 0 && number == number.intValue()) {
                return number.intValue();
            }
            throw invalid(key);
        }

        List<?> list(String key) {
            if (has(key) && !(members.get(key) instanceof List)) {
                throw invalid(key);
            }
            return Json.list(members.get(key));
        }

        int[] indexes(String key) {
            return list(key).stream().mapToInt(value -> index(value, key)).toArray();
        }

        /** A list of numbers, which must be as long as its default. */
        double[] numbers(String key, double... otherwise) {
            double[] numbers = list(key).stream()
                    .mapToDouble(value -> value instanceof Double number ? number : Double.NaN)
                    .toArray();
            if (has(key)
                    && (numbers.length != otherwise.length
                            || !Arrays.stream(numbers).allMatch(Double::isFinite))) {
                throw invalid(key);
            }
            return has(key) ? numbers : otherwise;
        }

        String text(String key) {
            return members.get(key) instanceof String text ? text : "";
        }

        Item child(String key) {
            return new Item(Json.object(members.get(key)), path.isEmpty() ? key : path + "." + key);
        }

        Item item(String key, int index) {
            if (index >= list(key).size() || !(list(key).get(index) instanceof Map<?, ?> object)) {
                throw invalid(key + "[" + index + "]");
            }
            return new Item(object, child(key).path + "[" + index + "]");
        }
    }

    final Item root;
    private final @Nullable Path folder;
    private final Map<Integer, ByteBuffer> buffers = new HashMap<>();
    private @Nullable ByteBuffer binary;

    GltfFile(Source source) throws IOException {
        folder = source.folder();
        boolean packed = source.start().startsWith("glTF");
        byte[] bytes = packed ? readPacked(source.in()) : source.in().readNBytes(LONGEST_JSON + 1);
        if (!packed && bytes.length > LONGEST_JSON) {
            throw new IllegalArgumentException("the glTF text is longer than the limit of " + LONGEST_JSON
                    + " bytes; save it as GLB, or with its buffers in files");
        }
        if (source.start().startsWith("glTF\1")) {
            throw otherVersion();
        }
        InputStream text = packed
                ? unpack(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN))
                : new ByteArrayInputStream(bytes);
        JsonParser json = Json.parser(Decoding.open(text), bytes.length);
        try (json) {
            root = new Item(json.nextToken() == null ? Map.of() : Json.object(Json.tree(json)), "");
        } catch (JacksonException malformed) {
            throw Json.explain(malformed, json);
        }
        if (!root.child("asset").text("version").startsWith("2")) {
            throw otherVersion();
        }
    }

    /** As many bytes as its header says. */
    private static byte[] readPacked(InputStream in) throws IOException {
        in.mark(HEADER);
        byte[] header = Arrays.copyOf(in.readNBytes(HEADER), HEADER);
        in.reset();
        return in.readNBytes(Math.max(
                HEADER, ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(8)));
    }

    private static IllegalArgumentException otherVersion() {
        return new IllegalArgumentException("this is not glTF 2.0, which is the version that can be read");
    }

    private InputStream unpack(ByteBuffer file) {
        InputStream text = InputStream.nullInputStream();
        long end = file.limit() < HEADER ? Long.MAX_VALUE : Integer.toUnsignedLong(file.getInt(8));
        for (int at = HEADER, length; at < end; at += 8 + length) {
            length = end > file.limit() || at + 8 > end ? -1 : file.getInt(at);
            if (length < 0 || length > end - at - 8) {
                throw new IllegalArgumentException("the glTF file is damaged: it ends inside a chunk");
            }
            text = at == HEADER && file.getInt(at + 4) == JSON_CHUNK
                    ? new ByteArrayInputStream(file.array(), file.arrayOffset() + at + 8, length)
                    : text;
            binary = binary == null && file.getInt(at + 4) == BINARY_CHUNK ? file.slice(at + 8, length) : binary;
        }
        return new BufferedInputStream(text);
    }

    private ByteBuffer buffer(int index) {
        Item buffer = root.item("buffers", index);
        String uri = buffer.text("uri");
        if (uri.isEmpty() && binary != null && index == 0) {
            return binary;
        }
        if (uri.isEmpty() || (uri.startsWith("data:") && !uri.contains(";base64,"))) {
            throw buffer.invalid("uri");
        }
        if (!uri.startsWith("data:")) {
            return sibling(uri);
        }
        try {
            return ByteBuffer.wrap(Base64.getDecoder().decode(uri.substring(uri.indexOf(";base64,") + 8)));
        } catch (IllegalArgumentException notBase64) {
            throw (IllegalArgumentException) buffer.invalid("uri").initCause(notBase64);
        }
    }

    /** A buffer in the file's own folder, or one below it. */
    private ByteBuffer sibling(String uri) {
        String name = "the buffer " + Quoting.quote(uri),
                elsewhere = name + " is not in the file's folder, and nothing else is read";
        if (uri.matches("(?s)([A-Za-z][-+.\\w]*:|[/\\\\]).*")) {
            throw new IllegalArgumentException(elsewhere);
        }
        if (folder == null) {
            throw new IllegalArgumentException(name + " is another file, so this one must be given by its name");
        }
        try {
            Path file = folder.resolve(
                            URLDecoder.decode(uri.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8))
                    .normalize();
            if (!file.startsWith(folder)
                    || (Files.exists(file) && !file.toRealPath().startsWith(folder.toRealPath()))) {
                throw new IllegalArgumentException(elsewhere);
            }
            if (!Files.isRegularFile(file)) {
                throw new IllegalArgumentException(name + " is missing");
            }
            return ByteBuffer.wrap(Files.readAllBytes(file));
        } catch (IOException | InvalidPathException unreadable) {
            throw new IllegalArgumentException(name + " cannot be read", unreadable);
        }
    }

    /** An accessor's values, {@code width} to an element. Quantised meshes hold integers, which may stand for fractions. */
    double[] values(int index, int width) {
        Item accessor = root.item("accessors", index), sparse = accessor.child("sparse");
        int count = accessor.index("count"), type = accessor.index("componentType");
        if (!accessor.text("type").equals(width == 1 ? "SCALAR" : width == 16 ? "MAT4" : "VEC" + width)) {
            throw accessor.invalid("type");
        }
        if (!accessor.has("bufferView") && (long) count * width > MAX_UNSTORED) {
            throw accessor.invalid("count");
        }
        double[] values = accessor.has("bufferView") ? read(accessor, type, count, width) : new double[count * width];
        if (accessor.has("sparse")) {
            double[]
                    indices =
                            read(
                                    sparse.child("indices"),
                                    sparse.child("indices").index("componentType"),
                                    sparse.index("count"),
                                    1),
                    changed = read(sparse.child("values"), type, indices.length, width);
            for (int p = 0; p < indices.length; p++) {
                if (!(indices[p] >= 0 && indices[p] < count)) {
                    throw sparse.invalid("indices");
                }
                System.arraycopy(changed, p * width, values, ((int) indices[p]) * width, width);
            }
        }
        double largest = type == BYTE ? 127 : type == UNSIGNED_BYTE ? 255 : type == SHORT ? 32767 : 65535;
        return Boolean.TRUE.equals(accessor.members().get("normalized")) && type < UNSIGNED_INT
                ? Arrays.stream(values)
                        .map(value -> Math.max(-1, value / largest))
                        .toArray()
                : values;
    }

    private double[] read(Item user, int type, int count, int width) {
        if (type < BYTE || type > FLOAT || type == UNSIGNED_INT - 1) {
            throw user.invalid("componentType");
        }
        Item view = root.item("bufferViews", user.index("bufferView"));
        ByteBuffer bytes =
                buffers.computeIfAbsent(view.index("buffer"), this::buffer).order(ByteOrder.LITTLE_ENDIAN);
        int size = type <= UNSIGNED_BYTE ? 1 : type <= UNSIGNED_SHORT ? 2 : 4,
                start = user.index("byteOffset", 0),
                stride = Math.max(size * width, view.index("byteStride", 0));
        if ((long) view.index("byteOffset", 0) + view.index("byteLength") > bytes.limit()
                || (count > 0 && start + (count - 1L) * stride + (long) size * width > view.index("byteLength"))) {
            throw new IllegalArgumentException(
                    "the glTF file is damaged: " + user.path() + " runs past the end of its buffer");
        }
        double[] values = new double[count * width];
        int first = view.index("byteOffset", 0) + start;
        for (int k = 0; k < values.length; k++) {
            int at = first + k / width * stride + k % width * size;
            values[k] = switch (type) {
                case BYTE -> bytes.get(at);
                case UNSIGNED_BYTE -> Byte.toUnsignedInt(bytes.get(at));
                case SHORT -> bytes.getShort(at);
                case UNSIGNED_SHORT -> Short.toUnsignedInt(bytes.getShort(at));
                case UNSIGNED_INT -> (double) Integer.toUnsignedLong(bytes.getInt(at));
                default -> bytes.getFloat(at);
            };
        }
        return values;
    }
}
