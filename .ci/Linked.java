import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.solvers.Solvers;

/** Solves on a runtime that jlink made from the core. */
public final class Linked {
  private Linked() {}

  public static void main(String[] args) {
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(80, size -> 100 + size * size);
    System.out.println(Solvers.auto().solve(problem).orElseThrow().partition());
  }
}
