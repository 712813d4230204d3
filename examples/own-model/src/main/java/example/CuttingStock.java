package example;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.partita.io.Recorder;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.Sense;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The LP bound on rolls, by column generation. The first file has the roll, the widths, the
 * demands. If a second is named, the pricing problems are recorded in it.
 */
public final class CuttingStock {
  public static void main(String[] args) throws IOException {
    String[] words = Files.readString(Path.of(args[0])).strip().split("\\D+");
    int[] numbers = Arrays.stream(words).mapToInt(Integer::parseInt).toArray();
    int[] widths = Arrays.copyOfRange(numbers, 1, 1 + numbers.length / 2);
    PartitionSolver solver =
        args.length > 1 ? Recorder.of(Solvers.auto(), Path.of(args[1])) : Solvers.auto();
    Loader.loadNativeLibraries();
    MPSolver master = MPSolver.createSolver("GLOP");
    Map<Integer, MPConstraint> orders = new HashMap<>();
    Conditions fits = Conditions.none().withSense(Sense.AT_MOST).withMaximize(true);
    for (int i = 0; i < widths.length; i++) {
      int demand = numbers[1 + widths.length + i];
      orders.put(widths[i], master.makeConstraint(demand, Double.POSITIVE_INFINITY));
      fits = fits.withCount(widths[i], 0, demand);
      add(master, orders, Partition.of(widths[i]));
    }
    long start = System.nanoTime();
    long pricing = 0;
    while (master.solve() == MPSolver.ResultStatus.OPTIMAL) {
      long before = System.nanoTime();
      var duals = IntegerPartitionProblem.of(numbers[0], widths, w -> orders.get(w).dualValue());
      var best = solver.solve(duals.withConditions(fits)).orElseThrow();
      pricing += System.nanoTime() - before;
      // A pattern helps only if its pieces are worth more than a roll, beyond GLOP's rounding.
      if (best.cost() <= 1 + 1e-9) {
        double share = 100.0 * pricing / (System.nanoTime() - start);
        String said = "%.7f rolls; pricing took %.0f%% of the time%n";
        System.out.printf(Locale.ROOT, said, master.objective().value(), share);
        return;
      }
      add(master, orders, best.partition());
    }
    throw new IllegalStateException("GLOP found no optimum");
  }

  private static void add(MPSolver master, Map<Integer, MPConstraint> orders, Partition pattern) {
    MPVariable rolls = master.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    master.objective().setCoefficient(rolls, 1);
    pattern.parts().forEach(part -> orders.get(part.size()).setCoefficient(rolls, part.count()));
  }
}
