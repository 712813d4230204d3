package dev.partita.cli.internal.view;

import dev.partita.analysis.internal.text.Text;
import dev.partita.problem.Conditions;
import dev.partita.problem.Feature;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Partition;
import dev.partita.problem.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A problem on the command line. */
public final class ProblemWords {
  /** A knapsack's answer can have thousands of sizes. With more than this, it is abridged. */
  private static final int MOST_SIZES = 10;

  private static final int SIZES_SHOWN = 3;

  private ProblemWords() {}

  /** The flags that give what a cost table cannot hold. */
  public static List<String> flags(IntegerPartitionProblem problem) {
    Conditions conditions = problem.conditions();
    List<String> flags = new ArrayList<>(List.of("-n", String.valueOf(problem.total())));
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
                      case COUNT_LIMITS, ITEMS -> List.<String>of();
                    }));
    return flags;
  }

  /** A command line as a POSIX shell would read it. */
  static String command(List<String> arguments) {
    return Stream.concat(Stream.of("partita"), arguments.stream())
        .map(word -> word.matches("[\\w./,:%=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** The total with its sense, as in "at most 100". */
  static String total(IntegerPartitionProblem problem) {
    Sense sense = problem.conditions().sense();
    return (sense == Sense.EXACTLY ? "" : sense.toString().replace('-', ' ') + " ")
        + problem.total();
  }

  /** A partition that fits in a table's cell, as in "90 + 2 x 85 + 71 + ... (162 parts)". */
  static String briefly(Partition partition) {
    List<Partition.Part> parts = partition.parts();
    if (parts.size() <= MOST_SIZES) {
      return partition.toString();
    }
    Partition largest =
        Partition.ofCounts(
            parts.stream()
                .limit(SIZES_SHOWN)
                .collect(Collectors.toMap(Partition.Part::size, Partition.Part::count)));
    return largest + " + ... (" + Text.count(partition.partCount(), "part") + ")";
  }

  /** What the problem's numbers are called. */
  static String cost(IntegerPartitionProblem problem) {
    return problem.conditions().maximize() ? "value" : "cost";
  }
}
