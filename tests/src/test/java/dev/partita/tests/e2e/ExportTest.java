package dev.partita.tests.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.compare.Referee;
import dev.partita.compare.internal.family.InstanceFamily;
import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.write.WholeFile;
import dev.partita.problem.Conditions;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.SolveOptions;
import dev.partita.solvers.LpExport;
import dev.partita.solvers.Solvers;
import dev.partita.tests.Hadassah;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** An outside solver reads both formats and reaches the same cost. */
class ExportTest {
  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    IntegerPartitionProblem pools = Hadassah.problem(37);
    Map<String, IntToDoubleFunction> scenarios =
        Map.of("a", size -> 3 + 0.3 * size * size, "b", size -> 9 - 0.5 * size);
    IntegerPartitionProblem small = IntegerPartitionProblem.of(14, size -> 0);
    IntegerPartitionProblem values =
        IntegerPartitionProblem.of(100, Map.of(13, 14.0, 22, 25.0, 31, 36.0, 47, 53.0));
    Conditions knapsack = Conditions.none().withSense(Sense.AT_MOST).withMaximize(true);
    Conditions cover = Conditions.none().withSense(Sense.AT_LEAST);
    IntegerPartitionProblem items =
        IntegerPartitionProblem.of(
            20,
            List.of(
                Item.of(4, -3).withCount(0, 7),
                Item.of(4, 9).withCount(1, 9),
                Item.of(4, 11),
                Item.of(3, 2),
                Item.of(0, -2).withCount(0, 3)));
    IntegerPartitionProblem order =
        IntegerPartitionProblem.of(
            23,
            List.of(
                Item.of(4, 9).withGroup("a"),
                Item.of(4, 6).withMinOrder(7).withGroup("a"),
                Item.of(3, 5).withCount(0, 4).withSetupCost(4).withGroup("b"),
                Item.of(0, -1).withCount(0, 2).withGroup("b"),
                Item.of(5, 9).withSetupCost(8),
                Item.of(1, 4)));
    return Stream.of(
            order,
            order.withConditions(cover.withPerGroup(PerGroup.EXACTLY_ONE)),
            order.withConditions(cover.withMaxDistinctSizes(1)),
            order.withConditions(knapsack.withMaxParts(4)),
            items,
            items.withConditions(knapsack.withMinParts(6)),
            items.withConditions(cover.withMinParts(10)),
            items.withConditions(cover.withMaxDistinctSizes(1)),
            pools.withConditions(Conditions.none().withMinParts(6).withMaxParts(6)),
            IntegerPartitionProblem.of(
                8,
                List.of(
                    Item.of(4, 3), Item.of(0, 0).withCount(1, 2), Item.of(0, 0).withCount(0, 3))),
            pools,
            pools.withConditions(
                Conditions.none()
                    .withMaxParts(4)
                    .withCount(3, 1, 2)
                    .withCount(12, 0, 1)
                    .withMaxDistinctSizes(3)),
            InstanceFamily.NEGATIVE.generate(25, 1),
            small,
            IntegerPartitionProblem.of(6, 3, size -> size + 1)
                .withConditions(Conditions.none().withCount(2, 3, 3)),
            small.withScenarios(Scenarios.of(Scenarios.Criterion.WORST, scenarios)),
            small
                .withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, scenarios))
                .withConditions(Conditions.none().withMaxDistinctSizes(1)),
            values.withConditions(knapsack),
            values.withConditions(knapsack.withMaxParts(2)),
            values.withConditions(cover.withCount(31, 1, 1)),
            values.withConditions(cover.withMaxDistinctSizes(1)),
            values.withConditions(cover.withMaximize(true).withMaxParts(4).withCount(47, 0, 2)),
            small
                .withScenarios(Scenarios.of(Scenarios.Criterion.WORST, scenarios))
                .withConditions(knapsack),
            small
                .withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, scenarios))
                .withConditions(knapsack))
        .flatMap(
            problem ->
                Arrays.stream(Formulation.values())
                    .map(formulation -> Arguments.of(problem, formulation)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void glpsolAgrees(IntegerPartitionProblem problem, Formulation formulation) throws Exception {
    assertGlpsolAgrees(
        problem,
        LpExport.of(problem, Solvers.auto(), SolveOptions.defaults().withFormulation(formulation)));
    if (formulation == Formulation.COMPACT) {
      assertGlpsolAgrees(
          problem, LpExport.oneRow(problem, Solvers.auto(), SolveOptions.defaults()));
    }
  }

  @Test
  void oneRowDoesNotGrowWithTheTotal() throws Exception {
    Fields written =
        Launched.run(
                folder,
                "export -n 100001 --one-row -o lots.lp --json",
                Hadassah.ROOT.resolve("examples/lot-sizes.csv"))
            .json();

    assertThat(List.of(written.whole("rows"), written.whole("columns"))).containsExactly(1L, 7L);
    assertThat(Files.readString(folder.resolve("lots.lp"))).contains("100 count_100 = 100001");
  }

  @Test
  void theGlpkExamplePassesTheCrosscheck() throws Exception {
    Launched.tool("glpsol");
    String solver =
        "glpk='"
            + Launched.tool("python3")
            + "' '"
            + Hadassah.ROOT.resolve("examples/glpk_solver.py")
            + "'";

    Launched run =
        Launched.run(
            folder,
            "crosscheck --instances 150 --backends glpk --tolerance 1e-6 --json --solver",
            solver);

    assertThat(run.exit()).as(run.out()).isZero();
    assertThat(run.json().whole("answered")).isGreaterThan(50);
  }

  private void assertGlpsolAgrees(IntegerPartitionProblem problem, LpExport export)
      throws Exception {
    Path glpsol = Launched.tool("glpsol");
    WholeFile.write(folder.resolve("freemps"), export::writeMps);
    WholeFile.write(folder.resolve("lp"), export::writeLp);
    for (String format : List.of("freemps", "lp")) {
      Launched run =
          Launched.run(Launched.command(folder, glpsol, "--" + format, format, "-o", "solution"));
      assertThat(run.exit()).as(run.out()).isZero();
      String solution = Files.readString(folder.resolve("solution"));
      Matcher cost = Pattern.compile("OPTIMAL\\s+Objective:\\s+cost = (\\S+)").matcher(solution);
      assertThat(cost.find()).as(solution).isTrue();
      boolean negated = Files.readString(folder.resolve(format)).contains("minus the values");
      // glpsol prints ten digits.
      assertThat((negated ? -1 : 1) * Double.parseDouble(cost.group(1)))
          .isCloseTo(Referee.solve(problem).orElseThrow().orElseThrow().cost(), within(1e-8));
      assertThat(solution).contains("count_");
    }
  }

  private static final String DOMINATED = "size,cost\n1,1\n2,2.5\n3,3.5\n4,3\n13,-50\n";

  @Test
  void anLpStaysRightUnderTheUsersOwnRows() throws Exception {
    Files.writeString(folder.resolve("c.csv"), DOMINATED);
    assertThat(
            Launched.run(folder, "export c.csv -n 12 -o c.lp --json")
                .json()
                .numbers("droppedSizes"))
        .isEmpty();
    Files.writeString(
        folder.resolve("mine.lp"),
        Files.readString(folder.resolve("c.lp"))
            .replace(
                "Subject To\n",
                "Subject To\n fours: count_4 - count_13 <= 2\n ones: count_1 <= 1\n")
            .replace("End\n", "General\n count_1 count_2 count_3 count_4\nEnd\n"));
    Launched.run(
        Launched.command(folder, Launched.tool("glpsol"), "--lp", "mine.lp", "-o", "solution"));
    assertThat(Files.readString(folder.resolve("solution")))
        .contains("INTEGER OPTIMAL", "cost = 10.5 ");
  }

  @Test
  void presolveNamesWhatItDropsInFilesThatStillRead() throws Exception {
    Files.writeString(folder.resolve("c.csv"), DOMINATED);
    for (String format : List.of("mps", "lp")) {
      Launched run = Launched.run(folder, "export c.csv -n 12 --presolve --json -o c." + format);
      assertThat(run.json().numbers("droppedSizes")).containsExactly(2, 3);
      assertThat(run.err()).contains("left out 2 dominated sizes: 2 and 3.");
      assertThat(Files.readString(folder.resolve("c." + format)))
          .contains(" 2 3\n")
          .doesNotContain("count_2");
      Launched.run(
          Launched.command(
              folder,
              Launched.tool("glpsol"),
              format.equals("lp") ? "--lp" : "--freemps",
              "c." + format,
              "-o",
              format));
      assertThat(Files.readString(folder.resolve(format))).contains("cost = 9 ");
    }
  }

  @Test
  void whereOnlyThePresolvedLpFitsItIsWrittenAndSaysSo() throws Exception {
    for (String flag : List.of("--json", "--no-presolve")) {
      ProcessBuilder builder =
          Launched.partita(folder, "export --prevalence 2% -n 700 -o c.lp " + flag);
      builder.environment().put("JAVA_OPTS", "-Xmx64m");
      // A small heap is tested with the collector that a user gets.
      builder.environment().remove("JAVA_TOOL_OPTIONS");
      Launched run = Launched.run(builder);
      if (flag.equals("--json")) {
        assertThat(run.err()).contains("with every size is too large", "to 700.");
        assertThat(run.json().numbers("droppedSizes")).contains(700).doesNotContain(8);
        assertThat(Files.readString(folder.resolve("c.lp")))
            .contains("left out these dominated sizes");
      } else {
        assertThat(run.exit()).isEqualTo(4);
      }
    }
  }

  /**
   * CBC guesses the fixed format from where a field starts, which depends on the names' lengths.
   */
  @Test
  void cbcReadsAnMpsFileWhateverTheLengthOfASize() throws Exception {
    Path cbc = Launched.tool("cbc");
    for (int unit = 1; unit <= 10_000_000; unit *= 10) {
      IntegerPartitionProblem problem =
          IntegerPartitionProblem.of(70L * unit, Map.of(10 * unit, 5.0, 25 * unit, 11.0));
      WholeFile.write(
          folder.resolve("p.mps"),
          LpExport.of(problem, Solvers.auto(), SolveOptions.defaults())::writeMps);
      assertThat(Launched.run(Launched.command(folder, cbc, "p.mps", "solve")).out())
          .contains("read with 0 errors")
          .containsPattern("objective (value )?32\\b");
    }
  }
}
