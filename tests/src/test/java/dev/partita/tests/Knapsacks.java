package dev.partita.tests;

import dev.partita.compare.HardFamily;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Times {@code auto} beside {@link Peers} on the knapsack literature's classes, for
 * docs/performance.md. The arguments are a pattern for the classes, a first seed, the number of
 * seeds, and the programs.
 */
public final class Knapsacks {
  /** No answer counts as this, on both sides. */
  private static final long LIMIT_SECONDS = 4;

  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(LIMIT_SECONDS));

  private record Kind(HardFamily family, List<Integer> scales) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(HardFamily.UNBOUNDED_STRONGLY_CORRELATED, List.of(10_000)),
          new Kind(HardFamily.UNBOUNDED_SUBSET_SUM, List.of(1_000, 5_000)),
          new Kind(HardFamily.NO_COLLECTIVE_DOMINANCE, List.of(20_000, 50_000)),
          new Kind(HardFamily.POSTPONED_PERIODICITY, List.of(20_000, 50_000)),
          new Kind(HardFamily.SAW, List.of(50_000, 100_000)),
          new Kind(HardFamily.BREQ, List.of(16_384, 65_536)),
          new Kind(HardFamily.REALISTIC_RANDOM, List.of(8_192, 65_536)),
          new Kind(HardFamily.BOUNDED_UNCORRELATED, List.of(100, 1_000, 10_000)),
          new Kind(HardFamily.BOUNDED_WEAKLY_CORRELATED, List.of(100, 1_000, 10_000)),
          new Kind(HardFamily.BOUNDED_STRONGLY_CORRELATED, List.of(100, 1_000, 10_000)),
          new Kind(HardFamily.BOUNDED_SUBSET_SUM, List.of(100, 1_000, 10_000)));

  private Knapsacks() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    PartitionSolver solver =
        Solvers.named("auto", List.of(Solvers.named("dp"), Solvers.named("branch")));
    Peers peers = new Peers(List.of(args).subList(3, args.length), LIMIT_SECONDS, 1);
    List<Kind> kinds =
        KINDS.stream().filter(kind -> kind.family.toString().matches(args[0])).toList();
    List<IntegerPartitionProblem> others = new ArrayList<>();
    for (Kind kind : kinds) {
      for (int seed = -1; seed > -100; seed--) {
        others.add(
            kind.family.generate(kind.scales.get(0) / (kind.scales.size() > 2 ? 1 : 30), seed));
      }
    }
    List<Runnable> calls = others.stream().map(each -> Peers.call(solver, each, OPTIONS)).toList();
    Stopwatch.warmUp(() -> calls.forEach(Runnable::run));
    List<Peers.Times> all = new ArrayList<>();
    for (Kind kind : kinds) {
      List<Peers.Times> own = new ArrayList<>();
      for (int scale : kind.scales) {
        for (int i = 0; i < Integer.parseInt(args[2]); i++) {
          IntegerPartitionProblem problem =
              kind.family.generate(scale, Long.parseLong(args[1]) + i);
          SolveResult result = solver.solve(problem, OPTIONS);
          double profit = result instanceof SolveResult.Optimal best ? -best.cost() : Double.NaN;
          double seconds =
              Double.isNaN(profit)
                  ? LIMIT_SECONDS
                  : Stopwatch.median(Peers.call(solver, problem, OPTIONS));
          own.add(new Peers.Times(seconds, peers.fastest(problem, profit)));
          System.err.printf(
              Locale.ROOT,
              "%s %d: %.3f ms, peer %.3f ms%n",
              kind.family,
              scale,
              1e3 * seconds,
              1e3 * own.get(own.size() - 1).peer());
        }
      }
      peers.print(kind.family.toString(), own);
      all.addAll(own);
    }
    peers.print("all", all);
  }
}
