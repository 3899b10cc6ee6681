package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.jobs.JobKind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Rows of 8 and 16 bits give the very answers of the same values as floats. */
@AddLifecycleHook(Seeding.class)
class NarrowProperties {
    private static final List<ValueType> NARROW =
            List.of(ValueType.FLOAT16, ValueType.BFLOAT16, ValueType.INT8, ValueType.UINT8);
    private static final int FORMS = 6;

    @Provide
    Arbitrary<ValueType> narrow() {
        return Arbitraries.of(NARROW);
    }

    private static boolean isByte(ValueType type) {
        return type == ValueType.INT8 || type == ValueType.UINT8;
    }

    private static float[] floats(short[] bits, ValueType type) {
        return Holding.rounded(IntStream.range(0, bits.length)
                .mapToDouble(k -> switch (type) {
                    case FLOAT16 -> Float.float16ToFloat(bits[k]);
                    case BFLOAT16 -> Float.intBitsToFloat(bits[k] << 16);
                    case INT8 -> (byte) bits[k];
                    default -> bits[k] & 0xff;
                })
                .toArray());
    }

    private static BallSet held(short[] bits, int n, ValueType type, int form) {
        int m = bits.length / n, width = isByte(type) ? 1 : 2, stride = n * width + (form == 3 ? 6 : form == 4 ? 3 : 0);
        byte[] bytes = new byte[bits.length];
        ByteBuffer buffer = ByteBuffer.allocateDirect(m * stride).order(ByteOrder.nativeOrder());
        for (int k = 0; k < bits.length; k++) {
            bytes[k] = (byte) bits[k];
            int at = k / n * stride + k % n * width;
            buffer = isByte(type) ? buffer.put(at, bytes[k]) : buffer.putShort(at, bits[k]);
        }
        BallSet flat = isByte(type) ? BallSet.of(bytes, n, type) : BallSet.of(bits, n, type);
        return switch (form) {
            case 0 -> flat;
            case 1 ->
                isByte(type)
                        ? BallSet.of(
                                IntStream.range(0, m)
                                        .mapToObj(i -> Arrays.copyOfRange(bytes, i * n, (i + 1) * n))
                                        .toArray(byte[][]::new),
                                type)
                        : BallSet.of(
                                IntStream.range(0, m)
                                        .mapToObj(i -> Arrays.copyOfRange(bits, i * n, (i + 1) * n))
                                        .toArray(short[][]::new),
                                type);
            case 2 -> BallSet.of(buffer, n, type);
            case 3, 4 -> BallSet.of(buffer, n, stride, type);
            default -> flat.select(IntStream.range(0, m).toArray());
        };
    }

    private static double[] bounds(BallSet rows, double[] x, Kernels kernels) {
        int[] strips = IntStream.range(0, (int) rows.count() / Validation.rowsPerBound(x.length))
                .toArray();
        double[] bounds = new double[strips.length];
        kernels.screen(rows.rows(), x).bound(strips, strips.length, bounds);
        return Arrays.stream(bounds)
                .map(bound -> Double.isFinite(bound) ? bound : Double.NaN)
                .toArray();
    }

    /** Each row has one pattern among zeros. The bound is from a point off the origin, so that the sign shows. */
    @Property
    void everyBitPatternWidensAsTheScalarCodeDoes(@ForAll("narrow") ValueType type) {
        int n = 24, m = isByte(type) ? 256 : 65_536;
        short[] bits = new short[m * n];
        for (int row = 0; row < m; row++) {
            bits[row * n + row % n] = (short) row;
        }
        float[] floats = floats(bits, type);
        double[] x = new double[n];
        Arrays.fill(x, 0x1p-20);
        double[] expected = bounds(BallSet.of(floats, n), x, new Kernels(LoopChoice.SCALAR));
        for (int lanes = 2; lanes <= 8; lanes *= 2) {
            assertThat(bounds(held(bits, n, type, lanes / 4), x, new Kernels(LoopChoice.VECTOR, lanes)))
                    .isEqualTo(expected);
        }
        for (BallSet rows : List.of(held(bits, n, type, 0), held(bits, n, type, 2))) {
            assertThat(IntStream.range(0, m)
                            .filter(row -> Double.compare(rows.center(row)[row % n], floats[row * n + row % n]) != 0))
                    .isEmpty();
        }
    }

    private static short[] finite(SplittableRandom random, int count, ValueType type) {
        short[] bits = new short[count];
        for (int k = 0; k < count; k++) {
            float value = (float) random.nextGaussian();
            bits[k] = type == ValueType.FLOAT16
                    ? Float.floatToFloat16(value)
                    : (short) (isByte(type) ? random.nextInt(256) : Float.floatToRawIntBits(value) >>> 16);
        }
        return bits;
    }

    /** So the screen's property on floats holds for each type. */
    @Property(tries = 120)
    void theScreenGivesTheBoundsOfTheSameFloats(@ForAll("narrow") ValueType type, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = (int) Vectors.logUniform(random, 1, 800);
        short[] bits = finite(random, n * (1 + random.nextInt(13 * Validation.rowsPerBound(n))), type);
        double[] x = random.doubles(n).toArray();
        assertThat(bounds(
                        held(bits, n, type, random.nextInt(FORMS)),
                        x,
                        new Kernels(
                                random.nextBoolean() ? LoopChoice.VECTOR : LoopChoice.SCALAR, 2 << random.nextInt(3))))
                .isEqualTo(bounds(BallSet.of(floats(bits, type), n), x, new Kernels(LoopChoice.SCALAR)));
    }

    @Property(tries = 40)
    void everyJobGivesTheAnswerOfTheSameFloats(@ForAll("narrow") ValueType type, @ForAll Jobs job, @ForAll long seed) {
        Assume.that(!job.is(Jobs.Trait.ON_EARTH) && job != Jobs.WITHIN && job.kind != JobKind.WHOLE_COVER);
        SplittableRandom random = new SplittableRandom(seed);
        int n = (int) Vectors.logUniform(random, 1, 300), m = 2 * (job == Jobs.BALL ? 150_000 / n : 40);
        short[] bits = finite(random, m * n, type);
        Solver solver = Solver.builder().effort(0.001).build();
        assertThat(job.solve
                        .apply(solver, held(bits, n, type, random.nextInt(FORMS)))
                        .bits())
                .isEqualTo(job.solve
                        .apply(solver, BallSet.of(floats(bits, type), n))
                        .bits());
    }

    @Example
    void faultsAreNamed() {
        for (ValueType type : NARROW.subList(0, 2)) {
            for (int bad : type == ValueType.FLOAT16 ? new int[] {0x7c00, 0xfe01} : new int[] {0xff80, 0x7fc0}) {
                short[] bits = finite(new SplittableRandom(1), 3000 * 100, type);
                bits[1234 * 100 + 56] = (short) bad;
                assertThatThrownBy(() -> Solver.builder()
                                .kernels(LoopChoice.VECTOR)
                                .build()
                                .solve(BallSet.of(bits, 100, type)))
                        .hasMessageStartingWith("row 1234, column 56");
            }
        }
        assertThatThrownBy(() -> BallSet.of(new byte[2], 1, ValueType.FLOAT16))
                .hasMessage("FLOAT16 values are held in a short[], not in a byte[]");
        assertThatThrownBy(() -> BallSet.of(new short[2][1], ValueType.INT8))
                .hasMessage("INT8 values are held in a byte[], not in a short[]");
    }
}
