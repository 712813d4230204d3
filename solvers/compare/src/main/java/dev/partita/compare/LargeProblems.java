package dev.partita.compare;

import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * The large cross-check's problems: two at an {@link Edges edge}, then one of a {@link HardFamily}.
 */
final class LargeProblems {
  private static final int MAX_SCALE = 3_000;

  /** The usual share of an edge's problems that every backend can take. */
  private static final double SOME = 0.4;

  private record Edge(
      String name, Set<Feature> needs, Function<SplittableRandom, IntegerPartitionProblem> draw) {
    Edge(
        String name,
        Set<Feature> needs,
        double modestShare,
        Function<Edges, IntegerPartitionProblem> draw) {
      this(name, needs, random -> draw.apply(new Edges(modestShare, random)));
    }
  }

  private static final List<Edge> EDGES =
      List.of(
          new Edge("periodicity", Set.of(), SOME, Edges::periodicity),
          new Edge("single-part", Set.of(), SOME, Edges::singlePart),
          new Edge("stock", Set.of(Feature.COUNT_LIMITS), SOME, Edges::stock),
          new Edge("dominance", Set.of(), SOME, Edges::dominance),
          new Edge("parts", Set.of(Feature.MAX_PARTS), SOME, Edges::parts),
          new Edge("gomory-bound", Set.of(), SOME, Edges::gomoryBound),
          new Edge("proximity", Set.of(Feature.COUNT_LIMITS), SOME, Edges::proximity),
          new Edge("any-total", Set.of(), SOME, Edges::anyTotal),
          new Edge(
              "distinct-sizes", Set.of(Feature.MAX_DISTINCT_SIZES), SOME, Edges::distinctSizes),
          new Edge("sifting", Set.of(), 1, Edges::singlePart),
          new Edge("few-dominated", Set.of(), 1, Edges::dominance),
          new Edge("group-relaxation", Set.of(), SOME, Edges::groupRelaxation),
          new Edge("window", Set.of(Feature.COUNT_LIMITS), 1, edges -> edges.window(false)),
          new Edge(
              "window-parts",
              Set.of(Feature.COUNT_LIMITS, Feature.MAX_PARTS),
              1,
              edges -> edges.window(true)),
          new Edge("cardinality", Set.of(Feature.COUNT_LIMITS), KnapsackEdges::cardinality),
          new Edge("divisibility", Set.of(Feature.COUNT_LIMITS), KnapsackEdges::divisibility),
          new Edge("few-items", Set.of(Feature.COUNT_LIMITS), KnapsackEdges::fewItems),
          new Edge("proportional", Set.of(Feature.COUNT_LIMITS), KnapsackEdges::proportional),
          new Edge(
              "stock-of-few-sizes",
              Set.of(Feature.COUNT_LIMITS, Feature.MAX_DISTINCT_SIZES),
              KnapsackEdges::stockOfFewSizes));

  private LargeProblems() {}

  /** The problem at a place in the cycle, with only such conditions as are offered. */
  static Trials.Drawn draw(int index, Set<Feature> offered, SplittableRandom random) {
    if (index % 3 == 2) {
      List<HardFamily> families = List.of(HardFamily.values());
      HardFamily family = families.get(index / 3 % families.size());
      return new Trials.Drawn(family.toString(), ofFamily(family, offered, random));
    }
    List<Edge> edges = EDGES.stream().filter(edge -> offered.containsAll(edge.needs)).toList();
    Edge edge = edges.get((index - index / 3) % edges.size());
    IntegerPartitionProblem problem = edge.draw.apply(random);
    Conditions conditions = problem.conditions();
    if (offered.contains(Feature.FEWEST_PARTS) && random.nextInt(6) == 0) {
      conditions = conditions.withFewestParts(true);
    }
    if (offered.contains(Feature.TOP) && random.nextInt(8) == 0) {
      conditions = conditions.withTop(random.nextInt(2, 7));
    }
    return new Trials.Drawn(edge.name, problem.withConditions(conditions));
  }

  private static IntegerPartitionProblem ofFamily(
      HardFamily family, Set<Feature> offered, SplittableRandom random) {
    Set<Feature> wanted = EnumSet.noneOf(Feature.class);
    offered.stream().sorted().filter(any -> random.nextInt(7) == 0).forEach(wanted::add);
    IntegerPartitionProblem problem;
    do {
      problem =
          family.generate((int) Edges.spread(4, MAX_SCALE, random), wanted, random.nextLong());
    } while (problem.total() < Edges.LEAST_TOTAL);
    if (!offered.contains(Feature.COUNT_LIMITS)) {

      problem = problem.withItems(problem.items().withCounts(i -> Conditions.CountRange.ANY));
    }
    return problem.scenarios().isPresent() && random.nextBoolean() ? worstCase(problem) : problem;
  }

  private static IntegerPartitionProblem worstCase(IntegerPartitionProblem problem) {
    Scenarios scenarios = problem.scenarios().orElseThrow();
    Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>();
    scenarios.names().forEach(name -> costs.put(name, scenarios.costs(name)));
    return problem.withScenarios(Scenarios.of(Scenarios.Criterion.WORST, costs));
  }
}
