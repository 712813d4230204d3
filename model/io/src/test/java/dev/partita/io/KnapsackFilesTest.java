package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.source.CostTable;
import dev.partita.io.source.InputException;
import dev.partita.io.source.ItemOrder;
import dev.partita.io.source.Source;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Sense;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each file has a capacity of 10, and items of weights 5, 5 and 9 with profits 6, 4 and 8. A slash
 * is a line end.
 */
class KnapsackFilesTest {
  private static final ReadOptions NONE = ReadOptions.defaults();
  private static final ReadOptions ZERO_ONE =
      NONE.withItemOrder(ItemOrder.PROFIT_WEIGHT).withMaxCount(1);

  private static Source read(String name, String text, ReadOptions options) {
    return DataFiles.read(
        new ByteArrayInputStream(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8)),
        name,
        options);
  }

  private static IntegerPartitionProblem problem(Source source) {
    CostTable table = source.costs().orElseThrow();
    return table.problem(table.defaultTotal(), size -> true);
  }

  private static void isTheZeroOneKnapsack(IntegerPartitionProblem problem) {
    assertThat(problem.total()).isEqualTo(10);
    assertThat(problem.conditions().sense()).isEqualTo(Sense.AT_MOST);
    assertThat(problem.conditions().maximize()).isTrue();
    assertThat(problem.items())
        .extracting(item -> item.withName("").toString())
        .containsExactly("size 5 at 6, 0 to 1", "size 5 at 4, 0 to 1", "size 9 at 8, 0 to 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a/n 3/c 10/z 10/time 0.00/1,6,5,1/2,4,5,1/3,8,9,0/-----//",
        "a;;;/n 3;;;/c 10;;;/z 10;;;/time 0.00;;;/1;6;5;1/2;4;5;1/3;8;9;0/-----;;;/;;;/",
        "\"a\"/\"n 3\"/\"c 10\"/\"1\",\"6\",\"5\",\"1.0\",/2,4,5,1,/3,8,9,0,/",
        "3/0 6 5/1 4 5/2 8 9/10/",
        "3/1 6 5/2 4 5/3 8 9/10"
      })
  void layoutsThatSayWhatTheyAreNeedNoFlag(String text) {
    isTheZeroOneKnapsack(problem(read("file", text, NONE)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/3/10//6 5/4 5/8 9/",
        "3 10/6 5/4 5/8 9",
        "10 3/6 5/4 5/8 9/",
        "3 10/6 5/4 5/8 9/1 1 0/"
      })
  void twoBareColumnsNeedBothFlags(String text) {
    for (ReadOptions options :
        new ReadOptions[] {
          NONE, NONE.withMaxCount(1), NONE.withItemOrder(ItemOrder.PROFIT_WEIGHT)
        }) {
      assertThatThrownBy(() -> read("file", text, options))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("--item-order", "--max-count");
    }
    isTheZeroOneKnapsack(problem(read("file", text, ZERO_ONE)));
  }

  @Test
  void onlyALayoutThatSaysEverythingIsAWholeProblem(@TempDir Path folder) throws IOException {
    isTheZeroOneKnapsack(
        DataFiles.readProblem(
            Files.writeString(folder.resolve("a.in"), "3\n0 6 5\n1 4 5\n2 8 9\n10\n")));
    Path plain = Files.writeString(folder.resolve("a.txt"), "3\n10\n5 6\n5 4\n9 8\n");
    assertThatThrownBy(() -> DataFiles.readProblem(plain)).hasMessageContaining("--item-order");
  }

  @Test
  void aPlainFileIsUnboundedWithTheWeightFirstOnlyIfItsNameSaysSo() {
    String plain = "3/10/5 6/5 4/9 8/";

    assertThat(problem(read("a.sukp", "/" + plain.replace("10/", "10//"), NONE)))
        .hasToString(
            "total 10 from {(1 of size 5 at 6), (2 of size 5 at 4), (3 of size 9 at 8)}; at most"
                + " the total; the greatest value");
    assertThat(read("a.sukp", plain, NONE).notices())
        .singleElement()
        .asString()
        .contains("any number of times");
    for (String name : List.of("a.txt", "a.kp", "a.ukp")) {
      assertThatThrownBy(() -> read(name, plain, NONE)).hasMessageContaining("--item-order");
    }
    isTheZeroOneKnapsack(problem(read("a.sukp", plain, NONE.withMaxCount(1))));
    assertThat(problem(read("a.kp", plain, ZERO_ONE.withMaxCount(Conditions.UNLIMITED))).items())
        .allMatch(item -> item.maxCount() == Conditions.UNLIMITED);
  }

  @Test
  void anAnswerAfterTheItemsIsAStatedOptimum() {
    Source source = read("file", "3 10/6 5/4 5/8 9/1 1 0/", ZERO_ONE);

    assertThat(source.costs().orElseThrow().statedOptimum(problem(source))).hasValue(10);
    assertThat(source.costs().orElseThrow().statedOptimum(problem(source).withTotal(9))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | 3 10/6 5.000000001/4 5/8 9             | line 2: the sizes and the total have up to 9 decimals
          true  | 3 10/6 5000000000/4 5/8 9              | Divide the sizes and the total
          true  | 4 10/6 5/4 5/8 9                       | it declares 4 items and lists 3
          true  | 3 10/6 5/4 5/8 9/1 0 1                 | may be the wrong way round
          false | 3/0 6 5/1 4 5/2 8 9                    | it ends where the capacity should be
          false | 4/0 6 5/1 4 5/2 8 9/10                 | it declares 4 items and lists 3
          false | 2/0 6 5/1 4 5/10/2 8 9                 | more after the capacity
          false | a/n 2/c 10/z 11/1,6,5,1/2,4,5,1/-----  | its optimum z is 11, and the items that it marks with 1 add up to 10
          false | a/n 3/c 10/z 10/1,6,5,1/2,4,5,1        | it declares 3 items and lists 2
          true  | a/n 2/c 10/z 10/1,6,5,1/2,4,5,1/-----  | leave out --item-order
          false | c:9/begin data/0 6/5 4                  | a profit and no weight
          """)
  void aFaultIsNamed(boolean hasFlags, String text, String fault) {
    assertThatThrownBy(() -> read("file", text, hasFlags ? ZERO_ONE : NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fault);
  }

  /** The items are shown as profit:weight. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6 5/4 5/8 9        | 10 | 6:5 4:5 8:9
          1 1/4 5/8 9        | 10 | 1:1 4:5 8:9
          18 17/4 5/8 9      | 25 | 18:17 4:5 8:9
          2.5 90/4 5/8 9     | 25 | 2.5:90 4:5 8:9
          2 10/4 5/8 9       | 10 | 4:5 8:9
          2 10/4 5/8 9       | 12 | 4:5 8:9
          10 2/4 5/8 9       | 12 | 4:5 8:9
          2 9/4 5/8 9/0 1    | 12 | 4:5 8:9
          2 10/40 5/8 9      | 12 | 40:5 8:9
          3 10/4 5/8 9/1 1   | 10 | 4:5 8:9 1:1
          10 3/4 5/8 9/1 1   | 10 | 4:5 8:9 1:1
          """)
  void withATotalTheFirstLineIsAnItemUnlessItCountsTheOthers(String text, int total, String items) {
    assertThat(
            problem(read("file", text, ZERO_ONE.withTotal(BigDecimal.valueOf(total))))
                .items()
                .stream()
                .map(item -> (item.cost() + ":" + item.size()).replace(".0", ""))
                .collect(Collectors.joining(" ")))
        .isEqualTo(items);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 9/4 5/8 9    | 12 | may be the count and a capacity of 9, or an item
          10 2/10 5/8 9  | 12 | may be the count and a capacity of 10, or an item
          5 12/4 5/8 9   | 12 | may declare 5 items and a capacity of 12, and it lists 2
          5 19/4 5/8 9   | 12 | may declare 5 items and a capacity of 19, and it lists 2
          19 5/4 5/8 9   | 12 | may declare 5 items and a capacity of 19, and it lists 2
          """)
  void aFirstLineThatMayBeEitherStopsTheReading(String text, int total, String cause) {
    assertThatThrownBy(() -> read("file", text, ZERO_ONE.withTotal(BigDecimal.valueOf(total))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theCapacityAndTheTotalKeepTheirDecimals() {
    assertThat(problem(read("file", "2 10.5/4 5/8 9", ZERO_ONE)).total()).isEqualTo(105);
    ReadOptions finer = ZERO_ONE.withTotal(new BigDecimal("12.25"));
    assertThat(problem(read("file", "2 10/4 5/8 9", finer)).sizes()).containsExactly(500, 900);
  }

  @Test
  void conditionsNeverWidenOrLoseTheStockOfATable() {
    IntegerPartitionProblem problem =
        problem(read("file", "size,cost,max_count/10,10,1/5,6,9", NONE))
            .withTotal(30)
            .withConditions(Conditions.none().withMaxParts(9).withCount(10, 0, 7));

    assertThat(problem.items())
        .containsExactly(Item.of(10, 10).withCount(0, 1), Item.of(5, 6).withCount(0, 9));
  }
}
