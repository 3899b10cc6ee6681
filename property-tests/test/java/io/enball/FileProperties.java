package io.enball;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.array.NpyHeader;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import io.enball.io.internal.result.BallClaim;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Damaged files give an answer or a clean error, and never a silent misread. */
@AddLifecycleHook(Seeding.class)
@StatisticsReport(onFailureOnly = true)
class FileProperties {
    private static final String TEXT_BYTES = ",;\t \r\n\"#-+.e019x\0";

    static BallSet load(String name, byte[] content) throws IOException {
        return new Loader(Arena.ofAuto())
                .load(Input.of(name, new ByteArrayInputStream(content)), ReadOptions.GUESS, null)
                .balls();
    }

    private static List<List<String>> cells(SplittableRandom random, int m, int n) {
        return Stream.generate(() -> new ArrayList<>(Arrays.stream(Vectors.gaussian(random, n))
                        .mapToObj(Double::toString)
                        .toList()))
                .limit(m)
                .collect(Collectors.toList());
    }

    private static String text(SplittableRandom random, List<List<String>> rows, String separator) {
        String header = random.nextBoolean()
                ? ""
                : IntStream.range(0, rows.getFirst().size())
                        .mapToObj(j -> "x" + j)
                        .collect(Collectors.joining(separator, "", "\n"));
        return rows.stream()
                .map(row -> String.join(separator, row))
                .collect(Collectors.joining(random.nextBoolean() ? "\n" : "\r\n", header, "\n"));
    }

    private static byte[] sample(SplittableRandom random, String name) throws IOException {
        int m = random.nextInt(1, 12), n = random.nextInt(1, 5);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
            if (name.contains(".csv")) {
                out.write(text(
                                random,
                                cells(random, m, n),
                                List.of(",", ";", "\t", "  ").get(random.nextInt(4)))
                        .getBytes(random.nextInt(4) == 0 ? StandardCharsets.UTF_16 : UTF_8));
            } else {
                out.write(
                        name.contains(".npy")
                                ? NpyHeader.encode(Element.FLOAT32, "(" + m + ", " + (n + 1) + ")")
                                : new byte[0]);
                for (int i = 0; i < m; i++) {
                    ByteBuffer row = ByteBuffer.allocate(4 * (n + 1))
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .putInt(n);
                    random.doubles(n).forEach(value -> row.putFloat((float) value));
                    out.write(row.array());
                }
            }
        }
        return file.toByteArray();
    }

    private static byte[] mutate(SplittableRandom random, byte[] file) {
        int at = random.nextInt(file.length + 1),
                resume = Math.min(file.length, at + (random.nextInt(8) == 0 ? file.length : random.nextInt(3)));
        ByteArrayOutputStream mutant = new ByteArrayOutputStream();
        mutant.write(file, 0, at);
        for (int inserted = random.nextBoolean() ? resume - at : random.nextInt(3); inserted > 0; inserted--) {
            mutant.write(
                    random.nextInt(3) == 0
                            ? random.nextInt(256)
                            : TEXT_BYTES.charAt(random.nextInt(TEXT_BYTES.length())));
        }
        mutant.write(file, resume, file.length - resume);
        return mutant.toByteArray();
    }

    @Property(tries = 6000)
    void aMutatedFileGivesAnAnswerOrACleanError(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        String name = List.of("f.csv", "f.csv", "f.csv", "f.npy", "f.fvecs", "f.csv.gz", "f.npy.gz")
                .get(random.nextInt(7));
        assertAnswerOrCleanError(name, sample(random, name), random);
    }

    static void assertAnswerOrCleanError(String name, byte[] file, SplittableRandom random) throws IOException {
        for (int mutations = random.nextInt(1, 4); mutations > 0; mutations--) {
            file = mutate(random, file);
        }
        boolean answered = false;
        try {
            BallSet balls = load(name, file);
            assertThat(BallClaim.of(Enball.solve(balls), 1e-12).fault(balls)).isEmpty();
            answered = true;
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
            assertThat(refusal.getMessage())
                    .matches("(f\\.[a-z.]+: |row \\d+, column \\d+: )\\P{Cc}{8,300}")
                    .doesNotContain("Exception", "java.");
        }
        Statistics.collect(answered);
        Statistics.coverage(coverage -> {
            coverage.check(true).percentage(percent -> percent > 5);
            coverage.check(false).percentage(percent -> percent > 5);
        });
    }

    @Property(tries = 2000)
    void oneBadCellNeverCostsARowOrAColumnSilently(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(3, 30), n = random.nextInt(2, 6);
        List<List<String>> rows = cells(random, m, n);
        List<String> bad = List.of("", "NA", "n/a", "abc", "1.2.3", "5 kg", "--1", "#DIV/0!", "NaN", "1e", "$4");
        rows.get(random.nextInt(m)).set(random.nextInt(n), bad.get(random.nextInt(bad.size())));
        String text = text(random, rows, List.of(",", ";", "\t").get(random.nextInt(3)));
        assertThatThrownBy(() -> load("f.csv", text.getBytes(UTF_8)), text.replace("%", "%%"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageMatching("f.csv: line \\d+, column \\d+.*");
    }
}
