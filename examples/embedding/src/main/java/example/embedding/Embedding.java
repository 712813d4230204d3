package example.embedding;

import dev.partita.bench.Benchmark;
import dev.partita.bench.BenchmarkCase;
import dev.partita.bench.BenchmarkResults;
import dev.partita.compare.Comparison;
import dev.partita.history.History;
import dev.partita.io.DataFiles;
import dev.partita.io.ReadOptions;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.pooling.Worklist;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Solves, compares, plans and benchmarks. Give it a cost table, and a folder for the timings. */
public final class Embedding {
  private Embedding() {}

  public static void main(String[] args) {
    IntegerPartitionProblem problem =
        DataFiles.readProblem(Path.of(args[0]), 137, ReadOptions.defaults());
    SolveResult.Optimal best = Solvers.named("dp").solve(problem).orElseThrow();
    System.out.println(best.partition() + " costs " + best.cost());

    Comparison comparison = Comparison.of(problem, Solvers.installed());
    System.out.println(comparison.entries().size() + " backends " + comparison.verdict());

    History history = History.ofCounts(20, 0, 0, 1, 0, 4, 0, 0, 2, 0, 0);
    Plan plan = Planner.using(Solvers.auto()).plan(history.fitEmpirical(), 20);
    List<String> ids = IntStream.rangeClosed(1, 20).mapToObj(number -> "S" + number).toList();
    Worklist.Entry last = Worklist.inOrder(plan, ids).entries().get(19);
    System.out.println("pools " + plan.pools() + ", with " + last.id() + " in pool " + last.pool());

    BenchmarkResults results =
        Benchmark.of(List.of(new BenchmarkCase("lots", "prices", problem)), Solvers.installed())
            .withOptions(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(2)))
            .withListener((instance, backend, done, all) -> System.out.println("timing " + backend))
            .run(Path.of(args[1]));
    long solved = results.runs().stream().filter(run -> run.status().equals("optimal")).count();
    System.out.println(solved + " backends timed. " + results.recommendation());
  }
}
