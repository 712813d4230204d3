package dev.partita.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerProtocolTest {
  private static final Item PAIR = Item.of(2, 3);
  private static final Conditions NONE = Conditions.none();

  private static IntegerPartitionProblem with(Item item) {
    return IntegerPartitionProblem.of(9, List.of(Item.of(1, 2), item));
  }

  private static IntegerPartitionProblem with(Scenarios.Criterion criterion, double cost) {
    Map<String, IntToDoubleFunction> costs =
        new TreeMap<>(Map.of("scenario 1", size -> size + 1, "scenario 2", size -> cost * size));
    return with(PAIR).withScenarios(Scenarios.of(criterion, costs));
  }

  /** All that decides a problem's answers. */
  private static List<Object> terms(IntegerPartitionProblem problem) {
    return List.of(
        problem.total(),
        List.copyOf(problem.items()),
        problem.conditions(),
        problem
            .scenarios()
            .map(all -> all.criterion() + " " + all.costs("scenario 2").applyAsDouble(2)));
  }

  @Test
  void everyTermOfAProblemReachesTheWorker(@TempDir Path folder) throws IOException {
    Scenarios.Criterion[] criteria = Scenarios.Criterion.values();
    List<IntegerPartitionProblem> problems =
        List.of(
            with(PAIR),
            with(PAIR).withTotal(10),
            with(Item.of(3, 3)),
            with(Item.of(2, 4)),
            with(PAIR.withCount(0, 3)),
            with(PAIR.withCount(1, 3)),
            with(PAIR.withName("named")),
            with(PAIR.withMinOrder(2)),
            with(PAIR.withSetupCost(2)),
            with(PAIR.withGroup("group 0")),
            with(PAIR.withGroup("group 0")).withConditions(NONE.withPerGroup(PerGroup.EXACTLY_ONE)),
            with(PAIR).withConditions(NONE.withSense(Sense.AT_MOST)),
            with(PAIR).withConditions(NONE.withMaximize(true)),
            with(PAIR).withConditions(NONE.withFewestParts(true)),
            with(PAIR).withConditions(NONE.withTop(2)),
            with(PAIR).withConditions(NONE.withMinParts(2)),
            with(PAIR).withConditions(NONE.withMaxParts(7)),
            with(PAIR).withConditions(NONE.withMaxDistinctSizes(1)),
            with(PAIR).withConditions(NONE.withCount(2, 1, 3)),
            with(criteria[0], 1),
            with(criteria[0], 2),
            with(criteria[1], 2));
    double[] ends = new double[problems.size()];
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("problems").toFile(), "rw")) {
      for (int i = 0; i < ends.length; i++) {
        file.write(WorkerProtocol.bytes(problems.get(i)));
        ends[i] = (double) file.length();
      }
      assertThat(WorkerProtocol.problems(file, ends).stream().map(WorkerProtocolTest::terms))
          .containsExactlyElementsOf(problems.stream().map(WorkerProtocolTest::terms).toList());
    }
  }
}
