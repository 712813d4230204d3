package dev.partita.solvers.internal.pipeline;

import dev.partita.network.Network;
import dev.partita.network.PathSolver;
import dev.partita.problem.Feature;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveReport;
import dev.partita.problem.SolveResult;
import dev.partita.problem.Status;
import dev.partita.problem.UnsolvedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A backend with settings of its own, as in {@code graph:compact}. They take the place of those in
 * the options.
 */
public final class Configured implements PathSolver {
  private static final Map<String, UnaryOperator<SolveOptions>> SETTINGS =
      new TreeMap<>(
          Map.of(
              "layered", options -> options.withFormulation(Formulation.LAYERED),
              "compact", options -> options.withFormulation(Formulation.COMPACT),
              "presolve", options -> options.withPresolve(true),
              "no-presolve", options -> options.withPresolve(false)));

  private final PartitionSolver base;
  private final PartitionSolver solver;
  private final List<String> words;

  /**
   * A backend under the words that follow its name.
   *
   * @throws IllegalArgumentException for an unknown word, or two that contradict each other
   */
  public Configured(PartitionSolver base, List<String> words) {
    this.base = base;
    this.words = List.copyOf(words);
    PartitionSolver chosen = base;
    Set<String> variants = base instanceof HasVariants own ? own.variants() : Set.of();
    for (String word : words) {
      if (base instanceof HasVariants own && variants.contains(word)) {
        chosen = own.variant(word);
      } else if (!SETTINGS.containsKey(word)) {
        throw new IllegalArgumentException(
            String.format(
                "%s has no setting \"%s\"; choose from %s",
                base.name(),
                word,
                Stream.concat(SETTINGS.keySet().stream(), variants.stream())
                    .collect(Collectors.joining(", "))));
      }
    }
    solver = chosen;
    if (words.containsAll(List.of("layered", "compact"))
        || words.containsAll(List.of("presolve", "no-presolve"))) {
      throw new IllegalArgumentException("the settings of " + name() + " contradict each other");
    }
  }

  /** The backend without the settings. */
  public PartitionSolver base() {
    return base;
  }

  /** The settings, as they follow its name. */
  public List<String> words() {
    return words;
  }

  private SolveOptions own(SolveOptions options) {
    SolveOptions own = options;
    for (String word : words) {
      own = SETTINGS.getOrDefault(word, same -> same).apply(own);
    }
    return own;
  }

  @Override
  public String name() {
    return base.name() + ":" + String.join(":", words);
  }

  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    return solver.solve(problem, own(options));
  }

  /**
   * The report has this name, unless the backend handed the problem to another, as {@code auto}
   * does.
   */
  @Override
  public SolveReport solveAndReport(IntegerPartitionProblem problem, SolveOptions options) {
    SolveReport report = solver.solveAndReport(problem, own(options));
    return report.backend().equals(base.name())
        ? report.withResult(name(), report.result())
        : report;
  }

  @Override
  public int[] shortestPath(Network network, SolveOptions options) {
    if (solver instanceof PathSolver paths) {
      return paths.shortestPath(network, own(options));
    }
    throw new UnsolvedException(Status.UNSUPPORTED, name() + " takes no network");
  }

  @Override
  public Set<Feature> features() {
    return solver.features();
  }

  @Override
  public boolean takesSenses() {
    return solver.takesSenses();
  }

  @Override
  public boolean takesMinParts() {
    return solver.takesMinParts();
  }

  @Override
  public boolean takesItems() {
    return solver.takesItems();
  }

  @Override
  public String library() {
    return solver.library();
  }

  @Override
  public boolean usesNativeCode() {
    return solver.usesNativeCode();
  }

  @Override
  public Optional<String> unavailableReason() {
    return solver.unavailableReason();
  }

  @Override
  public Optional<SolveResult> refusal(IntegerPartitionProblem problem) {
    return solver.refusal(problem);
  }
}
