package dev.partita.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> BACKENDS =
      List.of(
          "..internal.dp..", "..internal.jgrapht..", "..internal.ojalgo..", "..internal.ortools..");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages("dev.partita");

  @Test
  void noPackageCycle() {
    slices().matching("dev.partita.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void theRefereeSharesNoCodeWithABackend() {
    noClasses()
        .that()
        .resideInAPackage("dev.partita.compare..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.partita.solvers..")
        .check(SOURCE);
  }

  @Test
  void nothingOutsideABackendUsesIt() {
    for (String backend : BACKENDS) {
      noClasses()
          .that()
          .resideOutsideOfPackage(backend)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(backend)
          .check(SOURCE);
    }
  }

  @Test
  void commandsUseOnlyThePublicLibrary() {
    noClasses()
        .that()
        .resideInAPackage("dev.partita.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.partita.solvers.internal..",
            "dev.partita.distribution.internal..",
            "dev.partita.io.internal.read..",
            "dev.partita.io.internal.table..")
        .check(SOURCE);
  }

  @Test
  void onlyTheCommandLineKnowsOfFlagsAndTerminals() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.partita.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.partita.cli..", "picocli..")
        .check(SOURCE);
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.partita.cli..")
        // A worker is the main class of a JVM of its own.
        .and()
        .doNotHaveFullyQualifiedName("dev.partita.bench.Worker")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(SOURCE);
  }

  @Test
  void everyPackageIsNullMarked() {
    classes()
        .that()
        .haveSimpleName("package-info")
        .should()
        .beAnnotatedWith(NullMarked.class)
        .check(SOURCE);
    assertThat(SOURCE).allMatch(type -> SOURCE.contain(type.getPackageName() + ".package-info"));
  }
}
