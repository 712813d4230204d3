package dev.partita.io.internal.json;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes format 1 of the problem file, which docs/input.md describes. Every cost reads back as the
 * same double.
 */
public final class ProblemWriter {
  static final int VERSION = 1;

  private ProblemWriter() {}

  /** The problem on one line, with its line end. */
  public static String line(IntegerPartitionProblem problem, @Nullable String name) {
    StringBuilder text = new StringBuilder();
    try {
      write(problem, name, "", text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** The problem with each item on a line of its own. */
  public static void write(IntegerPartitionProblem problem, Appendable out) throws IOException {
    write(problem, null, "\n  ", out);
  }

  private static void write(
      IntegerPartitionProblem given, @Nullable String name, String beforeItem, Appendable out)
      throws IOException {
    IntegerPartitionProblem problem = IntegerPartitionProblem.copyOf(given);
    String head = Json.line(head(problem, name));
    out.append(head, 0, head.length() - 1).append(",\"items\":[");
    List<IntToDoubleFunction> scenarios =
        problem
            .scenarios()
            .map(all -> all.names().stream().map(all::costs).toList())
            .orElse(List.of());
    SortedMap<Integer, Conditions.CountRange> counts = problem.conditions().counts();
    // A size that has a limit but no cost is written too, since a least count of it makes the
    // problem infeasible.
    int[] sizes =
        IntStream.concat(
                Arrays.stream(problem.sizes()),
                counts.keySet().stream()
                    .mapToInt(Integer::intValue)
                    .filter(size -> !Double.isFinite(problem.cost(size))))
            .sorted()
            .toArray();
    for (int i = 0; i < sizes.length; i++) {
      int size = sizes[i];
      out.append(i == 0 ? "" : ",").append(beforeItem).append("{\"size\":" + size);
      if (Double.isFinite(problem.cost(size))) {
        out.append(",\"cost\":" + number(problem.cost(size)));
        out.append(
            scenarios.isEmpty()
                ? ""
                : scenarios.stream()
                    .map(cost -> number(cost.applyAsDouble(size)))
                    .collect(Collectors.joining(",", ",\"costs\":[", "]")));
      } else {
        out.append(",\"forbidden\":true");
      }
      Conditions.CountRange range = counts.get(size);
      out.append(range == null || range.min() == 0 ? "" : ",\"minCount\":" + range.min());
      out.append(
              range == null || range.max() == Conditions.UNLIMITED
                  ? ""
                  : ",\"maxCount\":" + range.max())
          .append("}");
    }
    out.append("]}\n");
  }

  /**
   * A field that has its usual value is left out, so that a program which does not know it can
   * still read most problems.
   */
  private static JsonObject head(IntegerPartitionProblem problem, @Nullable String name) {
    Conditions conditions = problem.conditions();
    JsonObject head =
        Json.object("formatVersion", VERSION)
            .with("name", name)
            .with("total", problem.total())
            .with("sense", conditions.sense() == Sense.EXACTLY ? null : conditions.sense())
            .with("maximize", conditions.maximize() ? true : null)
            .with(
                "maxParts",
                conditions.maxParts() == Conditions.UNLIMITED ? null : conditions.maxParts())
            .with(
                "maxDistinctSizes",
                conditions.maxDistinctSizes() == Conditions.UNLIMITED
                    ? null
                    : conditions.maxDistinctSizes())
            .with("fewestParts", conditions.fewestParts() ? true : null)
            .with("top", conditions.top() == 1 ? null : conditions.top())
            .with(
                "robust",
                problem.scenarios().map(all -> all.criterion().name().toLowerCase(Locale.ROOT)))
            .with("scenarios", problem.scenarios().map(Scenarios::names));
    head.values().removeIf(Objects::isNull);
    return head;
  }

  private static String number(double value) {
    boolean isPlain =
        value == Math.rint(value) && Math.abs(value) < 1e15 && Double.compare(value, -0.0) != 0;
    return isPlain ? Long.toString((long) value) : Double.toString(value);
  }
}
