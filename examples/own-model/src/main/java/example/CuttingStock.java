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
import dev.partita.problem.Solution;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Cuts rolls into ordered widths: the LP bound by column generation, and then a whole plan by
 * diving. The first file has the roll, the widths, the demands. If a second is named, the pricing
 * problems of the bound are recorded in it.
 */
public final class CuttingStock {
  /** More than GLOP's rounding. */
  private static final double NOISE = 1e-9;

  /** The dive prices so many patterns in a round, and tries so many of the LP's in a step. */
  private static final int SEVERAL = 5;

  /** The LP's optimum, with the rolls that it cuts by each pattern. */
  private record Relaxation(double rolls, Map<Partition, Double> patterns) {
    long wholeRolls() {
      return (long) Math.ceil(rolls - 1e-6);
    }
  }

  public static void main(String[] args) throws IOException {
    String[] words = Files.readString(Path.of(args[0])).strip().split("\\D+");
    int[] numbers = Arrays.stream(words).mapToInt(Integer::parseInt).toArray();
    Map<Integer, Long> demands = new TreeMap<>();
    for (int i = 1; i <= numbers.length / 2; i++) {
      demands.merge(numbers[i], (long) numbers[i + numbers.length / 2], Long::sum);
    }
    PartitionSolver solver =
        args.length > 1 ? Recorder.of(Solvers.auto(), Path.of(args[1])) : Solvers.auto();
    Loader.loadNativeLibraries();
    Relaxation bound = relax(numbers[0], demands, Set.of(), solver, 1);
    System.out.printf(Locale.ROOT, "%.7f rolls is the LP bound%n", bound.rolls);
    Map<Partition, Long> plan = dive(numbers[0], demands, bound);
    plan.forEach((pattern, rolls) -> System.out.printf("%5d of %s%n", rolls, pattern));
    long rolls = plan.values().stream().mapToLong(Long::longValue).sum();
    System.out.printf(
        "%d rolls in this plan, and no plan has fewer than %d%n", rolls, bound.wholeRolls());
  }

  /** Column generation, which starts from some earlier patterns. */
  private static Relaxation relax(
      int roll, Map<Integer, Long> demands, Set<Partition> known, PartitionSolver solver, int top) {
    MPSolver master = MPSolver.createSolver("GLOP");
    Map<Integer, MPConstraint> orders = new HashMap<>();
    Map<Partition, MPVariable> patterns = new LinkedHashMap<>();
    Conditions fits = Conditions.none().withSense(Sense.AT_MOST).withMaximize(true).withTop(top);
    for (Map.Entry<Integer, Long> order : demands.entrySet()) {
      orders.put(order.getKey(), master.makeConstraint(order.getValue(), Double.POSITIVE_INFINITY));
      fits = fits.withCount(order.getKey(), 0, order.getValue());
    }
    int[] widths = demands.keySet().stream().mapToInt(Integer::intValue).toArray();
    Arrays.stream(widths).forEach(width -> add(master, orders, patterns, Partition.of(width)));
    known.forEach(pattern -> add(master, orders, patterns, trimmed(pattern, demands)));
    while (master.solve() == MPSolver.ResultStatus.OPTIMAL) {
      var duals = IntegerPartitionProblem.of(roll, widths, w -> orders.get(w).dualValue());
      // A pattern helps only if its pieces are worth more than a roll.
      List<Solution> better =
          solver.solve(duals.withConditions(fits)).orElseThrow().ranked().stream()
              .filter(each -> each.cost() > 1 + NOISE && !patterns.containsKey(each.partition()))
              .toList();
      if (better.isEmpty()) {
        Map<Partition, Double> cut = new LinkedHashMap<>();
        patterns.forEach((pattern, rolls) -> cut.put(pattern, rolls.solutionValue()));
        Relaxation optimum = new Relaxation(master.objective().value(), cut);
        master.delete();
        return optimum;
      }
      better.forEach(each -> add(master, orders, patterns, each.partition()));
    }
    throw new IllegalStateException("GLOP found no optimum");
  }

  private static void add(
      MPSolver master,
      Map<Integer, MPConstraint> orders,
      Map<Partition, MPVariable> patterns,
      Partition pattern) {
    if (!patterns.containsKey(pattern)) {
      MPVariable rolls = master.makeNumVar(0, Double.POSITIVE_INFINITY, "");
      master.objective().setCoefficient(rolls, 1);
      pattern.parts().forEach(part -> orders.get(part.size()).setCoefficient(rolls, part.count()));
      patterns.put(pattern, rolls);
    }
  }

  /** A pattern without the pieces that are no longer wanted. */
  private static Partition trimmed(Partition pattern, Map<Integer, Long> demands) {
    Map<Integer, Long> counts = new HashMap<>();
    demands.forEach((width, wanted) -> counts.put(width, Math.min(wanted, pattern.count(width))));
    return Partition.ofCounts(counts);
  }

  /** So many rolls of a pattern, what is still wanted after them, and the LP of that. */
  private record Step(Partition pattern, long rolls, Map<Integer, Long> left, Relaxation rest) {}

  /**
   * Cuts one of the patterns that the LP uses most, and solves the LP of what is left, until
   * nothing is. It takes the first of them that does not raise the bound, or else the first.
   */
  private static Map<Partition, Long> dive(int roll, Map<Integer, Long> demands, Relaxation bound) {
    Map<Partition, Long> plan = new LinkedHashMap<>();
    Step last = new Step(Partition.of(), 0, demands, bound);
    while (!last.left.isEmpty()) {
      Step from = last;
      Map<Partition, Double> cut = from.rest.patterns;
      List<Partition> tried =
          cut.keySet().stream()
              .filter(pattern -> cut.get(pattern) > NOISE)
              .sorted(Comparator.comparing(cut::get).reversed())
              .limit(SEVERAL)
              .toList();
      last =
          tried.stream()
              .map(pattern -> step(roll, from, pattern))
              .filter(next -> next.rolls + next.rest.wholeRolls() <= from.rest.wholeRolls())
              .findFirst()
              .orElseGet(() -> step(roll, from, tried.get(0)));
      plan.merge(last.pattern, last.rolls, Long::sum);
    }
    return plan;
  }

  /** Cuts as many whole rolls of a pattern as the LP does and are wanted, and at least one. */
  private static Step step(int roll, Step from, Partition pattern) {
    long rolls = Math.max(1, (long) (from.rest.patterns.get(pattern) + NOISE));
    for (Partition.Part part : pattern.parts()) {
      rolls = Math.min(rolls, from.left.get(part.size()) / part.count());
    }
    Map<Integer, Long> left = new TreeMap<>(from.left);
    for (Partition.Part part : pattern.parts()) {
      left.merge(part.size(), -rolls * part.count(), Long::sum);
    }
    left.values().removeIf(wanted -> wanted == 0);
    Relaxation rest = relax(roll, left, from.rest.patterns.keySet(), Solvers.auto(), SEVERAL);
    return new Step(pattern, rolls, left, rest);
  }
}
