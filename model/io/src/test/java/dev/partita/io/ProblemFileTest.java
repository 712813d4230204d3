package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.ProblemLines;
import dev.partita.io.internal.json.ProblemWriter;
import dev.partita.io.source.InputException;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFileTest {
  /** Format 1, as the manual shows it. */
  private static final String ORDER =
      """
      {"formatVersion": 1, "name": "order-17", "total": 59, "sense": "at-least", "maxParts": 2,
       "items": [{"size": 12, "cost": 39, "maxCount": 3, "name": "A12"}, {"size": 60, "cost": 186}]}
      """;

  @TempDir Path folder;

  /** Everything about a problem, with each cost's bits. */
  private static List<Object> facts(IntegerPartitionProblem problem) {
    Function<IntToDoubleFunction, Object> bits =
        cost ->
            Arrays.stream(problem.sizes())
                .mapToObj(size -> size + "=" + Double.toHexString(cost.applyAsDouble(size)))
                .toList();
    return List.of(
        problem.total(),
        problem.conditions().withCounts(Map.of()),
        problem.items().narrowedBy(problem.conditions()).stream().toList(),
        bits.apply(problem::cost),
        problem
            .scenarios()
            .map(
                all ->
                    List.of(
                        all.criterion(),
                        all.names(),
                        all.names().stream().map(all::costs).map(bits).toList())));
  }

  private static double cost(SplittableRandom random) {
    double any = Double.longBitsToDouble(random.nextLong());
    return List.of(
            -0.0,
            0.1,
            1e15,
            Double.MIN_VALUE,
            (double) random.nextInt(99),
            Double.isFinite(any) ? any : 0)
        .get(random.nextInt(6));
  }

  private static IntegerPartitionProblem draw(SplittableRandom random) {
    int[] sizes =
        random
            .ints(1, random.nextBoolean() ? 12 : Integer.MAX_VALUE)
            .distinct()
            .limit(random.nextInt(6))
            .toArray();
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            random.nextLong(1L << random.nextInt(62)), sizes, size -> cost(random));
    if (random.nextInt(3) == 0) {
      Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>();
      List.of("busy \"\u00E9\"\n", "calm").forEach(name -> costs.put(name, size -> cost(random)));
      problem =
          problem.withScenarios(
              Scenarios.of(
                  random.nextBoolean() ? Scenarios.Criterion.WORST : Scenarios.Criterion.REGRET,
                  costs));
    }
    Conditions conditions =
        Conditions.none()
            .withMaxParts(random.nextInt(1, 9))
            .withSense(List.of(Sense.values()).get(random.nextInt(3)))
            .withMaximize(random.nextBoolean())
            .withMaxDistinctSizes(random.nextBoolean() ? 2 : Conditions.UNLIMITED)
            .withFewestParts(random.nextBoolean())
            .withTop(random.nextInt(1, 3));
    // Some of these sizes have no cost.
    return problem.withConditions(
        conditions.withCount(
            random.nextInt(1, 12),
            random.nextInt(3),
            random.nextBoolean() ? 5 : Conditions.UNLIMITED));
  }

  private static List<ProblemLines.Line> lines(byte[] text) throws IOException {
    ProblemLines lines = new ProblemLines(new ByteArrayInputStream(text), null);
    List<ProblemLines.Line> all = new ArrayList<>();
    for (ProblemLines.Line line = lines.next(); line != null; line = lines.next()) {
      all.add(line);
    }
    return all;
  }

  private IntegerPartitionProblem read(byte[] text) throws IOException {
    return DataFiles.readProblem(Files.write(folder.resolve("p.json"), text));
  }

  @Test
  void anyProblemReadsBackExactlyFromAFileAndFromALine() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path file = folder.resolve("p.json");
    for (int i = 0; i < 500; i++) {
      IntegerPartitionProblem problem = draw(random);
      DataFiles.writeProblem(file, problem);

      assertThat(facts(DataFiles.readProblem(file))).isEqualTo(facts(problem));
      assertThat(lines(ProblemWriter.line(problem, "a\nb").getBytes(StandardCharsets.UTF_8)))
          .singleElement()
          .satisfies(
              line -> {
                assertThat(facts(line.problem().problem())).isEqualTo(facts(problem));
                assertThat(line.problem().name()).hasValue("a\nb");
              });
    }
  }

  @Test
  void formatOneOpensInAnyUsualEncoding() throws IOException {
    for (byte[] text :
        List.of(
            ORDER.getBytes(StandardCharsets.UTF_8),
            ("\uFEFF" + ORDER.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8),
            ORDER.getBytes(StandardCharsets.UTF_16))) {
      assertThat(read(text))
          .hasToString(
              "total 59 from {(A12 of size 12 at 39, 0 to 3), (size 60 at 186)}; at least the"
                  + " total; at most 2 parts");
    }
  }

  @Test
  void oneLineMayBeLongerThanATablesLine() throws IOException {
    assertThat(
            read(ProblemWriter.line(IntegerPartitionProblem.of(200_000, size -> size), null)
                    .getBytes(StandardCharsets.UTF_8))
                .sizes())
        .hasSize(200_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          "maxParts": 2       | "maxPart": 2        | line 1: the field maxPart is unknown
          "maxParts": 2       | "maxParts": 0       | line 1: the field maxParts is 0; it must be a whole number from 1
          "maxParts": 2       | "minParts": -2      | the field minParts is -2
          "maxParts": 2       | "total": 60         | the field total is given twice
          "maxParts": 2       | "robust": "worst"   | robust needs the field scenarios
          "total": 59,        | ~~                  | the field total is missing
          59                  | 59.5                | the field total is 59.5
          59                  | 1e999999999         | the field total is 1E+999999999
          59                  | 9223372036854775808 | the field total is 9223372036854775808
          "at-least"          | "least"             | it must be one of exactly, at-most, at-least
          "formatVersion": 1  | "formatVersion": 3  | use a newer Partita
          "cost": 39          | "cost": "39"        | line 2: the field items[0].cost is "39"; it must be a number
          "cost": 39          | "cost": null        | the field items[0].cost is missing
          "cost": 39          | "cost": 1e999       | within the range of a double
          "cost": 39          | "cost": 1e-999      | within the range of a double
          "cost": 39          | "costs": [39]       | the field items[0].costs must have one cost for each name
          "cost": 39          | "cost": [[[[39]]]]  | the field items[0].cost is a list
          "maxCount": 3       | "stock": 3          | the field items[0].stock is unknown
          "name": "A12"       | "minCount": 4       | items[0].minCount is 4, which is above its maxCount of 3
          "size": 60          | "size": 0           | items[1].size is 0, so it needs a cost and a maxCount
          186}]}              | 186}]               | the JSON ends too soon
          186}]}              | 186}]} {"total": 1, "items": []} | a second problem starts here
          """)
  void aFaultIsNamedWithItsLineAndField(String from, String to, String fault) {
    assertThatThrownBy(() -> read(ORDER.replace(from, to).getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void aTextPastTheLimitIsRefused() {
    assertThatThrownBy(
            () ->
                read(
                    ORDER
                        .replace("order-17", "x".repeat(100_000))
                        .getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("more than 1000 characters");
  }

  @Test
  void aDamagedLineIsReadAsWhatItSaysOrRefusedAndSpoilsNoOther() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    byte[] alphabet = "{}[]\",:.-eE019 ntf\\\0\u00FF\u00C3".getBytes(StandardCharsets.ISO_8859_1);
    int refused = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] bad = ProblemWriter.line(draw(random), "p").strip().getBytes(StandardCharsets.UTF_8);
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        bad[random.nextInt(bad.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      text.write(bad, 0, random.nextInt(9) == 0 ? random.nextInt(2, bad.length) : bad.length);
      String first = text.toString(StandardCharsets.UTF_8);
      text.writeBytes("\n\n{\"total\": 7, \"items\": []}".getBytes(StandardCharsets.UTF_8));

      List<ProblemLines.Line> lines = lines(text.toByteArray());

      assertThat(lines).as(first).extracting(ProblemLines.Line::number).containsExactly(1L, 3L);
      assertThat(lines.get(1).problem().problem().total()).isEqualTo(7);
      if (lines.get(0).problem() == null) {
        refused++;
        assertThat(lines.get(0).fault()).as(first).isNotBlank().doesNotContain("Exception", "null");
      } else {
        assertThat(lines.get(0).problem().problem().total())
            .as(first)
            .isEqualTo(Fields.parse(first).whole("total"));
      }
    }
    assertThat(refused).isBetween(15_000, 19_900);
  }

  @Test
  void aLimitThatSeveralItemsShareIsKeptInFormatTwo() throws IOException {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(10, List.of(Item.of(5, 1), Item.of(5, 2), Item.of(2, 1)))
            .withConditions(
                Conditions.none().withCount(5, 0, 1).withCount(2, 1, Conditions.UNLIMITED));
    Path file = folder.resolve("shared.json");
    DataFiles.writeProblem(file, problem);
    String text = Files.readString(file);

    assertThat(text)
        .startsWith("{\"formatVersion\":2,")
        .contains("[{\"size\":2,\"minCount\":1},{\"size\":5,\"minCount\":0,\"maxCount\":1}]");
    assertThat(DataFiles.readProblem(file).conditions()).isEqualTo(problem.conditions());
    assertThat(DataFiles.readProblem(file).items()).isEqualTo(problem.items());
    Map.of(
            text.replace("Version\":2", "Version\":1"), "not in format 1",
            text.replace("{\"size\":2,\"minCount", "{\"size\":5,\"minCount"),
                "counts[1].size repeats an earlier one",
            text.replace("\"minCount\":0", "\"minCount\":2"),
                "counts[1].minCount is 2, which is above")
        .forEach(
            (bad, fault) ->
                assertThatThrownBy(() -> DataFiles.readProblem(Files.writeString(file, bad)))
                    .hasMessageContaining(fault));
    assertThatThrownBy(() -> DataFiles.writeCosts(folder.resolve("a.csv"), problem))
        .hasMessageContaining("write a .json file");
  }

  @Test
  void namesKeepTheirPlacesAmongThousandsOfItemsWithout() throws IOException {
    List<Item> items =
        IntStream.range(0, 5_000)
            .mapToObj(
                i ->
                    Item.of(i + 1, 1)
                        .withName(i > 1_500 && i % 1_024 < 3 && i < 4_000 ? "n" + i : ""))
            .toList();
    assertThat(
            read(ProblemWriter.line(IntegerPartitionProblem.of(9, items), null)
                    .getBytes(StandardCharsets.UTF_8))
                .items())
        .isEqualTo(items);
  }

  @Test
  void aNumberIsReadAsItIsWrittenAndNoValueCanFillTheHeap() throws IOException {
    IntegerPartitionProblem problem =
        read(
            "{\"total\": 9007199254740993.0, \"items\": [{\"size\": 1e0, \"cost\": -0.0}]}"
                .getBytes(StandardCharsets.UTF_8));
    assertThat(problem.total()).isEqualTo(9_007_199_254_740_993L);
    assertThat(problem.items()).containsExactly(Item.of(1, -0.0));
    for (String value :
        List.of(
            "[" + "1,".repeat(200_000), "[" + "{\"a\":1},".repeat(200_000), "[".repeat(200_000))) {
      assertThatThrownBy(() -> read(("{\"total\": " + value).getBytes(StandardCharsets.UTF_8)))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("the field total", "more than");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'counts':[{'size':1,'max':2}], 'items':[] | counts[0].max is unknown
          'items':[{'size':1,'cost':1},{'size':1,'forbidden':true}] | both forbids size 1 and gives it a cost
          'robust':'worst', 'scenarios':['a','a'], 'items':[] | repeats a name
          'robust':'worst', 'scenarios':['a'], 'items':[{'size':1,'costs':[1]},{'size':1,'costs':[2]}] | repeats a size
          """)
  void fieldsThatContradictEachOtherAreRefused(String fields, String fault) {
    Read.refuses(("{'total':3, " + fields + "}").replace('\'', '"'), fault);
  }
}
