package dev.partita.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.compare.internal.referee.GuardedSolve;
import dev.partita.network.Network;
import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Progress;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ComparisonTest {
  private static final IntegerPartitionProblem FOUR =
      IntegerPartitionProblem.of(4, Map.of(1, 1.5, 2, 2.0, 4, 4.0));

  private static List<String> faults(IntegerPartitionProblem problem, Fake solver) {
    return Comparison.of(problem, List.of(solver)).faults();
  }

  private static Fake claiming(Partition partition, double cost) {
    return new Fake(
        "x",
        problem -> new SolveResult.Optimal(List.of(new Solution(partition, cost)), Effort.NONE));
  }

  @Test
  void differentPartitionsOfEqualCostAgree() {
    Comparison comparison =
        Comparison.of(
            FOUR, List.of(Fake.giving("a", Partition.of(4)), Fake.giving("b", Partition.of(2, 2))));
    assertThat(comparison.verdict()).isEqualTo(Comparison.Verdict.AGREE);
    assertThat(comparison.entries()).allSatisfy(entry -> assertThat(entry.gap()).hasValue(0));
  }

  @Test
  void everyKindOfWrongAnswerIsCaught() {
    assertThat(faults(FOUR, Fake.giving("x", Partition.of(2, 1, 1))))
        .containsExactly("x: 2 + 2 x 1 costs 1.0 more than 4");
    assertThat(faults(FOUR, Fake.giving("x", Partition.of(2))))
        .containsExactly("x: 2 adds up to 2, not 4");
    assertThat(faults(FOUR, claiming(Partition.of(3, 1), 0)))
        .containsExactly("x: 3 + 1 uses a forbidden size");
    assertThat(faults(FOUR, claiming(Partition.of(4), 3.9)))
        .containsExactly("x: reports a cost of 3.9 for 4, which costs 4.0");
    assertThat(faults(FOUR, claiming(Partition.of(4), Double.NaN))).hasSize(1);
    assertThat(faults(FOUR, new Fake("x", problem -> new SolveResult.Infeasible("", Effort.NONE))))
        .containsExactly("x: says infeasible, but 4 is feasible");
    assertThat(
            faults(
                FOUR.withConditions(Conditions.none().withMaxParts(1)),
                Fake.giving("x", Partition.of(2, 2))))
        .containsExactly("x: 2 x 2 breaks a limit");
    assertThat(
            faults(
                FOUR.withConditions(Conditions.none().withFewestParts(true)),
                Fake.giving("x", Partition.of(2, 2))))
        .containsExactly("x: 2 x 2 has more parts than 4, which costs no more");
    assertThat(
            faults(
                FOUR.withConditions(Conditions.none().withFewestParts(true)),
                Fake.giving("x", Partition.of(4))))
        .isEmpty();
    IntegerPartitionProblem two = FOUR.withConditions(Conditions.none().withTop(2));
    assertThat(faults(two, Fake.giving("x", Partition.of(4))))
        .containsExactly("x: its ranking has the length 1, and the right one has 2");
    assertThat(faults(two, Fake.giving("x", Partition.of(4), Partition.of(4))))
        .containsExactly("x: repeats an answer in its ranking");
    assertThat(faults(two, Fake.giving("x", Partition.of(4), Partition.of(2, 1, 1))))
        .containsExactly("x: at rank 2, 2 + 2 x 1 costs 1.0 more than 2 x 2");
  }

  @Test
  void theToleranceIsOnePartInATrillionOfTheLargerMagnitude() {
    Fake one = Fake.giving("x", Partition.of(3));
    assertThat(faults(IntegerPartitionProblem.of(3, Map.of(1, 1.0, 3, 3 + 2.9e-12)), one))
        .isEmpty();
    assertThat(faults(IntegerPartitionProblem.of(3, Map.of(1, 1.0, 3, 3 + 3.1e-12)), one))
        .hasSize(1);
    assertThat(faults(IntegerPartitionProblem.of(3, Map.of(1, 1e6, 2, -1e6, 3, 1.9e-6)), one))
        .isEmpty();
    assertThat(faults(IntegerPartitionProblem.of(3, Map.of(1, 1e6, 2, -1e6, 3, 2.1e-6)), one))
        .hasSize(1);
  }

  @Test
  void anAnswerInHandTakesTheRefereeFurtherButIsNotTrusted() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            5_012_345, IntStream.range(50_000, 60_000).toArray(), size -> -(size + 5.0));
    Partition best = Partition.ofCounts(Map.of(50_000, 98L, 59_999, 1L, 52_346, 1L));
    Comparison right = Comparison.of(problem, List.of(Fake.giving("right", best)));
    assertThat(right.refereed()).isTrue();
    assertThat(right.verdict()).isEqualTo(Comparison.Verdict.AGREE);

    IntegerPartitionProblem lots =
        IntegerPartitionProblem.of(1_000_000_007, Map.of(1, 5.0, 7, 22.0, 10, 30.0));
    Partition greedy = Partition.ofCounts(Map.of(10, 100_000_000L, 1, 7L));
    assertThat(Comparison.of(lots, List.of(Fake.giving("greedy", greedy))).entries().get(0).gap())
        .hasValue(13);
  }

  @Test
  void beyondTheRefereeBackendsCheckEachOther() {
    IntegerPartitionProblem large = Fake.beyondTheReferee();
    Fake right = Fake.giving("right", Partition.of(300_000));
    assertThat(Comparison.of(large, List.of(right)).verdict())
        .isEqualTo(Comparison.Verdict.INCONCLUSIVE);
    assertThat(
            Comparison.of(large, List.of(right, Fake.giving("same", Partition.of(300_000))))
                .verdict())
        .isEqualTo(Comparison.Verdict.AGREE);
    Comparison comparison =
        Comparison.of(
            large,
            List.of(
                Fake.giving("worse", Partition.of(150_000, 150_000)),
                claiming(Partition.of(1), 0),
                right));
    assertThat(comparison.refereed()).isFalse();
    assertThat(comparison.entries())
        .extracting(entry -> entry.fault().isPresent())
        .containsExactly(true, true, false);
    assertThat(comparison.entries().get(0).gap()).hasValue(1);
    assertThat(comparison.entries().get(1).gap()).isEmpty();
  }

  @Test
  @Timeout(30)
  void backendsThatThrowHangOrLackAFeatureAreContained() {
    Fake hanging =
        new Fake(
            "hangs",
            problem -> {
              while (!Thread.interrupted()) {
                LockSupport.park();
              }
              return null;
            });
    Comparison comparison =
        Comparison.of(
            FOUR.withConditions(Conditions.none().withMaxParts(1)),
            List.of(
                new Fake(
                    "throws",
                    problem -> {
                      throw new IllegalStateException("boom");
                    }),
                hanging,
                new Fake("ignores", Fake.giving("", Partition.of(2, 2)).answer(), Set.of())),
            SolveOptions.defaults().withTimeLimit(Duration.ofMillis(50)),
            name -> {});
    assertThat(comparison.entries())
        .extracting(entry -> entry.result().status())
        .containsExactly(Status.FAILED, Status.TIME_LIMIT, Status.UNSUPPORTED);
    assertThat(comparison.verdict()).isEqualTo(Comparison.Verdict.INCONCLUSIVE);
  }

  @Test
  void pathsAreJudgedToo() {
    Network network =
        new Network() {
          @Override
          public int nodes() {
            return 3;
          }

          @Override
          public long position(int node) {
            return node;
          }

          @Override
          public void arcsFrom(int node, ArcVisitor visitor) {
            IntStream.range(node + 1, 3)
                .forEach(head -> visitor.arc(head, (head - node) * (head - node)));
          }
        };
    assertThat(
            new PathJudge(network)
                .faults(
                    new TreeMap<>(
                        Map.of(
                            "a",
                            new int[] {0, 1, 2},
                            "b",
                            new int[] {0, 2},
                            "c",
                            new int[0],
                            "d",
                            new int[] {0, 0, 2}))))
        .containsExactly(
            "b: its path costs 2.0 more than the best",
            "c: says infeasible, but there is a path",
            "d: gave no path from source to sink");
    assertThat(new PathJudge(network).faults(Map.of("b", new int[] {0, 2}))).hasSize(1);
  }

  @Test
  void regretThatCannotBeValuedIsNeverCalledAgreed() {
    IntegerPartitionProblem large =
        Fake.beyondTheReferee()
            .withScenarios(Scenarios.of(Scenarios.Criterion.REGRET, Map.of("only", size -> 1)));
    assertThat(
            Comparison.of(
                    large,
                    List.of(
                        claiming(Partition.of(300_000), 0),
                        Fake.giving("other", Partition.of(1, 299_999))))
                .verdict())
        .isEqualTo(Comparison.Verdict.INCONCLUSIVE);
  }

  @Test
  void anInvalidAnswerIsNotTheStandardForOthers() {
    IntegerPartitionProblem large = IntegerPartitionProblem.of(300_000, size -> size);
    assertThat(
            Comparison.of(
                    large,
                    List.of(
                        Fake.giving("short", Partition.of(1)),
                        Fake.giving("right", Partition.of(300_000))))
                .faults())
        .containsExactly("short: 1 adds up to 1, not 300000");
  }

  @Test
  void aBackendsOwnOverflowIsItsFailureWhateverItSays() {
    PartitionSolver careless =
        new PartitionSolver() {
          @Override
          public String name() {
            return "careless";
          }

          @Override
          public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
            throw new ArithmeticException("my table overflows a double");
          }
        };
    assertThat(
            GuardedSolve.solve(
                    careless, IntegerPartitionProblem.of(3, size -> 1), SolveOptions.defaults())
                .status())
        .isEqualTo(Status.FAILED);
  }

  @Test
  void everyRankMustBreakItsTieByTheFewestParts() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(4, Map.of(1, 1.0, 2, 2.0, 4, 4.0))
            .withConditions(Conditions.none().withTop(2).withFewestParts(true));
    Fake wrong = Fake.giving("wrong", Partition.of(4), Partition.of(1, 1, 1, 1));
    Fake right = Fake.giving("right", Partition.of(4), Partition.of(2, 2));
    assertThat(Comparison.of(problem, List.of(wrong, right)).faults())
        .containsExactly("wrong: at rank 2, 4 x 1 has more parts than 2 x 2, which costs no more");
  }

  @Test
  void theVerdictSaysWhichRefereeRuled() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(1_000_000_000_007L, Map.of(1, 4.5, 6, 21.0, 25, 78.0));
    assertThat(Comparison.judging(problem, Map.of(), any -> PartitionSolver.TOLERANCE).refereedBy())
        .contains(Referee.Method.EXHAUSTIVE);
    assertThat(
            Comparison.judging(
                    problem.withConditions(Conditions.none().withTop(2)),
                    Map.of(),
                    any -> PartitionSolver.TOLERANCE)
                .refereedBy())
        .contains(Referee.Method.BOUNDED);
  }

  @Test
  void aWrongIncumbentOrABoundPastTheOptimumIsAWrongAnswer() {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(6, Map.of(2, 3.0, 3, 4.0));
    Solution good = new Solution(Partition.of(2, 2, 2), 9);
    Map<String, SolveResult> reports = new LinkedHashMap<>();
    BiConsumer<String, Progress> cutShort =
        (name, progress) ->
            reports.put(
                name, new SolveResult.NoAnswer(Status.TIME_LIMIT, "", progress, Effort.NONE));
    cutShort.accept("right", Progress.NONE.withIncumbent(good).withBound(8));
    cutShort.accept("short", Progress.NONE.withIncumbent(new Solution(Partition.of(2, 3), 7)));
    cutShort.accept("cheap", Progress.NONE.withIncumbent(new Solution(good.partition(), 8)));
    cutShort.accept("bold", Progress.NONE.withIncumbent(good).withBound(8.001));

    assertThat(Comparison.judging(problem, reports, name -> PartitionSolver.TOLERANCE).faults())
        .containsExactly(
            "short: its incumbent 3 + 2 adds up to 5, not 6",
            "cheap: reports a cost of 8.0 for 3 x 2, which costs 9.0",
            "bold: gives a bound of 8.001, but 2 x 3 reaches 8.0");
    assertThat(
            Comparison.judging(
                    problem.withConditions(Conditions.none().withMaximize(true)),
                    Map.of("low", reports.get("right")),
                    name -> 0)
                .faults())
        .containsExactly("low: gives a bound of 8.0, but 3 x 2 reaches 9.0");
  }

  @Test
  void aRankingIsJudgedByItsItems() {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(
            5,
            new int[] {5, 5, 4, 4},
            new double[] {10, 9, 1, 1},
            new long[] {1, 1, 1, 1},
            Conditions.none().withSense(Sense.AT_MOST).withMaximize(true).withTop(4));
    Map<String, SolveResult> results = new LinkedHashMap<>();
    Map.of(
            "right",
            "1000 0100 0001 0000",
            "merged",
            "1000 0010 0000",
            "twice",
            "1000 0100 0010 0001",
            "swapped",
            "0100 1000 0010 0000")
        .forEach(
            (name, ranks) ->
                results.put(
                    name,
                    new SolveResult.Optimal(
                        Arrays.stream(ranks.split(" "))
                            .map(rank -> rank.chars().mapToLong(digit -> digit - '0').toArray())
                            .map(counts -> Solution.of(problem, counts))
                            .toList(),
                        Effort.NONE)));

    assertThat(Comparison.judging(problem, results, name -> 0).faults())
        .containsExactlyInAnyOrder(
            "merged: its ranking has the length 3, and the right one has 4",
            "twice: repeats an answer in its ranking",
            "swapped: 5 from the items {1=1} is 1.0 worse than 5");
  }
}
