package io.enball;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The four parts of docs/architecture.md. Two public enums lie under them all. */
class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .importUrl(Enball.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void eachPartUsesOnlyThoseBelowIt() {
        List<String> above = new ArrayList<>(List.of("io.enball", "io.enball.internal.entry.."));
        for (String part : List.of("jobs", "ball", "engine")) {
            String name = "io.enball.internal." + part + "..";
            noClasses()
                    .that()
                    .resideInAPackage(name)
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(above.toArray(String[]::new))
                            .and(not(equivalentTo(Status.class)))
                            .and(not(equivalentTo(Status[].class)))
                            .and(not(equivalentTo(Method.class))))
                    .check(CORE);
            above.add(name);
        }
        slices().matching("io.enball.internal.(**)").should().beFreeOfCycles().check(CORE);
        classes().should().resideInAnyPackage(above.toArray(String[]::new)).check(CORE);
    }

    @Test
    void onlyTheKernelsUseVectors() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.enball.internal.engine.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(CORE);
    }

    @Test
    void noClassesImportEachOtherInACircle() {
        slices().assignedFrom(new EachClass()).should().beFreeOfCycles().check(CORE);
    }

    /** Beside the entry, a module may name the data's types and the few classes listed. Spark also runs the scans. */
    @ParameterizedTest
    @CsvSource({
        "io, Asked|Mesh|RowGroups",
        "cli, JobKind|GeoRunner|SoftMethod|Mesh|Order|LoopChoice|VectorLoader",
        "spark, JobKind|Settings|RemoteSource|Boundary|Kernels|Sum|LoopChoice|Usage|Workers|scan.*|rank.*|cells.*"
    })
    void theOtherModulesComeInByTheEntry(String module, String more) throws IOException {
        Pattern allowed = Pattern.compile("import io.enball.internal.(entry.*|engine.rows.*|.*\\.(" + more + "));");
        try (Stream<Path> files = Files.walk(Path.of("..", module, "main", "java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readAllLines(file))
                        .filteredOn(line -> line.startsWith("import io.enball.internal"))
                        .allMatch(allowed.asMatchPredicate());
            }
        }
    }

    /** A class with those nested in it. {@code KernelMatrix} makes its own implementation, and {@code Solver} installs the way in. */
    private static final class EachClass implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.isEquivalentTo(KernelMatrix.class) || type.isEquivalentTo(Answers.class)
                    ? SliceIdentifier.ignore()
                    : SliceIdentifier.of(type.getName().replaceAll("\\$.*", ""));
        }

        @Override
        public String getDescription() {
            return "each class";
        }
    }
}
