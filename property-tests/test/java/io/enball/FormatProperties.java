package io.enball;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.StatisticsReport;

/** Every format gives back each row that was written, and when damaged an answer or a clean error. */
@AddLifecycleHook(Seeding.class)
@StatisticsReport(onFailureOnly = true)
class FormatProperties {
    private static final List<String> WORDS = List.of(
            "the", "##ing", "#", "#7", "\"", ",", "2010", "a\"b", "'s", "NA", "\u00e9", "of", "and", "to", "in", "is",
            "for", "on");

    /** How each begins, writes a row from its label and its numbers, and ends. */
    enum Form {
        OBJ("f.obj", "# a \"mesh\n", "v %2$s %3$s %4$s\n", "f 1 1 1\n"),
        OFF("f.off", "OFF\n%d 0 0\n", "%2$s %3$s %4$s\n", ""),
        PLY(
                "f.ply",
                "ply\nformat ascii 1.0\nelement vertex %d\nproperty float x\nproperty float y\nproperty float z\nend_header\n",
                "%2$s %3$s %4$s\n",
                ""),
        STL(
                "f.stl",
                "solid s\nfacet normal 0 0 1\nouter loop\n",
                "vertex %2$s %3$s %4$s\n",
                "endloop\nendfacet\nendsolid\n"),
        PTS("f.pts", "%d\n", "%2$s %3$s %4$s 7 # a \"scan\n", ""),
        XYZ("f.xyz", "%d\nsome atoms\n", "C %2$s %3$s %4$s\n", ""),
        PDB("f.pdb", "", "ATOM      1  CA  GLY A   1    %2$8s%3$8s%4$8s  1.00  0.00\n", "END\n"),
        PQR("f.pqr", "", "ATOM 1 CA GLY 1 %2$s %3$s %4$s 0.1 1.5\n", ""),
        WORD2VEC("f.vec", "%d 3\n", "%s %s %s %s\n", ""),
        TSV("f.tsv", "name\ta\tb\tc\n", "%5$s\t%2$s\t%3$s\t%4$s\n", "# the \"end\n"),
        VECTOR_CELLS("f.csv", "name,v\n", "%5$s,\"[%2$s, %3$s, %4$s]\"\n", ""),
        LISTS("f.json", "[", "[%2$s, %3$s, %4$s],\n", "]"),
        OBJECTS("f.jsonl", "", "{\"v\": [%2$s, %3$s, %4$s]}\n", "");

        private final String name;
        private final String head;
        private final String row;
        private final String tail;

        Form(String name, String head, String row, String tail) {
            this.name = name;
            this.head = head;
            this.row = row;
            this.tail = tail;
        }

        byte[] write(double[][] rows, SplittableRandom random) {
            StringBuilder text = new StringBuilder(head.replace("%d", Integer.toString(rows.length)));
            for (double[] point : rows) {
                String word = WORDS.get(random.nextInt(WORDS.size()));
                String cell = word.contains("\"") || word.equals(",") || random.nextBoolean()
                        ? '"' + word.replace("\"", "\"\"") + '"'
                        : word;
                text.append(String.format(
                        Locale.ROOT, row, word, decimal(point[0]), decimal(point[1]), decimal(point[2]), cell));
            }
            return (text + tail)
                    .replace("\n", random.nextBoolean() ? "\n" : "\r\n")
                    .getBytes(UTF_8);
        }

        private static String decimal(double value) {
            return String.format(Locale.ROOT, "%.3f", value);
        }
    }

