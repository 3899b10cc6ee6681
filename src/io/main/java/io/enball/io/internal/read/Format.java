package io.enball.io.internal.read;

import io.enball.io.internal.array.NpyHeader;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The formats, told from a file's first bytes where they can be, and otherwise from its name. */
enum Format {
    NPY,
    FVECS,
    TEXT;

    static final int SIGNATURE_BYTES = 8;

    static boolean isGzip(byte[] start) {
        return start.length >= 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    }

    static Format of(byte[] start, String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        name = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
        String signature = new String(start, StandardCharsets.ISO_8859_1);
        if (start.length == 0) {
            throw new IllegalArgumentException("the input is empty");
        }
        if (NpyHeader.isMagic(start)) {
            return NPY;
        }
        if (name.endsWith(".fvecs")) {
            return FVECS;
        }
        if (signature.startsWith("PK\3\4")) {
            throw new IllegalArgumentException(
                    "this is a zip archive, such as .npz or .xlsx; save the table as .npy or CSV");
        }
        if (signature.startsWith("PAR1\25")) {
            throw new IllegalArgumentException("this is Parquet; save the table as .npy or CSV, or use enball-spark");
        }
        if (name.endsWith(".npy")) {
            throw new IllegalArgumentException(
                    start.length < SIGNATURE_BYTES
                            ? "the file is truncated inside its .npy header"
                            : "the file does not begin as an .npy file must");
        }
        return TEXT;
    }
}
