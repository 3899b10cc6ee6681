package io.enball.io.internal.array;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.internal.engine.rows.Element;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a NumPy file, versions 1 to 3: a Python dictionary with the keys descr, fortran_order and shape.
 *
 * @param length the bytes before the data
 */
public record NpyHeader(NpyType type, boolean fortranOrder, List<Long> shape, int length) {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final int LONGEST = 1 << 20;
    private static final int ALIGNMENT = 64;

    public static boolean isMagic(byte[] start) {
        return start.length >= MAGIC.length
                && ByteBuffer.wrap(start, 0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC));
    }

    static NpyHeader read(InputStream in) throws IOException {
        int version = Byte.toUnsignedInt(take(in, MAGIC.length + 2).get(MAGIC.length));
        if (version < 1 || version > 3) {
            throw new IllegalArgumentException("this is .npy version " + version + "; versions 1 to 3 can be read");
        }
        long length = version == 1
                ? take(in, 2).getChar()
                : Integer.toUnsignedLong(take(in, 4).getInt());
        if (length > LONGEST) {
            throw new IllegalArgumentException("the .npy header claims " + length + " bytes; the limit is " + LONGEST);
        }
        String text = new String(take(in, (int) length).array(), StandardCharsets.ISO_8859_1);
        String descr = value(text, "descr", "(\\[|['\"][^'\"]*)");
        if (descr.equals("[")) {
            throw new IllegalArgumentException(
                    "this is a structured array; save a plain two-dimensional array of numbers");
        }
        return new NpyHeader(
                NpyType.parse(descr.substring(1)),
                value(text, "fortran_order", "(True|False)").equals("True"),
                shape(value(text, "shape", "\\(([^)]*)\\)")),
                MAGIC.length + (version == 1 ? 4 : 6) + (int) length);
    }

    private static ByteBuffer take(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new IllegalArgumentException("the file is truncated inside its .npy header");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String value(String header, String key, String form) {
        Matcher matcher =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + form).matcher(header);
        if (!matcher.find()) {
            throw new IllegalArgumentException("the .npy header has no valid " + key);
        }
        return matcher.group(1);
    }

    private static List<Long> shape(String tuple) {
        List<Long> shape = new ArrayList<>();
        String[] sizes = tuple.split(",", -1);
        for (int axis = 0; axis < sizes.length; axis++) {
            // Python 2 wrote long integers with an L.
            String size = sizes[axis].strip().replace("L", "");
            if (size.matches("\\d{1,18}")) {
                shape.add(Long.parseLong(size));
            } else if (!size.isEmpty() || axis < sizes.length - 1) {
                throw new IllegalArgumentException("the .npy header's shape " + quote(tuple) + " is not valid");
            }
        }
        return shape;
    }

    /** A version 1 header for little-endian floats in C order. */
    public static byte[] encode(Element element, String shape) {
        String text = "{'descr': '<f" + element.bytes() + "', 'fortran_order': False, 'shape': " + shape + ", }";
        int start = MAGIC.length + 4;
        text += " ".repeat(ALIGNMENT - 1 - (start + text.length()) % ALIGNMENT) + "\n";
        return ByteBuffer.allocate(start + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put(new byte[] {1, 0})
                .putShort((short) text.length())
                .put(text.getBytes(StandardCharsets.US_ASCII))
                .array();
    }
}
