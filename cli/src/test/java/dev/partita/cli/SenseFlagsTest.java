package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --at-most}, {@code --at-least} and {@code --maximize}, and tables of values. */
class SenseFlagsTest {
  private static final String ROWS = "\n13,14\n22,25\n31,36\n47,53\n";
  private static final String KNAPSACK = "../examples/knapsack.csv -n 100 --at-most --maximize";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"weight,profit", "size,value", "Width (mm),Value"})
  void aValueKeepsItsSign(String header) {
    Fields json =
        Cli.pipe(header + ROWS, "solve - -n 100 --at-most --maximize --max-parts 2 --top 2 --json")
            .json();
    assertThat(json.number("cost")).isEqualTo(106);
    assertThat(json.whole("total")).isEqualTo(100);
    assertThat(json.whole("used")).isEqualTo(94);
    assertThat(json.objects("ranked").get(1).number("cost")).isEqualTo(89);
    assertThat(json.objects("ranked").get(1).number("overBest")).isEqualTo(17);
  }

  @Test
  void aCoverSaysHowFarItIsOver() {
    assertThat(Cli.run("solve ../examples/lot-sizes.csv -n 59 --at-least").prose())
        .contains("at least 59, with 1 over", "cost 186 ");
    assertThat(Cli.run("solve ../examples/lot-sizes.csv -n 59 --json").json().whole("used"))
        .isEqualTo(59);
  }

  @Test
  void valuesAreNeverMinimisedInSilence() {
    Cli.pipe("weight,profit" + ROWS, "solve - -n 100")
        .isRefused("\"profit\" holds values", "--maximize");
    assertThat(
            Cli.pipe("weight,profit" + ROWS, "solve - -n 44 --cost-column profit --json")
                .json()
                .number("cost"))
        .isEqualTo(50);
    String both = "size,cost,value\n2,1,7\n4,3,9\n";
    Cli.pipe(both, "solve -").isRefused("--ignore-columns \"value\"");
    assertThat(Cli.pipe(both, "solve - --ignore-columns value --json").json().number("cost"))
        .isEqualTo(2);
    assertThat(
            Cli.pipe(both, "solve - --ignore-columns cost --maximize --json").json().number("cost"))
        .isEqualTo(14);
  }

  @Test
  void onlyMinusInfinityForbidsAValue() {
    assertThat(
            Cli.pipe("weight,profit\n2,1\n4,-inf\n", "solve - --maximize --json")
                .json()
                .partition("parts"))
        .hasToString("2 x 2");
    Cli.pipe("weight,profit\n2,1\n4,inf\n", "solve - --maximize").isRefused("-inf to forbid");
  }

  @Test
  void ofItemsOfOneWeightTheBestIsUsedAsFarAsItsStockGoes() {
    Cli run = Cli.pipe("weight,profit\n2,1\n2,5\n2,3\n", "solve - -n 4 --maximize --json");
    assertThat(run.json().number("cost")).isEqualTo(10);
    assertThat(run.err()).contains("3 items of 1 size");
    assertThat(
            Cli.pipe("weight,profit,stock\n2,1,1\n2,5,1\n", "solve - -n 4 --maximize --json")
                .json()
                .number("cost"))
        .isEqualTo(6);
  }

  @Test
  void aKnapsackFileGivesItsProfitWithNoSlack() {
    String file = "n: 2\nc: 12\nbegin data\n5 7\n9 13\nend data\n";
    Fields json = Cli.pipe(file, "solve - --maximize --json").json();
    assertThat(json.number("cost")).isEqualTo(14);
    assertThat(json.partition("parts")).hasToString("2 x 5");
    assertThat(Cli.pipe(file, "solve - --json").json().number("cost")).isEqualTo(14);
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    Cli.pipe("size,cost\n3,-1\n", "solve - --at-least").isRefused("no optimum", "size 3");
    Cli.run("solve " + KNAPSACK + " --at-least").isRefused("not both");
    Cli.run("solve --prevalence 2% -n 9 --maximize").isRefused("table of values");
    Cli.run("plan --prevalence 2% -n 9 --at-most").isRefused("--at-most");
  }

  @Test
  void anExportedTableAndItsFlagsGiveTheSameAnswer() throws IOException {
    Path table = folder.resolve("values.csv");
    assertThat(Cli.run("export " + KNAPSACK + " --json -o", table).out())
        .contains("--at-most", "--maximize");
    assertThat(Files.readString(table)).startsWith("size,value");
    assertThat(Cli.run("solve -n 100 --at-most --maximize --json", table).json().number("cost"))
        .isEqualTo(114);
    assertThat(Cli.run("export " + KNAPSACK + " -o", folder.resolve("k.mps")).err())
        .contains("minus the value");
  }

  @Test
  void aBenchmarksWorkerGetsTheSense() {
    Fields run =
        Cli.run(
                "bench --no-warm-up "
                    + KNAPSACK
                    + " --max-parts 2 --backends dp --repeats 1 --time-limit 1 --json --out",
                folder)
            .json()
            .objects("runs")
            .get(0);
    assertThat(run.number("cost")).isEqualTo(106);
    assertThat(run.text("check")).isEqualTo("refereed");
  }

  @Test
  void backendsListsThem() {
    assertThat(Cli.run("backends").prose()).contains("at-least yes yes yes yes yes yes yes");
  }
}
