package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.partita.io.internal.json.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ItemFlagsTest {
  private static final String SUPPLIERS = "../examples/two-suppliers.csv";
  private static final String LOTS = "../examples/lot-sizes.csv";
  private static final String WEIGHTS = "item,weight,value\na,10,60\nb,10,50\nc,20,100\nd,30,120\n";
  private static final String BLOCK =
      "one\nn 3\nc 10\nz 9\ntime 0.00\n1,5,5,1\n2,4,5,1\n3,8,9,0\n-----\n\n";

  @TempDir Path folder;

  private static List<String> items(Fields json) {
    return json.objects("items").stream()
        .map(item -> item.whole("count") + " " + item.text("name"))
        .toList();
  }

  @Test
  void theAnswerNamesItsItemsAndSavesThem() throws IOException {
    Path saved = folder.resolve("order.csv");
    Fields json = Cli.run("solve -n 100 --json", SUPPLIERS, "-o", saved).json();

    assertThat(json.number("cost")).isEqualTo(286);
    assertThat(items(json)).containsExactly("3 north-12", "5 south-12", "4 south-1");
    assertThat(Files.readString(saved))
        .isEqualTo("name,size,cost,count\nnorth-12,12,30,3\nsouth-12,12,36,5\nsouth-1,1,4,4\n");
    assertThat(Cli.run("solve -n 100", SUPPLIERS).prose()).contains("south-12 12 36 5");
    assertThat(Cli.run("solve --totals 48..48", SUPPLIERS).prose())
        .contains("4 x 12 (3 x north-12 + south-12)");
  }

  @Test
  void aComparisonNamesEachBackendsItems() {
    Fields json = Cli.run("compare -n 100 --backends dp,graph --json", SUPPLIERS).json();

    assertThat(json.objects("results"))
        .hasSize(2)
        .allSatisfy(
            result ->
                assertThat(items(result)).containsExactly("3 north-12", "5 south-12", "4 south-1"));
  }

  @Test
  void anAnswerOfManySizesIsAbridgedInTheTextAlone() {
    String table =
        IntStream.rangeClosed(1, 40)
            .mapToObj(size -> "i" + size + "," + size + ",1\n")
            .collect(Collectors.joining("", "name,size,value\n", ""));
    String flags = " - -n 210 --at-most --maximize --max-count 1";

    assertThat(Cli.pipe(table, "solve" + flags).prose())
        .contains("210 = 20 + 19 + 18 + ... (20 parts)");
    assertThat(Cli.pipe(table, "compare --backends dp,graph" + flags).prose())
        .contains("graph optimal 20 + 19 + 18 + ... (20 parts) 20");
    assertThat(Cli.pipe(table, "solve --json" + flags).json().objects("parts")).hasSize(20);
  }

  @Test
  void aNameStaysText() throws IOException {
    Path saved = folder.resolve("order.csv");
    Cli run =
        Cli.pipe(
            "label,code,size,cost\nx,=1+1\u001b[2J,2,3\n",
            "solve - -n 4 --name-column code -o",
            saved);

    assertThat(run.prose()).contains("=1+1 [2J 2 3 2");
    assertThat(Files.readString(saved)).contains("\n'=1+1");
  }

  @Test
  void aKnapsackSaysWhetherItsItemsMayRepeat() {
    String knapsack = "solve - -n 50 --at-most --maximize";

    Cli.pipe(WEIGHTS, knapsack).isRefused("--max-count 1", "--max-count inf");
    assertThat(Cli.pipe(WEIGHTS, knapsack + " --max-count inf").prose())
        .contains("value 300", "items may repeat; --max-count 1");
    assertThat(Cli.pipe(WEIGHTS, knapsack + " --max-count 1").prose())
        .contains("value 230")
        .doesNotContain("repeat");
    assertThat(Cli.pipe(WEIGHTS, knapsack + " --max-count 2 --json").json().flag("itemsMayRepeat"))
        .isTrue();
    assertThat(
            items(
                Cli.pipe(WEIGHTS + "free,0,7\nloss,0,-7\n", knapsack + " --max-count 1 --json")
                    .json()))
        .containsExactly("1 d", "1 a", "1 b", "1 free");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "csv"})
  void anExportReadsBackWithItsItems(String format) {
    Path file = folder.resolve("problem." + format);
    assertThat(Cli.run("export -n 100 --min-parts 13", SUPPLIERS, "-o", file).exit()).isZero();
    Fields again =
        Cli.run(format.equals("csv") ? "solve -n 100 --min-parts 13 --json" : "solve --json", file)
            .json();

    assertThat(items(again))
        .isEqualTo(items(Cli.run("solve -n 100 --min-parts 13 --json", SUPPLIERS).json()))
        .contains("3 north-12");
    assertThat(again.partition("parts").partCount()).isGreaterThanOrEqualTo(13);
  }

  @ParameterizedTest
  @CsvSource({"--parts 5, 420.5", "--parts 8, 429.5", "--min-parts 7, 425"})
  void lotSizesInSoManyParts(String flags, double cost) {
    assertThat(Cli.run("solve -n 137 --json " + flags, LOTS).json().number("cost")).isEqualTo(cost);
  }

  @Test
  void aPlanTakesAnExactNumberOfPools() {
    assertThat(Cli.run("plan --parts 12 --json", Cli.HADASSAH).json().partition("parts"))
        .hasToString("8 x 7 + 4 x 6");
    assertThat(Cli.run("plan --parts 81", Cli.HADASSAH).exit()).isEqualTo(Exit.INFEASIBLE);
  }

  @Test
  void whatCannotBeDoneIsRefusedWithItsReason() {

    Cli.run("solve -n 100 --robust worst", SUPPLIERS).isRefused("repeats a size");
    Cli.run("solve --parts 3 --max-parts 4", LOTS).isRefused("it sets both limits");
    Cli.run("solve --min-parts 5 --max-parts 4", LOTS)
        .isRefused("--min-parts 5 is above --max-parts 4");
    Cli.run("solve --max-count 0", LOTS).isRefused("from 1 up, or inf");
    Cli.run("solve --item-order profit-weight", LOTS)
        .isRefused("--item-order has no meaning for a cost table");
    Cli.run("solve --prevalence 2% -n 9 --max-count 1").isRefused("--max-count is for a file");
    Cli.pipe("size,cost\n3000000000,1\n", "solve -").isRefused("Divide the sizes and the total");
    assertThat(Cli.run("solve -n 100 --backend branch", SUPPLIERS).prose()).contains("unsupported");
  }

  @Test
  void eachInstanceOfAKnapsackFileIsHeldAgainstItsStatedOptimum() throws IOException {
    Path right =
        Files.writeString(folder.resolve("right.csv"), BLOCK + BLOCK.replace("one", "two"));
    Path low =
        Files.writeString(
            folder.resolve("low.csv"), BLOCK.replace("z 9", "z 5").replace("4,5,1", "4,5,0"));
    Path high =
        Files.writeString(
            folder.resolve("high.csv"), BLOCK.replace("z 9", "z 12").replace(",1\n", ",0\n"));
    Cli each = Cli.run("solve --each", right);

    assertThat(each.exit()).isZero();
    assertThat(each.out().lines())
        .hasSize(2)
        .allMatch(line -> line.contains("\"statedOptimum\":{\"value\":9.0,\"matches\":true}"));
    Cli.run("solve", right).isRefused("line 11", "a second instance", "--each");
    assertThat(Cli.run("solve", low).out())
        .contains("5, which is wrong, since the answer is better");
    assertThat(Cli.run("solve --each", low).exit()).isEqualTo(Exit.BAD_INPUT);
    assertThat(Cli.run("compare --backends dp", high).exit()).isEqualTo(Exit.WRONG);
    // Under another limit it is another problem.
    assertThat(Cli.run("solve --max-parts 1", high).prose())
        .contains("value 8")
        .doesNotContain("stated");
  }

  @Test
  void aRankingTellsItemsOfOneSizeApart() {
    String table = "weight,value\n5,10\n5,9\n4,1\n";
    String solve = "solve - -n 5 --at-most --maximize --top 3";

    assertThat(Cli.pipe(table, solve + " --json").json().objects("ranked"))
        .extracting(
            rank -> rank.number("cost"), rank -> rank.objects("items").get(0).whole("index"))
        .containsExactly(tuple(10.0, 0L), tuple(9.0, 1L), tuple(1.0, 2L));
    assertThat(Cli.pipe(table, solve).prose()).contains("2 5 9 1 size 5 at 9 size 5 at 10");
  }

  @Test
  void anIndexIsTheRowsPlaceWhateverIsForbidden() {
    Fields json =
        Cli.pipe("size,cost\n9,1\n7,inf\n5,4\n2,1\n", "solve - -n 9 --max-size 8 --ranges --json")
            .json();

    assertThat(json.objects("items"))
        .extracting(item -> item.whole("index"))
        .containsExactly(2L, 3L);
    assertThat(json.objects("ranges"))
        .extracting(item -> item.whole("index"))
        .containsExactly(3L, 2L);
  }

  @Test
  void eachSuppliersPriceHasARange() {
    assertThat(Cli.run("solve -n 100 --ranges", SUPPLIERS).prose())
        .contains("north-12 12 3 30 any 36 south-12 12 5 36 30 ");
  }

  @Test
  void roomLeftInAnUnboundedKnapsackIsNoPart() {
    String file = "n: 2\nc: 10\nbegin data\n4 5\n7 6\nend data\n";
    Fields json = Cli.pipe(file, "solve - --max-parts 2 --json").json();

    assertThat(json.number("cost")).isEqualTo(10);
    assertThat(json.partition("parts")).hasToString("2 x 4");
  }
}
