package dev.partita.io.internal.read;

import com.fasterxml.jackson.core.JsonParser;
import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.json.ProblemParser;
import dev.partita.io.internal.read.costs.ProblemInFile;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.table.Input;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file of whole problems, as a source or as a workload. */
public final class ProblemFile {

  private static final Pattern PROBLEM_FIELD =
      Pattern.compile("\"(total|items|name|scenarios)\"\\s*:");
  private static final Pattern MODEL_FIELD = Pattern.compile("\"model\"\\s*:");

  private ProblemFile() {}

  /** Whether a text starts as a problem does, and not as a saved model. */
  static boolean recognises(String start) {
    return start.stripLeading().startsWith("{")
        && PROBLEM_FIELD.matcher(start).find()
        && !MODEL_FIELD.matcher(start).find();
  }

  /**
   * Hands over each problem in turn, however they are laid out on lines, until the receiver returns
   * false.
   */
  public static void readEach(Input input, Predicate<NamedProblem> each) throws IOException {
    try (JsonParser parser = ProblemParser.FACTORY.createParser(input.decoded())) {
      NamedProblem problem = next(parser, input);
      while (problem != null && each.test(problem)) {
        problem = next(parser, input);
      }
    }
  }

  private static @Nullable NamedProblem next(JsonParser parser, Input input) throws IOException {
    try {
      return ProblemParser.next(parser);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          input.name()
              + ", line "
              + parser.currentTokenLocation().getLineNr()
              + ": "
              + e.getMessage());
    }
  }

  static Contents read(Input input, Request request) throws IOException {
    List<NamedProblem> found = new ArrayList<>();
    readEach(
        input,
        next -> {
          if (!found.isEmpty()) {
            throw new InputException(
                input.name()
                    + ", line "
                    + next.line()
                    + ": a second problem starts here; for several, use solve --each, compare"
                    + " --each or bench --workload");
          }
          return found.add(next);
        });
    IntegerPartitionProblem stored = found.get(0).problem();
    PerGroup perGroup = request.options().get(Flag.PER_GROUP, stored.conditions().perGroup());
    if (request.options().has(Flag.PER_GROUP)
        && perGroup != PerGroup.ANY
        && stored.items().groups().isEmpty()) {
      throw new InputException(
          input.name() + ": " + Flag.PER_GROUP + " needs groups, and no item has one");
    }
    IntegerPartitionProblem problem =
        stored.withConditions(stored.conditions().withPerGroup(perGroup));
    SizeUnit unit = found.get(0).unit();
    request.report(
        "Read "
            + input.name()
            + ": a problem, with "
            + problem
            + (unit.decimals() == 0 ? "" : ", in steps of " + unit.text(1))
            + ".");
    Long maxCount = request.options().get(Flag.MAX_COUNT);
    return Contents.of(
        new ProblemInFile(
            ProblemInFile.Origin.PROBLEM_FILE,
            maxCount == null ? problem : withStock(problem, maxCount),
            unit,
            OptionalDouble.empty()));
  }

  /** Gives some stock to each item that has none. */
  private static IntegerPartitionProblem withStock(IntegerPartitionProblem problem, long stock) {
    ItemList items = problem.items();
    return problem.withItems(
        items.withCounts(
            i ->
                items.maxCountAt(i) == Conditions.UNLIMITED && Double.isFinite(items.costAt(i))
                    ? new Conditions.CountRange(items.minCountAt(i), stock)
                    : items.rangeAt(i)));
  }
}
