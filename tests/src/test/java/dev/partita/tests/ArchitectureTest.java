package dev.partita.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.partita.problem.PartitionSolver;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> BACKENDS =
      List.of(
          "..internal.dp..",
          "..internal.branch..",
          "..internal.jgrapht..",
          "..internal.ojalgo..",
          "..internal.ortools..");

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
            "dev.partita.internal..",
            "dev.partita.io.internal.read..",
            "dev.partita.io.internal.table..")
        .check(SOURCE);
  }

  @Test
  void onlyTheCommandLineParsesFlagsAndUsesTheTerminal() {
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

  @Test
  void everyArtifactIsAModuleThatKeepsItsInternalsAndNamesItsServices() throws IOException {
    List<Path> classes;
    try (Stream<Path> files = Files.walk(Hadassah.ROOT, 4)) {
      classes =
          files
              .filter(
                  file ->
                      file.endsWith("target/classes")
                          && !file.startsWith(Hadassah.ROOT.resolve("examples"))
                          && !file.startsWith(Hadassah.ROOT.resolve("benchmarks"))
                          && Files.isDirectory(file.resolve("dev")))
              .toList();
    }
    assertThat(classes).hasSize(10);
    for (Path folder : classes) {
      ModuleDescriptor module =
          ModuleDescriptor.read(
              ByteBuffer.wrap(Files.readAllBytes(folder.resolve("module-info.class"))));
      assertThat(module.exports())
          .allSatisfy(
              export -> {
                assertThat(export.isQualified())
                    .as("%s", export)
                    .isEqualTo(export.source().contains(".internal"));
                assertThat(export.targets()).allMatch(target -> target.startsWith("dev.partita."));
              });
      Path services = folder.resolve("META-INF/services/" + PartitionSolver.class.getName());
      assertThat(module.provides().stream().flatMap(service -> service.providers().stream()))
          .containsExactlyElementsOf(
              Files.exists(services) ? Files.readAllLines(services) : List.of());
    }
  }

  @Test
  void aViewNeitherSolvesNorAdvises() {
    noClasses()
        .that()
        .resideInAPackage("dev.partita.cli.internal..")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "it solves or advises",
                call ->
                    call.getTarget()
                        .getFullName()
                        .matches(
                            ".*\\.(Planner\\.(plan|solve|frontier|score|bestSize|fixedSize)|\\w*Solver\\.solve\\w*|(\\w*Advice|Alternatives|Frontier|\\w+Plan)\\.of\\w*|Protocols\\.beside|Misses\\.\\w+)\\(.*")))
        .check(SOURCE);
  }

  @Test
  void noTwoClassesHaveOneName() {
    assertThat(
            SOURCE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.endsWith("-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theTwoRefereesShareNoMethod() {
    slices()
        .matching("..referee.(*)..")
        .that(
            DescribedPredicate.describe(
                "they are referees", slice -> !slice.getNamePart(1).equals("value")))
        .should()
        .notDependOnEachOther()
        .check(SOURCE);
  }

  @Test
  void noThreadLocalCarriesASolvesState() {
    noClasses()
        .that()
        .resideInAPackage("dev.partita..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ThreadLocal.class)
        .check(SOURCE);
  }
}