    private static double[][] rows(SplittableRandom random, int count) {
        return Stream.generate(() -> random.ints(3, -700, 700)
                        .mapToDouble(eighths -> eighths / 8.0)
                        .toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    @Property(tries = 1500)
    void everyRowWrittenIsRead(@ForAll Form form, @ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = rows(random, (int) Vectors.logUniform(random, 3, 3000));
        byte[] file = form.write(rows, random);
        BallSet read = FileProperties.load(
                form.name, random.nextBoolean() ? file : inTwoMembers(file, random.nextInt(file.length)));
        assertThat(LongStream.range(0, read.count()).mapToObj(read::center).toArray(double[][]::new))
                .isDeepEqualTo(rows);
    }

    private static byte[] inTwoMembers(byte[] file, int cut) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (byte[] part : List.of(Arrays.copyOf(file, cut), Arrays.copyOfRange(file, cut, file.length))) {
            try (OutputStream member = new GZIPOutputStream(packed)) {
                member.write(part);
            }
        }
        return packed.toByteArray();
    }

    @Property(tries = 8000)
    void aMutatedTextGivesAnAnswerOrACleanError(@ForAll Form form, @ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        FileProperties.assertAnswerOrCleanError(
                form.name, form.write(rows(random, random.nextInt(3, 8)), random), random);
    }

    @Property(tries = 900)
    void soDoesAMutatedBinaryFile(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        ByteBuffer ply = ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN),
                stl = ByteBuffer.allocate(184).order(ByteOrder.LITTLE_ENDIAN).putInt(80, 2);
        ply.put(
                "ply\nformat binary_little_endian 1.0\nelement vertex 5\nproperty float x\nproperty float y\nproperty list int char k\nend_header\n"
                        .getBytes(UTF_8));
        random.doubles(5)
                .forEach(value ->
                        ply.putFloat((float) value).putFloat(1).putInt(1).put((byte) 0));
        Path resources = Path.of(System.getProperty("enball.root"), "src/io/test/resources");
        switch (random.nextInt(3)) {
            case 0 ->
                FileProperties.assertAnswerOrCleanError("f.ply", Arrays.copyOf(ply.array(), ply.position()), random);
            case 1 -> FileProperties.assertAnswerOrCleanError("f.stl", stl.array(), random);
            default ->
                FileProperties.assertAnswerOrCleanError(
                        "f.parquet",
                        Files.readAllBytes(resources.resolve(
                                random.nextBoolean() ? "list-zstd.parquet" : "columns-snappy.parquet")),
                        random);
        }
    }

    private static final List<String> KEYWORDS = List.of(
            ("ATOM HETATM HEADER REMARK END MODEL TER OFF COFF ply format solid facet vertex endsolid v vn f g o s usemtl "
                            + "LASF MATLAB ARROW1 PAR1 ncols nrows FIELDS SIZE NODE_COORD_SECTION data_x loop_ POINT array tensor C H")
                    .split(" "));

    @Property(tries = 4000)
    void labelsNeverChangeATablesRows(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(2, 10), first = random.nextInt(KEYWORDS.size()), kinds = random.nextInt(1, 5);
        String separator = List.of(",", "\t", " ", "    ").get(random.nextInt(4));
        String name =
                List.of("t", "t.txt", separator.equals(",") ? "t.csv" : "t.tsv").get(random.nextInt(3));
        double[][] rows = Stream.generate(() ->
                        random.ints(n, -700, 700).mapToDouble(k -> k + 0.5).toArray())
                .limit(random.nextInt(2, 12))
                .toArray(double[][]::new);
        StringBuilder text = new StringBuilder();
        Set<String> labels = new HashSet<>();
        for (double[] row : rows) {
            String label = KEYWORDS.get((first + random.nextInt(kinds)) % KEYWORDS.size());
            labels.add(label);
            text.append(label);
            Arrays.stream(row).forEach(value -> text.append(separator).append(value));
            text.append('\n');
        }
        // Vertices and normals alone, with no name that says otherwise, are a valid OBJ file.
        Assume.that(name.endsWith("sv")
                || !labels.contains("v")
                || !Set.of("v", "vn").containsAll(labels));
        BallSet read = FileProperties.load(name, text.toString().getBytes(UTF_8));
        assertThat(LongStream.range(0, read.count()).mapToObj(read::center).toArray(double[][]::new))
                .as("%s:%n%s", name, text)
                .isDeepEqualTo(rows);
    }
}
