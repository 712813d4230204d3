package dev.partita.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.bench.internal.Build;
import dev.partita.compare.CheckedSolver;
import dev.partita.io.source.InputException;
import dev.partita.network.ForwardingSolver;
import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Progress;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.solvers.Solvers;
import dev.partita.solvers.backend.PartitionBackend;
import dev.partita.solvers.backend.TimeLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BenchmarkTest {
  private static final List<BenchmarkCase> CASES =
      List.of(
          new BenchmarkCase(
              "squares", "convex", IntegerPartitionProblem.of(80, size -> 100 + size * size)));

  @TempDir Path folder;

  private static Benchmark quick(PartitionSolver... solvers) {
    return Benchmark.of(CASES, List.of(solvers))
        .withOptions(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)))
        .withWarmUp(false)
        .withRepeats(1)
        .withHeapMegabytes(64);
  }

  /** No service declares it. */
  public static final class Ones extends PartitionBackend {
    public Ones() {
      super("ones");
    }

    @Override
    protected Optional<Partition> cheapest(IntegerPartitionProblem problem, TimeLimit limit) {
      return problem.sizes()[0] == 1
          ? Optional.of(Partition.ofCounts(Map.of(1, problem.total())))
          : Optional.empty();
    }
  }

  @Test
  void aWorkerIsGivenTheGroupsMinimumOrdersAndSetUpCosts() throws IOException {
    Item bulk = Item.of(1, 1).withMinOrder(9).withGroup("a");
    IntegerPartitionProblem order =
        IntegerPartitionProblem.of(
            5, List.of(bulk, Item.of(1, 3).withSetupCost(4).withGroup("a"), Item.of(1, 2)));
    IntegerPartitionProblem oneOfEach =
        order.withConditions(Conditions.none().withPerGroup(PerGroup.EXACTLY_ONE));
    BenchmarkRun run =
        Benchmark.of(
                List.of(new BenchmarkCase("order", "order", oneOfEach)),
                List.of(Solvers.named("dp")))
            .withOptions(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)))
            .withWarmUp(false)
            .withRepeats(1)
            .run(folder)
            .runs()
            .get(0);
    assertThat(run.status() + " " + run.check()).isEqualTo("optimal refereed");
    assertThat(run.cost()).hasValue(15);
    assertThat(run.fingerprint()).isNotEqualTo(Fingerprint.of(order));
  }

  @Test
  void oneCallRunsChecksAndStores() {
    List<String> heard = new ArrayList<>();
    Benchmark benchmark =
        quick(Solvers.auto(), new Ones())
            .withListener(
                (instance, backend, done, all) ->
                    heard.add(done + "/" + all + " " + backend + " " + instance));
    BenchmarkResults results = benchmark.run(folder);
    assertThat(heard).containsExactly("0/2 auto squares", "1/2 ones squares");
    assertThat(results.runs())
        .extracting(run -> run.status() + " " + run.check())
        .containsExactly("optimal refereed", "wrong refereed");
    assertThat(results.runs().get(0).cost()).hasValue(1_600);
    assertThat(results.recommendation())
        .startsWith("Use auto")
        .endsWith("Do not use ones: it gave a wrong answer.");

    for (BenchmarkResults again : List.of(BenchmarkResults.read(folder), benchmark.run(folder))) {
      assertThat(again.runs())
          .extracting(BenchmarkRun::cells)
          .isEqualTo(results.runs().stream().map(BenchmarkRun::cells).toList());
    }
    assertThat(heard).hasSize(2);
  }

  @Test
  void aResumeTimesAgainWhatAnotherBuildTimed() throws IOException {
    List<String> timed = new ArrayList<>();
    Benchmark benchmark =
        quick(Solvers.named("dp"), new Ones())
            .withListener((instance, backend, done, all) -> timed.add(backend));
    List<BenchmarkRun> runs = benchmark.run(folder).runs();
    assertThat(runs.get(0).build()).hasValue(Build.identity());
    String plugin = runs.get(1).build().orElseThrow();
    assertThat(plugin).startsWith(Build.identity() + "+");

    Path journal = folder.resolve("results.jsonl");
    Files.writeString(journal, Files.readString(journal).replace(plugin, Build.identity() + "+0"));
    benchmark.run(folder);
    assertThat(timed).containsExactly("dp", "ones", "ones");
    Files.writeString(journal, Files.readString(journal).replace(Build.identity(), "0"));
    benchmark.run(folder);
    assertThat(timed).containsExactly("dp", "ones", "ones", "dp", "ones");
  }

  /** It never ends on a total of 81. */
  public static final class Stalls extends PartitionBackend {
    public Stalls() {
      super("stalls");
    }

    @Override
    protected Optional<Partition> cheapest(IntegerPartitionProblem problem, TimeLimit limit) {
      while (problem.total() == 81) {
        limit.check();
      }
      return new Ones().cheapest(problem, limit);
    }
  }

  private static BenchmarkCase ones(String family, int total) {
    return new BenchmarkCase(
        family + total, family, IntegerPartitionProblem.of(total, 20, size -> size * size));
  }

  @Test
  void aBackendThatRanOutOfTimeIsSparedTheRestOfThatFamilyOnly() {
    Benchmark benchmark =
        Benchmark.of(List.of(ones("a", 81), ones("a", 90), ones("b", 90)), List.of(new Stalls()))
            .withOptions(SolveOptions.defaults().withTimeLimit(Duration.ofMillis(300)))
            .withWarmUp(false)
            .withRepeats(1);
    for (BenchmarkResults results :
        List.of(benchmark.withSparing(true).run(folder), BenchmarkResults.read(folder))) {
      assertThat(results.runs())
          .extracting(BenchmarkRun::status)
          .containsExactly("time-limit", "spared", "optimal");
      assertThat(results.runs().get(1).reason()).isEqualTo("it ran out of time on a81");
      assertThat(results.runs().get(2).sizes()).hasValue(20);
      assertThat(results.runs().get(2).sizesLeft()).hasValue(1);
    }
    assertThat(benchmark.run(folder).runs())
        .extracting(BenchmarkRun::status)
        .containsExactly("time-limit", "optimal", "optimal");
  }

  @ParameterizedTest
  @EnumSource(names = {"KNAPSACK", "CONDITIONS", "PISINGER"})
  void theSeedChangesAHardSuitesProblemsAndNotItsNames(Suite suite) throws IOException {
    List<BenchmarkCase> one = suite.cases(1);
    List<BenchmarkCase> other = suite.cases(2);
    assertThat(one.stream().allMatch(each -> !Feature.neededBy(each.problem()).isEmpty()))
        .isEqualTo(suite != Suite.KNAPSACK);
    for (int i = 0; i < one.size(); i++) {
      assertThat(other.get(i).name()).isEqualTo(one.get(i).name());
      assertThat(WorkerProtocol.bytes(other.get(i).problem()))
          .isNotEqualTo(WorkerProtocol.bytes(one.get(i).problem()));
    }
  }

  @Test
  void aFolderTakesOneBenchmarkAtATime() {
    Benchmark inner = quick(Solvers.named("dp"));
    assertThatThrownBy(
            () ->
                inner.withListener((instance, backend, done, all) -> inner.run(folder)).run(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another benchmark is writing it");
    assertThat(inner.run(folder).runs()).hasSize(1);
  }

  @Test
  void whatCannotRunIsRefusedAtOnce() {
    PartitionSolver dp = Solvers.named("dp");
    assertThatThrownBy(() -> quick(CheckedSolver.of(List.of(dp))))
        .hasMessageContaining("needs a public constructor");
    assertThatThrownBy(() -> quick(dp, dp)).hasMessageContaining("its own name");
    assertThatThrownBy(() -> quick(dp).withRepeats(0)).hasMessageContaining("at least 1");
  }

  /** It halves its gap three times, and then runs out of time. */
  public static final class Halves extends ForwardingSolver {
    public Halves() {
      super(Solvers.named("dp"));
    }

    @Override
    public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
      Progress progress = super.solve(problem, SolveOptions.defaults()).progress();
      double cost = progress.bound().orElseThrow();
      DoubleStream.of(0.5, 0.75, 0.875)
          .forEach(
              share ->
                  options
                      .listener()
                      .ifPresent(told -> told.improved(progress.withBound(share * cost))));
      return new SolveResult.NoAnswer(
          Status.TIME_LIMIT, "", progress.withBound(0.875 * cost), Effort.NONE);
    }
  }

  @Test
  void theFirstSolveThatIsCutShortHasItsGapOverTime() {
    Benchmark.of(List.of(ones("a", 81), ones("b", 90)), List.of(new Halves()))
        .withOptions(SolveOptions.defaults().withTimeLimit(Duration.ofMillis(300)))
        .withWarmUp(false)
        .run(folder);
    assertThat(BenchmarkResults.read(folder).runs())
        .extracting(run -> List.copyOf(run.trace().values()))
        .containsExactly(List.of(0.5, 0.25, 0.125), List.of());
  }
}
