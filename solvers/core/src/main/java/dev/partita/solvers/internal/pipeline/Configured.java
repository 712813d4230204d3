package dev.partita.solvers.internal.pipeline;

import dev.partita.network.ForwardingSolver;
import dev.partita.network.Network;
import dev.partita.problem.Formulation;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PartitionSolver;
import dev.partita.problem.SolveOptions;
import dev.partita.problem.SolveResult;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A backend with settings of its own, as in {@code graph:compact}. They take the place of those in
 * the options.
 */
public final class Configured extends ForwardingSolver {
  private static final Map<String, UnaryOperator<SolveOptions>> SETTINGS =
      new TreeMap<>(
          Map.of(
              "layered", options -> options.withFormulation(Formulation.LAYERED),
              "compact", options -> options.withFormulation(Formulation.COMPACT),
              "presolve", options -> options.withPresolve(true),
              "no-presolve", options -> options.withPresolve(false)));

  private final PartitionSolver base;

  private final List<String> words;

  /**
   * A backend under the words that follow its name.
   *
   * @throws IllegalArgumentException for an unknown word, or two that contradict each other
   */
  public Configured(PartitionSolver base, List<String> words) {
    super(variant(base, words));
    this.base = base;
    this.words = List.copyOf(words);
    if (words.containsAll(List.of("layered", "compact"))
        || words.containsAll(List.of("presolve", "no-presolve"))) {
      throw new IllegalArgumentException("the settings of " + name() + " contradict each other");
    }
  }

  private static PartitionSolver variant(PartitionSolver base, List<String> words) {
    PartitionSolver chosen = base;
    Map<String, Backend> variants = base instanceof Backend own ? own.variants() : Map.of();
    for (String word : words) {
      if (variants.containsKey(word)) {
        chosen = variants.get(word);
      } else if (!SETTINGS.containsKey(word)) {
        throw new IllegalArgumentException(
            String.format(
                "%s has no setting \"%s\"; choose from %s",
                base.name(),
                word,
                Stream.concat(SETTINGS.keySet().stream(), variants.keySet().stream())
                    .collect(Collectors.joining(", "))));
      }
    }
    return chosen;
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

  /** The result has this name, unless the backend handed the problem on, as {@code auto} does. */
  @Override
  public SolveResult solve(IntegerPartitionProblem problem, SolveOptions options) {
    SolveResult result = super.solve(problem, own(options));
    return result.backend().isEmpty() || result.backend().equals(base.name())
        ? result.withEffort(result.effort().withBackend(name()))
        : result;
  }

  @Override
  public int[] shortestPath(Network network, SolveOptions options) {
    return super.shortestPath(network, own(options));
  }
}
