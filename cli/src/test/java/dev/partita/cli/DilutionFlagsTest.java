package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DilutionFlagsTest {
  private static final String TABLE = "size,sensitivity\n1,0.99\n4,0.96\n8,0.93\n16,0.88\n";
  private static final String VALUES = "ct\n37\n36\n35\n30\n";

  /** The same four positives, among negatives, a control, a repeat and another target. */
  private static final String EXPORT =
      """
      Plate,Well,Sample Name,Target Name,Task,CT
      p1,A1,s1,N1,UNKNOWN,37
      p1,A1,s1,RP,UNKNOWN,25.1
      p1,A2,s2,N1,UNKNOWN,36
      p1,A2,s2,RP,UNKNOWN,25.3
      p1,A3,s3,N1,UNKNOWN,Undetermined
      p1,A4,s4,N1,UNKNOWN,38.5
      p1,A5,NTC,N1,NTC,20
      p1,A6,s5,N1,UNKNOWN,35
      p2,A1,s6,N1,UNKNOWN,30
      p2,A2,s6,N1,UNKNOWN,30.2
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "dilution", ".csv"), text);
  }

  private Cli run(String line, String dilution) throws IOException {
    return Cli.run(line + " --dilution", file(dilution));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TABLE,
        "Pool size;Sensitivity (%)\n16;88\n8;93\n4;96\n1;99,0\n",
        "Validation of pools\n\nsize,n,PPA\n1,100,99%\n4,100,96%\n8,100,93%\n"
      })
  void aValidationTable(String table) throws IOException {
    Fields json =
        run("plan --prevalence 2% -n 8 --sizes 8 --specificity 0.99 --json", table).json();
    assertThat(json.number("expectedTests")).isCloseTo(2.178384153798, within(1e-11));
    assertThat(json.number("missed")).isCloseTo(0.012688, within(1e-11));
    assertThat(json.number("sensitivity")).isCloseTo(0.93 * 0.99, within(1e-12));
  }

  @Test
  void ctValuesAloneOrInAWholeExport() throws IOException {
    String line = "plan --prevalence 5% -n 6 --sizes 6 --ct-cutoff 37 --json";
    for (Cli run :
        List.of(
            run(line, VALUES),
            run(line + " --target N1", EXPORT),
            run(line + " --result-column x", "x,cq\n37,1\n36,1\n35,1\n30,1\n"))) {
      assertThat(run.json().number("expectedTests")).isCloseTo(1.474703869324, within(1e-11));
      assertThat(run.json().number("missed")).isCloseTo(0.197718633453, within(1e-11));
      assertThat(run.err()).contains("only 4 Ct values");
    }
    run(line, EXPORT).isRefused("--target NAME");
  }

  @Test
  void aNamedResultColumnTakesTheCutoffOnlyIfItHoldsMeasurements() throws IOException {
    String line = "plan --result-column x --ct-cutoff 37 --model iid --json";
    Path values = file("batch,x\na,30.5\na,0\nb,38.2\nb,0\n");
    assertThat(Cli.run(line, values, "--dilution", values).err())
        .contains("in 2 batches of 2, 1 positive.");
    Path words = file("batch,x\na,1\na,0\nb,1\nb,0\n");
    assertThat(Cli.run(line, words, "--dilution", file(VALUES)).err())
        .contains("in 2 batches of 2, 2 positive.");
  }

  @Test
  void theTargetAppliesToEachFileThatHasAColumnForIt() throws IOException {
    String line = "plan --target FAM --ct-cutoff 37 --model iid --json";
    Path dyes = file("batch,x,ct\na,FAM,30\na,VIC,25\na,FAM,39\na,VIC,26\n");
    Path plain = file("batch,ct\na,31\na,32\na,39\n");
    String none = "no target column for --target";
    assertThat(Cli.run(line, dyes, "--dilution", file(TABLE)).err())
        .contains("in 1 batch of 2, 1 positive.", "2 of other targets")
        .doesNotContain(none);
    assertThat(Cli.run(line, plain, "--dilution", dyes).err())
        .contains("in 1 batch of 3, 2 positive.", "1 positive for dilution")
        .containsOnlyOnce(none);
    Cli.run(line, plain).isRefused(none);
  }

  @Test
  void aPositiveWithoutACtIsCountedAndLeftOut() throws IOException {
    String rows = "result,ct\n" + "positive,30\nnegative,45\n".repeat(30) + "positive,NA\n";
    assertThat(run("plan --prevalence 5% --ct-cutoff 37", rows).err())
        .contains("30 positives for dilution", "1 positive whose Ct was not recorded");
  }

  @Test
  void aFlagThatWouldGoToTheSourceIsNotAskedFor() throws IOException {
    run("plan --ct-cutoff 37 " + Cli.HADASSAH, "ct,ct\n30,31\n")
        .isRefused("such flags go to the source");
  }

  @Test
  void theCutoffAndTheTargetServeWhicheverFileHasTheirColumns() throws IOException {
    double missed =
        run("plan --ct-cutoff 37 --json " + Cli.HADASSAH, VALUES).json().number("missed");
    assertThat(
            run("plan --ct-cutoff 37 --target N1 --json " + Cli.HADASSAH, EXPORT)
                .json()
                .number("missed"))
        .isEqualTo(missed)
        .isPositive();
    assertThat(
            run(
                    "plan --ct-cutoff 37 --json --model iid ../examples/simulated-specimens.csv",
                    VALUES)
                .json()
                .number("prevalence"))
        .isCloseTo(19 / 960.0, within(1e-12));
    Path both = file(EXPORT);
    assertThat(
            Cli.run("plan --ct-cutoff 37 --target N1 --model iid --json", both, "--dilution", both)
                .json()
                .number("prevalence"))
        .isCloseTo(4 / 6.0, within(1e-12));
    Cli.run("plan --ct-cutoff 37", Cli.HADASSAH).isRefused("--ct-cutoff is for specimen rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "size,sensitivity\\n4,96\\n | | write a percentage",
        "size,sensitivity\\n4,0.9\\n4,0.8\\n | | is repeated",
        "size,sensitivity\\n4,0\\n | | finds nothing",
        "size,sensitivity\\n4,0.9\\n8,\\n | | is not a number",
        "size,sensitivity,ppa\\n4,0.9,0.8\\n | | keep one",
        "size,sensitivity\\n4,0.9\\n | --ct-cutoff 37 | not a table of sensitivities",
        "size,sensitivity\\n4,0.9\\n | --sensitivity 0.9 | not both",
        "size,sensitivity\\n4,0.9\\n | --protocol three-stage | needs the dorfman protocol",
        "size,sensitivity\\n4,0.9\\n | --min-sensitivity 0.8 --top 2 | use --miss-cost",
        "size,sensitivity\\n4,0.9\\n | --min-sensitivity 0.8 --max-parts 9 | sizes alone",
        "size,sensitivity\\n4,0.9\\n | --current 8 | no pool of 8",
        "size,cost\\n4,0.9\\n | | size and sensitivity",
        "ct\\n30\\n | | --ct-cutoff",
        "ct\\n39\\n | --ct-cutoff 37 | no specimen has a Ct",
        "pool size,ct\\n8,30\\n8,31\\n | --ct-cutoff 37 | diluted already"
      })
  void whatCannotBeUsedIsRefused(String text, String flags, String cause) throws IOException {
    run(
            "plan --prevalence 2% -n 16" + (flags == null ? "" : " " + flags),
            text.replace("\\n", "\n"))
        .isRefused(cause);
  }

  @Test
  void aMissCostIsAProblemForEveryBackend() throws IOException {
    String problem = " --prevalence 2% -n 30 --miss-cost 200 --json";
    Fields plan = run("plan" + problem, TABLE).json();
    assertThat(plan.number("cost"))
        .isCloseTo(plan.number("expectedTests") + 200 * plan.number("missed"), within(1e-9));
    Fields compared = run("compare --backends dp,graph,branch" + problem, TABLE).json();
    assertThat(compared.text("verdict")).isEqualTo("agree");
    assertThat(compared.objects("results"))
        .allMatch(result -> result.number("cost") == plan.number("cost"));
  }

  @Test
  void aLeastSensitivityGivesTheFirstEfficientPlanThatMeetsIt() throws IOException {
    Fields json = run("plan --prevalence 2% -n 30 --min-sensitivity 96% --json", TABLE).json();
    Fields first =
        json.objects("frontier").stream()
            .filter(plan -> plan.number("sensitivity") >= 0.96)
            .findFirst()
            .orElseThrow();
    assertThat(json.partition("parts")).isEqualTo(first.partition("parts"));
    assertThat(json.number("expectedTests"))
        .isCloseTo(first.number("expectedTests"), within(1e-12));
    assertThat(run("plan --prevalence 2% -n 30 --min-sensitivity 99.5%", TABLE).exit())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--miss-cost 200", "--min-sensitivity 96%"})
  void aTableOfTotalsHasEachTotalsOwnPlan(String aim) throws IOException {
    Fields row =
        run("plan --prevalence 2% --totals 20..30 --json " + aim, TABLE)
            .json()
            .objects("totals")
            .get(3);
    Fields plan = run("plan --prevalence 2% -n 23 --json " + aim, TABLE).json();
    assertThat(row.number("expectedTests")).isCloseTo(plan.number("expectedTests"), within(1e-12));
    assertThat(row.number("sensitivity")).isCloseTo(plan.number("sensitivity"), within(1e-12));
  }

  @Test
  void theSpreadsheetOfTotalsSaysWhatEachPlanFinds() throws IOException {
    Path sheet = folder.resolve("totals.csv");
    String line = "plan --prevalence 2% --totals 7..8 --sizes 8 --specificity 0.99 --json";
    Cli.run(line, "--dilution", file(TABLE), "-o", sheet).json();
    List<String> rows = Files.readAllLines(sheet);
    assertThat(rows)
        .startsWith("specimens,pools,expected_tests,sensitivity", "7,none within the limits,,");
    assertThat(Double.parseDouble(rows.get(2).split(",", -1)[3]))
        .isCloseTo(0.93 * 0.99, within(1e-12));
  }

  @Test
  void commandsWithoutAFormulaSayWhy() throws IOException {
    run("validate " + Cli.HADASSAH, TABLE).isRefused("results that show no misses");
    run("solve --prevalence 2% -n 9 --min-sensitivity 0.9", TABLE)
        .isRefused("no partition problem");
    run("solve ../examples/lot-sizes.csv", TABLE).isRefused("this source gives costs");
    run("plan ../examples/simulated-groups.csv --group-column group", TABLE)
        .isRefused("takes no dilution");
    Cli.run("plan --prevalence 2% --miss-cost 5").isRefused("a perfect assay misses nothing");
    Path table = file(TABLE);
    Cli.run("plan --prevalence 2% --totals 1..9 --dilution", table, "-o", table).isRefused("input");
    assertThat(table).hasContent(TABLE);
  }
}
