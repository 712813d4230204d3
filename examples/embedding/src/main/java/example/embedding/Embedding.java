package example.embedding;

import dev.partita.compare.Comparison;
import dev.partita.history.History;
import dev.partita.pooling.Plan;
import dev.partita.pooling.Planner;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.SolveResult;
import dev.partita.solvers.Solvers;

/** Solves, compares and plans from Java. */
public final class Embedding {
  private Embedding() {}

  public static void main(String[] args) {
    IntegerPartitionProblem problem =
        IntegerPartitionProblem.of(80, size -> 1 + 0.01 * size * size);
    SolveResult.Optimal best = Solvers.named("dp").solve(problem).orElseThrow();
    System.out.println(best.partition() + " costs " + best.cost());

    Comparison comparison = Comparison.of(problem, Solvers.installed());
    System.out.println(comparison.entries().size() + " backends " + comparison.verdict());

    History history = History.ofCounts(20, 0, 0, 1, 0, 4, 0, 0, 2, 0, 0);
    Plan plan = Planner.using(Solvers.auto()).plan(history.fitEmpirical(), 20);
    System.out.println("pools " + plan.pools());
  }
}
