package io.enball;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.enball.internal.entry.Door;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layers of docs/architecture.md. Three public enums lie under them all, and only the Door names the rest of the API. */
class ArchitectureTest {
    private static final List<String> ORDER = List.of(
            "dispatch",
            "faces",
            "geo",
            "cover",
            "trim",
            "rbf",
            "soft",
            "auto",
            "small",
            "gram",
            "paper",
            "finish",
            "proof",
            "linear",
            "cells",
            "scan",
            "run",
            "kernel",
            "kernel.gate",
            "rows");

    @Test
    void importsRunOneWayAndOnlyTheKernelsUseVectors() {
        JavaClasses core = new ClassFileImporter()
                .importUrl(Enball.class.getProtectionDomain().getCodeSource().getLocation());
        List<String> above =
                new ArrayList<>(List.of("io.enball.internal.foreign", "io.enball", "io.enball.internal.front"));
        for (String room : ORDER) {
            String name = "io.enball.internal." + room;
            noClasses()
                    .that()
                    .resideInAPackage(name)
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(above.toArray(String[]::new))
                            .and(not(equivalentTo(Status.class)))
                            .and(not(equivalentTo(Status[].class)))
                            .and(not(equivalentTo(Method.class)))
                            .and(not(equivalentTo(Iteration.Phase.class))))
                    .check(core);
            above.add(name);
        }
        classes().should().resideInAnyPackage(above.toArray(String[]::new)).check(core);
        noClasses()
                .that()
                .resideOutsideOfPackage("io.enball.internal.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(core);
        slices().assignedFrom(new EachClass()).should().beFreeOfCycles().check(core);
    }

    /** A class with those nested in it. Kernels and what makes them know each other. */
    private static final class EachClass implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().endsWith(".kernel")
                            || type.isEquivalentTo(Door.class)
                            || type.isEquivalentTo(KernelMatrix.class)
                            || type.isEquivalentTo(Iteration.Phase.class)
                    ? SliceIdentifier.ignore()
                    : SliceIdentifier.of(type.getName().replaceAll("\\$.*", ""));
        }

        @Override
        public String getDescription() {
            return "each class";
        }
    }
}
