package dev.partita.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.bench.BenchmarkCase;
import dev.partita.compare.internal.family.PisingerClasses;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.ItemOrder;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Solution;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public 0/1 instances, with the optima that their authors or other solvers give. */
class PublicKnapsacksTest {
  @ParameterizedTest
  @CsvSource({
    "00Uncorrelated_n00050_R01000_s000.kp, true, 20995",
    "04AlmostStronglyCorrelated_n01000_R10000_s000.kp, true, 3161955",
    "f1_l-d_kp_10_269, true, 295",
    "input_random_10_100_10.txt, true, 147",
    "knapPI_1_100_1000_1, true, 9147",
    "ks_1000_0, true, 109899",
    "knapPI_15_1000_1000_50.csv, false, 253860",
    "n_400_c_1000000_g_2_f_0.1_eps_0.001_s_100.in, false, 503313"
  })
  void theOptimumIsThePublishedOne(String name, boolean isBare, double profit) {
    ReadOptions options =
        isBare
            ? ReadOptions.defaults().withItemOrder(ItemOrder.PROFIT_WEIGHT).withMaxCount(1)
            : ReadOptions.defaults();
    CostTable table =
        DataFiles.read(Hadassah.data("knapsack/" + name), options).costs().orElseThrow();

    assertThat(
            Solvers.auto()
                .solve(table.problem(table.defaultTotal(), size -> true))
                .orElseThrow()
                .cost())
        .isEqualTo(profit);
  }

  @Test
  void aFileOfAHundredInstancesIsAWorkload() throws IOException {
    List<BenchmarkCase> cases =
        BenchmarkCase.readAll(Hadassah.data("knapsack/knapPI_15_20_1000.csv"));

    assertThat(
            cases.stream()
                .map(
                    each ->
                        "z " + (long) Solvers.auto().solve(each.problem()).orElseThrow().cost()))
        .hasSize(100)
        .isEqualTo(
            Files.readAllLines(Hadassah.data("knapsack/knapPI_15_20_1000.csv")).stream()
                .filter(line -> line.startsWith("z "))
                .toList());
  }

  /** {@code -Dstride=1} checks all 31,800. */
  @Test
  void pisingersInstancesHaveTheirPublishedOptima() throws IOException {
    List<String> lines = Files.readAllLines(Hadassah.data("knapsack/pisinger-optima.txt"));
    for (int i = 0; i < lines.size(); i += Integer.getInteger("stride", 101)) {
      String[] words = lines.get(i).split(" ", -1);
      IntegerPartitionProblem problem = PisingerClasses.named(words[0]);
      Solution best = Solvers.auto().solve(problem).orElseThrow().ranked().get(0);

      assertThat(best.cost()).as(words[0]).isEqualTo(Double.parseDouble(words[1]));
      assertThat(best.exactCost().doubleValue()).as(words[0]).isEqualTo(best.cost());
      assertThat(best.partition().total()).as(words[0]).isLessThanOrEqualTo(problem.total());
      assertThat(best.uses()).as(words[0]).allMatch(use -> use.count() == 1);
    }
  }
}
