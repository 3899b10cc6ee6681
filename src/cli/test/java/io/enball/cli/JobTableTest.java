package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.Solver;
import io.enball.internal.jobs.JobKind;
import io.enball.internal.jobs.JobKind.Feature;
import io.enball.io.Proofs;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps docs/jobs.md true. Its rows are in the order of the kinds. */
class JobTableTest {
    private static final Map<String, Feature> COLUMNS = Map.of(
            "Radii",
            Feature.RADII,
            "Weights",
            Feature.WEIGHTS,
            "Groups",
            Feature.GROUPS,
            "The Earth",
            Feature.EARTH,
            "Sparse rows",
            Feature.SPARSE,
            "Spark",
            Feature.SPARK);

    private final List<List<String>> table;

    JobTableTest() throws IOException {
        table = Files.readAllLines(Run.ROOT.resolve("docs/jobs.md")).stream()
                .filter(line -> line.startsWith("| "))
                .map(line -> Stream.of(line.split("\\|", -1))
                        .map(cell -> cell.replace("`", "").strip())
                        .toList())
                .toList();
    }

    private String cell(JobKind kind, String column) {
        return table.get(1 + List.of(JobKind.values()).indexOf(kind))
                .get(table.getFirst().indexOf(column));
    }

    @Test
    void itHasEveryJob() {
        assertThat(table).hasSize(1 + JobKind.values().length);
    }

    @ParameterizedTest
    @EnumSource
    void eachRowSaysWhatTheCodeTakes(JobKind kind) throws IOException {
        COLUMNS.forEach((column, feature) ->
                assertThat(cell(kind, column).matches("yes|ignored")).as(column).isEqualTo(kind.takes(feature)));
        assertThat(Solver.class.getMethods()).extracting(Method::getName).contains(cell(kind, "Call"));
        assertThat(Files.readString(Run.ROOT.resolve("src/python/enball/__init__.py")))
                .contains("def " + cell(kind, "Python") + "(");
        assertThat(cell(kind, "Checker").equals("yes"))
                .isEqualTo(Arrays.stream(Solver.class.getMethods())
                        .filter(call -> call.getName().equals(cell(kind, "Call")))
                        .allMatch(call -> isChecked(call.getReturnType())));
    }

    private static boolean isChecked(Class<?> answer) {
        return Arrays.stream(Proofs.class.getMethods())
                .anyMatch(check ->
                        check.getName().equals("fault") && check.getParameterTypes()[1].isAssignableFrom(answer));
    }

    @Test
    void theCommandLineTrimsGroups() {
        assertThat(cell(JobKind.TRIMMED, "Groups")).isEqualTo("command line");
        String airports = Run.ROOT.resolve("examples/airports.csv").toString();
        assertThat(Run.of("solve", airports, "--group-by", "country", "--trim", "1")
                        .code())
                .isZero();
    }
}
