package io.enball.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.enball.BallSet;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.InstanceFiles;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ArrayTest {
    private static final double[][] VALUES = {{1, 2, 3}, {40, 50, 120}};

    @TempDir
    Path folder;

    private static byte[] npy(int version, String descr, boolean fortran, String shape, byte[] data) {
        byte[] header = ("{'descr': '" + descr + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
                        + shape + ", }\n")
                .getBytes(UTF_8);
        ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put((byte) 0x93).put("NUMPY".getBytes(UTF_8)).put((byte) version).put((byte) 0);
        return (version == 1 ? file.putShort((short) header.length) : file.putInt(header.length))
                .put(header)
                .put(data)
                .array();
    }

    private static byte[] encode(String type, ByteOrder order, double... values) {
        ByteBuffer data =
                ByteBuffer.allocate(values.length * (type.charAt(1) - '0')).order(order);
        for (double value : values) {
            switch (type) {
                case "f2" -> data.putShort(Float.floatToFloat16((float) value));
                case "f4" -> data.putFloat((float) value);
                case "f8" -> data.putDouble(value);
                case "i1", "u1" -> data.put((byte) (long) value);
                case "i2", "u2" -> data.putShort((short) (long) value);
                case "i4", "u4" -> data.putInt((int) (long) value);
                default -> data.putLong(new BigDecimal(value).longValue());
            }
        }
        return data.array();
    }

    private double[][] read(String name, byte[] content) throws IOException {
        try (Arena arena = Arena.ofShared()) {
            return Reading.rows(BallFiles.read(Files.write(folder.resolve(name), content), arena));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "f2, -0.5",
        "f4, -0.375",
        "f8, 0.1",
        "i1, -128",
        "u1, 255",
        "i2, -32768",
        "u2, 65535",
        "i4, -2147483647",
        "u4, 4294967295",
        "i8, -9007199254740991",
        "u8, 18446744073709549568"
    })
    void everyTypeOrderAndVersionIsReadExactly(String type, double extreme) throws IOException {
        double[][] expected = {VALUES[0], {40, extreme, 120}};
        for (int version = 1; version <= 3; version++) {
            for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
                String descr = (order.equals(ByteOrder.BIG_ENDIAN) ? ">" : "<") + type;
                for (byte[] file : List.of(
                        npy(version, descr, false, "(2, 3)", encode(type, order, 1, 2, 3, 40, extreme, 120)),
                        npy(version, descr, true, "(2, 3)", encode(type, order, 1, 40, 2, extreme, 3, 120)))) {
                    assertThat(read("a.npy", file)).isDeepEqualTo(expected);
                    assertThat(read("a.npy.gz", Reading.gzip(file))).isDeepEqualTo(expected);
                }
            }
        }
    }

    @Test
    void nativeFloatsAreMappedNotCopied() throws IOException {
        Path file = Files.write(folder.resolve("a.npy"), npy(1, "<f4", false, "(2, 3)", new byte[24]));
        try (Arena arena = Arena.ofShared()) {
            assertThat(new Loader(arena)
                            .load(Input.of(file), ReadOptions.GUESS, null)
                            .table()
                            .centers()
                            .values()
                            .isMapped())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<f8 | (6,) | 48 | one-dimensional",
                "<f8 | (1, 2, 3) | 48 | 3 dimensions",
                "O | (2, 3) | 48 | object array",
                "<c16 | (1, 3) | 48 | element type",
                "<f8 | (2, 3) | 47 | truncated",
                "<f8 | (2, 3) | 49 | more data follows",
                "<f8 | (900000000000, 1000) | 48 | truncated",
                "<f8 | (0, 3) | 0 | empty"
            })
    void whatIsNoTableSaysSo(String descr, String shape, int bytes, String message) throws IOException {
        byte[] file = npy(1, descr, false, shape, new byte[bytes]);
        for (byte[] stored : List.of(file, Reading.gzip(file))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> read("a.npy", stored))
                    .withMessageContainingAll("a.npy: ", message);
        }
    }

    @Test
    void anIntegerThatWouldBeRoundedIsRefused() {
        byte[] data = ByteBuffer.allocate(16).putLong(0).putLong((1L << 53) + 1).array();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a.npy", npy(1, ">i8", false, "(1, 2)", data)))
                .withMessageContaining("[0, 1]");
    }

    @Test
    void fvecs() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        for (double[] row : VALUES) {
            file.putInt(3).put(encode("f4", ByteOrder.LITTLE_ENDIAN, row));
        }
        assertThat(read("a.fvecs", file.array())).isDeepEqualTo(VALUES);
        assertThat(read("a.fvecs.gz", Reading.gzip(file.array()))).isDeepEqualTo(VALUES);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a.fvecs", Arrays.copyOf(file.array(), 30)))
                .withMessageContaining("truncated inside row 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a.fvecs", file.putInt(16, 2).array()))
                .withMessageContaining("row 1 claims 2");
    }

    @ParameterizedTest
    @EnumSource
    void aGeneratedInstanceIsTheSameInEveryFormat(Kind kind) throws IOException {
        Instance instance = new Instance(kind, 70, 5, 3);
        for (String name : List.of("a.npy", "a.csv", "a.npy.gz", "a.csv.gz")) {
            List<Path> files = InstanceFiles.write(instance, folder.resolve(name), unused -> {});
            try (Arena arena = Arena.ofShared()) {
                BallSet balls = files.size() == 1
                        ? BallFiles.read(files.getFirst(), arena)
                        : BallFiles.read(files.getFirst(), files.getLast(), arena);
                assertThat(Reading.rows(balls)).isDeepEqualTo(Reading.rows(instance.toBalls(arena)));
            }
        }
    }
}
