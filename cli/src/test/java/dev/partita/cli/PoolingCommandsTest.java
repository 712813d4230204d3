package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoolingCommandsTest {
  @TempDir Path folder;

  @Test
  void planSpeaksALabsWords() {
    assertThat(Cli.run("plan --current 5 " + Cli.HADASSAH).prose())
        .contains(
            "run 8 pools of 10",
            "18.52, standard deviation 16.61",
            "current 16 pools of 5 22.04 16%",
            "With --protocol three-stage, a batch would take 13.06 tests in up to 3 rounds.",
            "Dilution is not modelled");
    assertThat(Cli.run("plan --max-size 5 " + Cli.HADASSAH).prose())
        .contains("the size limit costs 3.53 tests a batch");
    assertThat(Cli.run("plan --prevalence 40% -n 10").prose()).contains("Pooling does not pay");
    assertThat(Cli.run("plan --prevalence 1%,8% -n 30 --robust worst").prose())
        .contains("costliest scenario", "prevalence 8%");
  }

  @Test
  void aFigureThatIsNotComputedIsNull() {
    Fields staged =
        Cli.run(
                "plan --prevalence 1% --protocol three-stage --max-size 40 --sensitivity .99"
                    + " --specificity 99% --json")
            .json();
    assertThat(staged.objects("splits").get(0).partition("parts")).hasToString("5 x 5");
    assertThat(staged.values().containsKey("testsStdDev")).isTrue();
    assertThat(staged.has("testsStdDev")).isFalse();
    assertThat(Cli.run("plan -n 200 --json " + Cli.HADASSAH).json().has("testsStdDev")).isFalse();
    assertThat(Cli.run("plan --prevalence 0 -n 20 --json").json().has("ppv")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"empirical", "iid", "beta-binomial", "adaptive"})
  void aSavedModelIsASourceForEveryCommand(String kind) {
    Path model = folder.resolve("model.json");
    Fields fit = Cli.run("fit --json " + Cli.HADASSAH + " --model " + kind + " -o", model).json();
    assertThat(fit.numbers("q")).hasSize(81).startsWith(1);
    for (String command : List.of("fit --json", "plan --json", "simulate")) {
      assertThat(Cli.run(command, model).beforeProvenance())
          .isNotEmpty()
          .isEqualTo(Cli.run(command + " --model " + kind + " " + Cli.HADASSAH).beforeProvenance());
    }
    assertThat(Cli.run("validate --shuffles 10 --json", model).beforeProvenance())
        .isEqualTo(Cli.run("validate --shuffles 10 --json " + Cli.HADASSAH).beforeProvenance());
  }

  /** Files as format 1 was first written. They must open for good. */
  @Test
  void formatTwoOpens() {
    String adaptive =
        """
        {"formatVersion": 2, "model": "adaptive", "batchSize": 2, "parameters": {}, "alpha": null,
         "counts": [{"batchSize": 2, "positives": 0, "batches": 3}],
         "forecast": {"prevalenceInterval": {"low": 0.05, "high": 0.3}, "steadyChance": 0.5, "components": [
           {"weight": 0.75, "prevalence": 0.1, "correlation": 0}, {"weight": 0.25, "prevalence": 0.2, "correlation": 0.5}]}}
        """;
    Fields plan = Cli.pipe(adaptive, "plan - --json").json();
    assertThat(plan.number("expectedTests"))
        .isCloseTo(1 + 2 * (0.75 * 0.19 + 0.25 * 0.28), within(1e-15));
    assertThat(plan.object("prevalenceInterval").number("high")).isEqualTo(0.3);
    Cli.pipe(adaptive.replace("0.75", "0.7"), "plan -").isRefused("sum of weights");
    Cli.pipe(adaptive.replace("0.05", "0.4"), "plan -").isRefused("interval");
    Cli.pipe(adaptive.replace("forecast", "other"), "plan -").isRefused("forecast");
  }

  @Test
  void formatOneOpens() {
    String empirical =
        "{\"formatVersion\":1,\"model\":\"empirical\",\"batchSize\":2,\"parameters\":{},\"alpha\":[0.75,0,0.25],\"counts\":[{\"batchSize\":2,\"positives\":0,\"batches\":3},{\"batchSize\":2,\"positives\":2,\"batches\":1}]}";
    assertThat(Cli.pipe(empirical, "solve - --json").json().number("cost")).isEqualTo(1.5);
    assertThat(
            Cli.pipe(
                    empirical
                        .replace("empirical", "beta-binomial")
                        .replace("{}", "{\"a\":1,\"b\":3}"),
                    "solve - --json")
                .json()
                .number("cost"))
        .isCloseTo(1.8, within(1e-15));
    Cli.pipe(empirical.replace("\"formatVersion\":1", "\"formatVersion\":3"), "solve -")
        .isRefused("formatVersion is 3", "newer Partita");
    Cli.pipe(empirical.replace("0.75", "0.7"), "solve -").isRefused("sum of alpha");
  }

  @Test
  void aWorklistKeepsIdsAsText() throws IOException {
    Path ids = Files.writeString(folder.resolve("ids.csv"), "007\n=1+1\n1e5\n0012\nA 3\n");
    Path pools = folder.resolve("pools.csv");
    Cli.run("plan --prevalence 1% --max-size 3 --worklist", ids, "-o", pools)
        .isRefused("\"=1+1\"", ".xlsx");
    Cli.pipe("id\n-A12\n", "plan --prevalence 1% --max-size 8 --worklist - -o", pools)
        .isRefused("\"-A12\"", ".xlsx");
    assertThat(pools).doesNotExist();
    Path workbook = folder.resolve("pools.xlsx");
    Cli.run("plan --prevalence 1% --max-size 3 --worklist", ids, "-o", workbook);
    assertThat(DataFiles.readSpecimens(workbook, ReadOptions.defaults()).ids())
        .containsExactly("007", "=1+1", "1e5", "0012", "A 3");
    Cli.pipe("id\nA\nA\n", "plan --prevalence 1% --max-size 8 --worklist - -o", pools)
        .isRefused("repeated from line 2");
    Cli.pipe("vial\nA1\nA2\n", "plan --prevalence 1% --max-size 8 --worklist - -o", pools)
        .isRefused("--id-column");
    Cli.run("plan --prevalence 1% -n 9 --max-size 8 --worklist", ids, "-o", pools)
        .isRefused("5 ids");
    Cli.pipe("007\n1e5\nA 3\n", "plan --prevalence 1% --max-size 3 --worklist - -o", pools);
    assertThat(pools).hasContent("specimen_id,pool\n007,1\n1e5,1\nA 3,1\n");
    Files.delete(pools);
    Cli.pipe("id,\n007,\n008,\n", "plan --prevalence 1% --max-size 8 --worklist - -o", pools);
    assertThat(pools).hasContent("specimen_id,pool\n007,1\n008,1\n");
  }

  @Test
  void risksArePooledInOrder() {
    Path pools = folder.resolve("pools.csv");
    Fields json =
        Cli.pipe(
                "id;Risk (%)\na;50\nb;1\nc;0,5\n",
                "plan - --max-size 8 --risk-column risk --backends dp,graph --json -o", pools)
            .json();
    assertThat(json.objects("pools"))
        .extracting(pool -> pool.values().get("ids").toString())
        .containsExactly("[c, b]", "[a]");
    assertThat(json.object("crosscheck").integer("refereed")).isEqualTo(2);
    assertThat(pools).hasContent("specimen_id,pool,risk\nc,1,0.005\nb,1,0.01\na,2,0.5\n");
    Cli.pipe("risk\n0.1\n7\n", "plan - --risk-column risk")
        .isRefused("line 3", "not a probability");
    Cli.pipe("risk\n0.1\n", "plan - --risk-column risk --max-parts 2")
        .isRefused("no other protocol or condition");
    assertThat(Cli.pipe("risk\n0.1\n", "plan - --risk-column risk --backend mip").exit())
        .isEqualTo(4);
  }

  @Test
  void groupsAreKeptApartWhenThatPays() {
    String plan = "plan ../examples/simulated-groups.csv --group-column group ";
    Fields json = Cli.run(plan + "--json").json();
    assertThat(json.objects("pools"))
        .extracting(pool -> pool.object("groups").values().toString())
        .containsExactly("{resident=0, staff=8}", "{resident=6, staff=0}");
    assertThat(json.object("ignoringGroups").number("gain")).isBetween(0.2, 0.3);
    assertThat(
            Cli.run(plan + "--independent-groups --group-sizes staff=4 --json")
                .json()
                .partition("parts"))
        .hasToString("4");
    Cli.run(plan + "--group-sizes staff=9").isRefused("no batch has groups of at least");
    Path pools = folder.resolve("pools.csv");
    Cli.pipe(
        "id,group\nr1,Resident\ns1,staff\ns2,staff\n",
        plan + "--max-size 2 --worklist - -o",
        pools);
    assertThat(pools).hasContent("specimen_id,pool,group\ns1,1,staff\ns2,1,staff\nr1,2,resident\n");
  }

  @Test
  void validateNamesItsStrategiesAndWhatItCannotDo() {
    Fields json =
        Cli.run("validate --current 5 --shuffles 200 --backends dp,graph --json " + Cli.HADASSAH)
            .json();
    assertThat(json.objects("strategies"))
        .extracting(strategy -> strategy.text("name"))
        .containsExactly("current", "dorfman", "iid", "symmetric", "beta-binomial", "adaptive");
    assertThat(json.objects("strategies")).noneMatch(strategy -> strategy.has("observedTests"));
    assertThat(json.objects("strategies").get(3).object("shuffled").number("meanEfficiency"))
        .isCloseTo(4.32, within(0.01));
    assertThat(json.object("crosscheck").integer("solves")).isEqualTo(24);
    assertThat(Cli.run("validate --shuffles 9 " + Cli.HADASSAH).prose())
        .contains("replay in recorded order is not available", "cannot be told apart");
    Cli.run("validate --train 100 " + Cli.HADASSAH).isRefused("histogram");
  }

  @Test
  void simulatedHistoriesReadBackInBothLayouts() {
    String simulate = "simulate --prevalence 5% --correlation 0.1 -n 12 --batches 30 --seed 9";
    Cli rows = Cli.pipe(Cli.run(simulate).out(), "validate - --shuffles 5 --json");
    assertThat(rows.json().integer("specimens")).isEqualTo(360);
    assertThat(
            Cli.pipe(
                    Cli.run(simulate + " --rows specimens").out(), "validate - --shuffles 5 --json")
                .beforeProvenance())
        .isEqualTo(rows.beforeProvenance());
    assertThat(Cli.run(simulate).out()).isNotEqualTo(Cli.run(simulate + "1").out());
  }
}
