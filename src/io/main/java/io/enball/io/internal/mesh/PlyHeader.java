package io.enball.io.internal.mesh;

import static io.enball.io.internal.output.Quoting.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The header of a PLY file.
 *
 * @param order null for text
 * @param lines how many it takes
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> elements, long lines) {
    private static final int LONGEST = 1 << 20;

    record Element(String name, long count, List<Field> fields) {}

    /** A property. {@code length} is the type of a list's count, and null for one value. */
    record Field(String name, Type type, @Nullable Type length) {}

    /** Each has two names. */
    enum Type {
        CHAR("int8", 1),
        UCHAR("uint8", 1),
        SHORT("int16", 2),
        USHORT("uint16", 2),
        INT("int32", 4),
        UINT("uint32", 4),
        LONG("int64", 8),
        ULONG("uint64", 8),
        FLOAT("float32", 4),
        DOUBLE("float64", 8);

        final int bytes;
        private final String alias;

        Type(String alias, int bytes) {
            this.alias = alias;
            this.bytes = bytes;
        }

        static Type named(String name) {
            for (Type type : values()) {
                if (type.name().equalsIgnoreCase(name) || type.alias.equals(name)) {
                    return type;
                }
            }
            throw new IllegalArgumentException(quote(name) + " is no type of PLY");
        }

        boolean mayHaveRounded(double value) {
            return (this == LONG || this == ULONG) && Math.abs(value) >= 0x1p53;
        }

        boolean fitsFloat32() {
            return bytes < 4 || this == FLOAT;
        }

        double get(ByteBuffer bytes) {
            return switch (this) {
                case CHAR -> bytes.get(0);
                case UCHAR -> Byte.toUnsignedInt(bytes.get(0));
                case SHORT -> bytes.getShort(0);
                case USHORT -> Short.toUnsignedInt(bytes.getShort(0));
                case INT -> bytes.getInt(0);
                case UINT -> (double) Integer.toUnsignedLong(bytes.getInt(0));
                case LONG -> (double) bytes.getLong(0);
                case ULONG -> (bytes.getLong(0) >>> 1) * 2.0 + (bytes.getLong(0) & 1);
                case FLOAT -> bytes.getFloat(0);
                case DOUBLE -> bytes.getDouble(0);
            };
        }
    }

    /** Leaves the stream at the first byte of the data. */
    static PlyHeader read(InputStream in) throws IOException {
        List<Element> elements = new ArrayList<>();
        String format = "";
        int[] bytesLeft = {LONGEST};
        for (long line = 1; ; line++) {
            String[] words = Arrays.copyOf(nextLine(in, bytesLeft).strip().split("\\s+", -1), 5);
            Arrays.setAll(words, k -> Objects.requireNonNullElse(words[k], ""));
            try {
                if ((line == 1) != words[0].equalsIgnoreCase("ply")) {
                    throw new IllegalArgumentException("a PLY file begins with the line \"ply\", and has it once");
                }
                switch (words[0]) {
                    case "format" -> format = words[1];
                    case "element" -> elements.add(element(words));
                    case "property" -> addField(elements, words);
                    case "end_header" -> {
                        return new PlyHeader(orderOf(format), elements, line);
                    }
                    default -> {} // Comments, and what some programs write in their place.
                }
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException("line " + line + ": " + bad.getMessage(), bad);
            }
        }
    }

    private static String nextLine(InputStream in, int[] bytesLeft) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new IllegalArgumentException("the file ends inside its PLY header");
            }
            line.append((char) c);
            if (line.length() > bytesLeft[0]) {
                break;
            }
        }
        bytesLeft[0] -= line.length() + 1;
        if (bytesLeft[0] < 0) {
            throw new IllegalArgumentException("the PLY header is longer than the limit of " + LONGEST + " bytes");
        }
        return line.toString().replace("\357\273\277", "");
    }

    private static Element element(String[] words) {
        if (!words[2].matches("\\d{1,15}")) {
            throw new IllegalArgumentException(quote(words[2]) + " is not a count");
        }
        return new Element(words[1], Long.parseLong(words[2]), new ArrayList<>());
    }

    private static void addField(List<Element> elements, String[] words) {
        if (elements.isEmpty()) {
            throw new IllegalArgumentException("this property belongs to no element");
        }
        elements.getLast()
                .fields()
                .add(
                        words[1].equals("list")
                                ? new Field(words[4], Type.named(words[3]), Type.named(words[2]))
                                : new Field(words[2], Type.named(words[1]), null));
    }

    private static @Nullable ByteOrder orderOf(String format) {
        return switch (format) {
            case "ascii" -> null;
            case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
            case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
            default -> throw new IllegalArgumentException(quote(format) + " is no format of PLY");
        };
    }
}
