package io.enball.jmh;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The default method on about 330 MB in each form that applications hold, beside a read of the same bytes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 8, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class FormBenchmark {
    private static final long BYTES = 330_000_000;

    private enum Holder {
        ARRAYS,
        ARRAY,
        NATIVE
    }

    /** The rows are Gaussian, unless the name says otherwise. */
    public enum Form {
        FLOAT_ARRAYS(Holder.ARRAYS, Element.FLOAT32, 700, 700),
        DOUBLE_ARRAYS(Holder.ARRAYS, Element.FLOAT64, 700, 700),
        FLOAT_ARRAY(Holder.ARRAY, Element.FLOAT32, 700, 700),
        FASHION_ARRAYS(Holder.ARRAYS, Element.FLOAT32, 784, 784),
        RECORDS_16(3, 4),
        RECORDS_24(3, 6),
        RECORDS_32(3, 8),
        PACKED_2(2, 2),
        PACKED_3(3, 3),
        PACKED_5(5, 5),
        PACKED_8(8, 8),
        PACKED_16(16, 16),
        CUBE_2(2, 2),
        CUBE_3(3, 3),
        CUBE_4(4, 4),
        FLOATS_4096(4096, 4096),
        DOUBLES_4096(Holder.NATIVE, Element.FLOAT64, 4096, 4096),
        FLOAT32_768(Element.FLOAT32),
        FLOAT16_768(Element.FLOAT16),
        BFLOAT16_768(Element.BFLOAT16),
        INT8_768(Element.INT8),
        UINT8_768(Element.UINT8),
        FASHION_BYTES(Holder.NATIVE, Element.UINT8, 784, 784),
        FASHION_FLOATS(784, 784);

        private final Holder holder;
        private final Element element;
        private final int dimension;
        private final int recordValues;

        Form(Element element) {
            this(Holder.NATIVE, element, 768, 768);
        }

        Form(int dimension, int recordValues) {
            this(Holder.NATIVE, Element.FLOAT32, dimension, recordValues);
        }

        Form(Holder holder, Element element, int dimension, int recordValues) {
            this.holder = holder;
            this.element = element;
            this.dimension = dimension;
            this.recordValues = recordValues;
        }

        private boolean isCube() {
            return name().startsWith("CUBE");
        }

        private boolean isFashion() {
            return name().startsWith("FASHION");
        }

        /** Every type of 768 columns has as many values. */
        private long count() {
            return isFashion() ? 60_000 : dimension == 768 ? 130_000 : BYTES / stride();
        }

        /** A Gaussian value, quantised for bytes. */
        private double value(SplittableRandom random) {
            return element.bytes() > 1
                    ? random.nextGaussian()
                    : Math.rint(20 * random.nextGaussian()) + (element == Element.UINT8 ? 128 : 0);
        }

        private int stride() {
            return recordValues * element.bytes();
        }

        public String title() {
            String type = element == Element.FLOAT32 ? "float" : "double";
            String held = switch (holder) {
                case ARRAYS -> "`" + type + "[][]`";
                case ARRAY -> "`" + type + "[]`";
                case NATIVE ->
                    element.label() + (recordValues > dimension ? " records of " + stride() + " bytes" : ", packed");
            };
            return held + ", " + dimension + " columns" + (isCube() ? ", uniform in a cube" : "")
                    + (isFashion() ? ", Fashion-MNIST" : "");
        }
    }

    @Param({"FLOAT_ARRAYS", "DOUBLE_ARRAYS", "FLOAT_ARRAY", "RECORDS_24", "PACKED_3", "CUBE_3", "INT8_768"})
    public Form form;

    @Param("1")
    public double share;

    private MemorySegment segment;
    private BallSet points;
    private EnclosingBall checked;

    @Setup
    public void prepare() throws IOException {
        Enball.warmUp();
        long count = form.count();
        Matrix records = Matrix.allocate(form.element, Math.round(share * count), form.recordValues, Arena.global());
        if (form.isFashion()) {
            Workload.readImages(records);
        } else {
            SplittableRandom random = new SplittableRandom(1);
            for (long row = 0; row < records.rows(); row++) {
                for (int column = 0; column < form.dimension; column++) {
                    records.set(row, column, form.isCube() ? random.nextDouble() : form.value(random));
                }
            }
        }
        segment = records.values();
        points = hold(records);
        checked = Checked.optimal(Enball.solve(points), points);
    }

    private BallSet hold(Matrix records) {
        Stream<MemorySegment> rows = LongStream.range(0, records.rows())
                .mapToObj(row -> records.slice(row, row + 1).values());
        if (form.element.isNarrow()) {
            return records.asPoints();
        }
        if (form.element == Element.FLOAT64) {
            return form.holder == Holder.NATIVE
                    ? records.asPoints()
                    : BallSet.of(rows.map(row -> row.toArray(JAVA_DOUBLE)).toArray(double[][]::new));
        }
        return switch (form.holder) {
            case ARRAYS -> BallSet.of(rows.map(row -> row.toArray(JAVA_FLOAT)).toArray(float[][]::new));
            case ARRAY -> BallSet.of(segment.toArray(JAVA_FLOAT), form.dimension);
            case NATIVE -> BallSet.ofFloats(segment, form.dimension, form.stride());
        };
    }

    @Setup(Level.Invocation)
    public void read(ReadClock clock) {
        clock.read(segment, ForkJoinPool.commonPool());
    }

    @TearDown
    public void check() {
        if (share == 1) {
            Checked.onVectors(Enball.solve(points).statistics().vectorShare());
        }
    }

    @Benchmark
    public EnclosingBall solve() {
        return Checked.same(Enball.solve(points), checked);
    }
}
