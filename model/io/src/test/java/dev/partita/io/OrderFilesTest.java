package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.json.ProblemWriter;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PerGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Groups, minimum orders and set-up costs in tables and in problem files. */
class OrderFilesTest {
  private static final String BREAKS =
      "group,size,price,MOQ,Set-up cost\na,1,0.10,,4\na,1,0.05,100 pcs,4\n,10,0.7,,\n";
  private static final List<Item> ITEMS =
      List.of(
          Item.of(1, 0.1).withSetupCost(4).withGroup("a"),
          Item.of(1, 0.05).withMinOrder(100).withSetupCost(4).withGroup("a"),
          Item.of(10, 0.7));

  @TempDir Path folder;

  private static IntegerPartitionProblem problem(String text, String... flags) {
    return Read.of(text, flags).source().costs().orElseThrow().problem(120, size -> true);
  }

  @Test
  void aTermThatTheFirstRowsLackStaysWithItsRow() {
    String text = "group,size,price,min count,moq,setup\n,1,2,,,\n,2,3,4,,\n,3,4,,5,\na,4,5,,,6\n";
    assertThat(problem(text, "--per-group", "at-most-one").items())
        .containsExactly(
            Item.of(1, 2),
            Item.of(2, 3).withCount(4, Conditions.UNLIMITED),
            Item.of(3, 4).withMinOrder(5),
            Item.of(4, 5).withSetupCost(6).withGroup("a"));
    String required = "group,size,price,min count\na,1,2,1\nb,2,3,1\n";
    assertThat(problem(required, "--per-group", "at-most-one").items().groups()).hasSize(2);
  }

  @Test
  void aTableHasAllThree() {
    assertThat(problem(BREAKS, "--per-group", "at-most-one").items()).isEqualTo(ITEMS);
    assertThat(problem(BREAKS, "--per-group", "exactly-one").conditions().perGroup())
        .isEqualTo(PerGroup.EXACTLY_ONE);
    assertThat(problem(BREAKS, "--per-group", "any").items().groups()).isEmpty();
    assertThat(
            problem(
                    "size,price,least,delivery\n2,3,4,5\n",
                    "--min-order-column",
                    "least",
                    "--setup-cost-column",
                    "delivery")
                .items())
        .containsExactly(Item.of(2, 3).withMinOrder(4).withSetupCost(5));
    assertThat(
            problem(
                    "size,price,moq,setup\n2,3,4,5\n",
                    "--min-order-column",
                    "none",
                    "--setup-cost-column",
                    "none")
                .items())
        .containsExactly(Item.of(2, 3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          group,size,price;a,1,2                      | --per-group at-most-one, as with price breaks
          size,price,stock,moq;1,2,4,5                | is above the stock, which is 4
          size,price,fixed cost;1,2,-1                | is negative
          size,price,moq;1,2,2.5                      | line 2
          size,price,moq;1,2,$50                      | is an amount of money
          size,price,minimum order (kg);5,2,10        | a number of the row's own packs
          size,price,minimum order ($);5,2,10         | a number of the row's own packs
          size,price,minimum order value;5,2,10       | an amount of money must be converted
          size,price,setup cost (per unit);5,2,1      | paid once for each row
          size,setup cost;5,2                         | cost
          """)
  void aTableThatIsWrongOrMayMeanSomethingElseStops(String rows, String cause) {
    Read.refuses(rows.replace(';', '\n') + "\n", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          size,price;1,2                                  | needs a column of groups
          group,size,price;Guard,1,2;guard,2,3            | only in case, spaces
          group,size,price;a,1,2;,2,3;b,3,4;,4,5          | write the group on each of its rows
          group,size,price;a,1,2;-,2,3;-,3,4              | or stand for none
          group,size,price,min count;a,1,2,1;a,2,3,1      | two items have a least count
          """)
  void soDoGroupsThatAreInDoubt(String rows, String cause) {
    Read.refuses(rows.replace(';', '\n') + "\n", cause, "--per-group", "at-most-one");
  }

  @Test
  void bothKindsOfFileReadBackAndOnlyTheNewFieldsNeedFormatTwo() throws IOException {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(120, ITEMS)
            .withConditions(Conditions.none().withPerGroup(PerGroup.EXACTLY_ONE));
    DataFiles.writeCosts(folder.resolve("p.csv"), problem);
    assertThat(
            problem(Files.readString(folder.resolve("p.csv")), "--per-group", "exactly-one")
                .items())
        .isEqualTo(ITEMS);

    IntegerPartitionProblem limited =
        problem
            .withItems(
                List.of(
                    ITEMS.get(1),
                    ITEMS.get(2),
                    Item.of(3, Double.POSITIVE_INFINITY).withGroup("b")))
            .withConditions(problem.conditions().withCount(1, 0, 7));
    String line = ProblemWriter.line(limited, null);
    assertThat(line).startsWith("{\"formatVersion\":2");
    assertThat(problem(line).items()).isEqualTo(limited.items());
    assertThat(problem(line).conditions()).isEqualTo(limited.conditions());
    assertThat(problem(line, "--per-group", "any").conditions().perGroup()).isEqualTo(PerGroup.ANY);
    assertThat(ProblemWriter.line(problem.withItems(ITEMS.subList(2, 3)), null))
        .startsWith("{\"formatVersion\":1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              1 | "minOrder":2               | the field minOrder is not in format 1
              2 | "minOrder":5,"maxCount":4  | is above its maxCount of 4
              2 | "setupCost":-1             | cannot be negative
              2 | "group":"a"},{"size":2,"cost":3,"group":"a " | differ only in spaces
          2 | "group":3                  | group
          """)
  void aProblemFileNamesItsBadField(int version, String fields, String cause) {
    Read.refuses(
        "{\"formatVersion\":"
            + version
            + ",\"total\":9,\"items\":[{\"size\":1,\"cost\":2,"
            + fields
            + "}]}",
        cause);
  }
}
