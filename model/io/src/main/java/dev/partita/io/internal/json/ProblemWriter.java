package dev.partita.io.internal.json;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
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
    String before = beforeItem;
    for (Item item : Item.listOf(problem)) {
      out.append(before).append("{\"size\":" + item.size() + ",\"cost\":" + number(item.cost()));
      if (!scenarios.isEmpty()) {
        out.append(
            scenarios.stream()
                .map(cost -> number(cost.applyAsDouble(item.size())))
                .collect(Collectors.joining(",", ",\"costs\":[", "]")));
      }
      out.append(counts(item.minCount(), item.maxCount()))
          .append(item.name().isEmpty() ? "" : ",\"name\":" + Json.line(item.name()))
          .append("}");
      before = "," + beforeItem;
    }
    // A size that has a limit but no cost is written too, since a least count of it makes the
    // problem infeasible.
    for (Map.Entry<Integer, Conditions.CountRange> limit :
        problem.conditions().counts().entrySet()) {
      if (!Double.isFinite(problem.cost(limit.getKey()))) {
        out.append(before)
            .append("{\"size\":" + limit.getKey() + ",\"forbidden\":true")
            .append(counts(limit.getValue().min(), limit.getValue().max()))
            .append("}");
        before = "," + beforeItem;
      }
    }
    out.append("]}\n");
  }

  private static String counts(long least, long greatest) {
    return (least == 0 ? "" : ",\"minCount\":" + least)
        + (greatest == Conditions.UNLIMITED ? "" : ",\"maxCount\":" + greatest);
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
            .with("minParts", conditions.minParts() == 0 ? null : conditions.minParts())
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
