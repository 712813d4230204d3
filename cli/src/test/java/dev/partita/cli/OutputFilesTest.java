package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.internal.json.ProblemWriter;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An output destroys no other file, and keeps users' text as it is. */
class OutputFilesTest {
  private static final String LAB = "../examples/simulated-batches.csv";
  private static final String LOTS = "../examples/lot-sizes.csv -n 20";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit LAB -o                                     | a.json | true
          validate LAB --shuffles 0 -o                   | a.csv  | true
          validate LAB --shuffles 0 -o                   | a.xlsx | true
          validate LAB --shuffles 0 --report             | a.html | true
          plan LAB --report                              | a.html | true
          plan LAB --max-size 8 --totals 1..3 -o         | a.csv  | true
          solve LOTS -o                                  | a.csv  | true
          export LOTS -o                                 | a.json | true
          export LOTS -o                                 | a.lp   | true
          export LOTS --one-row --robust worst -o        | a.lp   | true
          export LOTS -o                                 | a.mps  | true
          export LAB --presolve -o                       | a.lp   | true
          export LAB --presolve -o                       | a.mps  | true
          compare LOTS --backends dp --junit             | a.xml  | true
          crosscheck --instances 1 --backends dp --junit | a.xml  | true
          simulate LAB -o                                | a.csv  | false
          plan LAB --max-size 8 --worklist ../examples/today-ids.csv -o | a.csv | false
          """)
  void onlyAnEarlierOutputOfItsKindIsReplacedUnasked(String line, String name, boolean reruns)
      throws IOException {
    String command = line.replace("LAB", LAB).replace("LOTS", LOTS);
    String data = "tests,positives\n80,2\n";
    Path file = Files.writeString(folder.resolve(name), data);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));

    Cli.run(command, file).isRefused(name, "--force");
    assertThat(file).hasContent(data);
    assertThat(Cli.run(command, file, "--force").exit()).isZero();
    assertThat(Files.size(file)).isGreaterThan(data.length());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(Cli.run(command, file).exit()).isEqualTo(reruns ? 0 : 2);
  }

  @Test
  void aPriceListOrAWorkloadIsNoEarlierExport() throws IOException {
    Path prices = Files.copy(Path.of("../examples/lot-sizes.csv"), folder.resolve("prices.csv"));
    Cli.run("export " + LAB + " -o", prices).isRefused("--force");
    Path orders =
        Files.writeString(
            folder.resolve("orders.json"),
            ProblemWriter.line(IntegerPartitionProblem.of(3, size -> 1), null).repeat(2));
    Cli.run("export " + LAB + " -o", orders).isRefused("--force");

    Assumptions.assumeTrue(
        Files.getFileStore(folder).supportsFileAttributeView("user"), "no extended attributes");
    assertThat(Cli.run("export " + LAB + " --force -o", prices).exit()).isZero();
    assertThat(Cli.run("export " + LOTS + " -o", prices).exit()).isZero();
    Files.writeString(prices, "7,1\n", StandardOpenOption.APPEND);
    Cli.run("export " + LOTS + " -o", prices).isRefused("--force");
  }

  @Test
  void aBenchmarkKeepsItsInputAndOtherFilesInItsFolder() throws IOException {
    Path input = Files.copy(Path.of("../examples/lot-sizes.csv"), folder.resolve("results.csv"));
    Cli.run("bench --force --out", folder, input).isRefused("also an input");
    Cli.run("bench " + LOTS + " --out", folder).isRefused("results.csv", "--force");
    assertThat(folder.toFile().list()).containsExactly("results.csv");
  }

  @Test
  void exportedNamesRunAsNoFormulaAndReadBackTheSame() throws IOException {
    List<String> names = List.of("-A12", " =1+1", "'@x", "'plain", "\uFF1D2", "a,\"b\"");
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
                1, names.stream().map(name -> Item.of(1, 2).withName(name)).toList())
            .withConditions(Conditions.none().withMaximize(true));
    Path table = folder.resolve("items.csv");
    DataFiles.writeCosts(table, problem);
    assertThat(Files.readString(table))
        .contains(",'-A12\n", ",' =1+1\n", ",''@x\n", ",'plain\n", ",'\uFF1D2\n");
    assertThat(DataFiles.readProblem(table, 1, ReadOptions.defaults().withMaximize(true)).items())
        .isEqualTo(problem.items());
    assertThatThrownBy(
            () ->
                DataFiles.writeCosts(
                    table, problem.withItems(List.of(Item.of(1, 2).withName("a ")))))
        .hasMessageContaining("write a .json file");
  }
}
