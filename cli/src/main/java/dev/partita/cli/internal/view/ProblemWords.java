package dev.partita.cli.internal.view;

import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A problem on the command line. */
public final class ProblemWords {

  private ProblemWords() {}

  /** The flags that give what a cost table cannot hold. */
  public static List<String> flags(IntegerPartitionProblem problem, SizeUnit unit) {
    Conditions conditions = problem.conditions();
    List<String> flags = new ArrayList<>(List.of("-n", unit.text(problem.total())));
    Feature.neededBy(problem)
        .forEach(
            feature ->
                flags.addAll(
                    switch (feature) {
                      case MAX_PARTS ->
                          List.of("--max-parts", String.valueOf(conditions.maxParts()));
                      case MAX_DISTINCT_SIZES ->
                          List.of(
                              "--max-distinct-sizes",
                              String.valueOf(conditions.maxDistinctSizes()));
                      case FEWEST_PARTS -> List.of("--fewest-parts");
                      case TOP -> List.of("--top", String.valueOf(conditions.top()));
                      case ROBUST ->
                          List.of(
                              "--robust",
                              problem
                                  .scenarios()
                                  .orElseThrow()
                                  .criterion()
                                  .name()
                                  .toLowerCase(Locale.ROOT));
                      case MIN_PARTS ->
                          List.of("--min-parts", String.valueOf(conditions.minParts()));
                      case AT_MOST, AT_LEAST, MAXIMIZE -> List.of("--" + feature);
                      case GROUPS -> List.of("--per-group", conditions.perGroup().toString());
                      case COUNT_LIMITS, ITEMS, MIN_ORDER, SETUP_COST -> List.<String>of();
                    }));
    return flags;
  }

  /** A command line as a POSIX shell would read it. */
  static String command(List<String> arguments) {
    return Stream.concat(Stream.of("partita"), arguments.stream())
        .map(word -> word.matches("[\\w./,:%=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** What the problem's numbers are called. */
  static String cost(IntegerPartitionProblem problem) {
    return problem.conditions().maximize() ? "value" : "cost";
  }
}
