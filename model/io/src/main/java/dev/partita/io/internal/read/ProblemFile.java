package dev.partita.io.internal.read;

import com.fasterxml.jackson.core.JsonParser;
import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.json.ProblemParser;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.table.Input;
import dev.partita.io.source.CostTable;
import dev.partita.io.source.InputException;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Scenarios;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file of whole problems, as a source or as a workload. */
public final class ProblemFile {
  private static final Pattern PROBLEM_FIELD = Pattern.compile("\"(total|items)\"\\s*:");
  private static final Pattern MODEL_FIELD = Pattern.compile("\"model\"\\s*:");

  private ProblemFile() {}

  /** Whether a text starts as a problem does, and not as a saved model. */
  static boolean recognises(String start) {
    return start.stripLeading().startsWith("{")
        && PROBLEM_FIELD.matcher(start).find()
        && !MODEL_FIELD.matcher(start).find();
  }

  /** Hands over each problem in turn, however they are laid out on lines. */
  public static void readEach(Input input, Consumer<NamedProblem> each) throws IOException {
    // The reader of text limits the length of a line, and a problem may be one long line. So only
    // other encodings go through it.
    try (JsonParser parser =
        recognises(input.start())
            ? ProblemParser.FACTORY.createParser(input.bytes())
            : ProblemParser.FACTORY.createParser(input.text())) {
      for (NamedProblem problem = next(parser, input);
          problem != null;
          problem = next(parser, input)) {
        each.accept(problem);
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
    List<IntegerPartitionProblem> found = new ArrayList<>();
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
          found.add(next.problem());
        });
    request.report("Read " + input.name() + ": a problem, with " + found.get(0) + ".");
    return Contents.of(new Stored(found.get(0)));
  }

  /** A whole problem as a cost table, whose problems keep all its conditions and scenarios. */
  public record Stored(IntegerPartitionProblem whole) implements CostTable {
    @Override
    public long defaultTotal() {
      return whole.total();
    }

    @Override
    public IntegerPartitionProblem problem(long total, IntPredicate allowed) {
      return with(total, allowed, whole.scenarios());
    }

    @Override
    public IntegerPartitionProblem minimax(
        long total, IntPredicate allowed, Scenarios.Criterion criterion) {
      Scenarios own =
          whole
              .scenarios()
              .orElseThrow(
                  () ->
                      new InputException(
                          "a minimax needs scenarios, and this problem file has none"));
      Map<String, IntToDoubleFunction> costs = new LinkedHashMap<>();
      own.names().forEach(name -> costs.put(name, own.costs(name)));
      return with(total, allowed, Optional.of(Scenarios.of(criterion, costs)));
    }

    private IntegerPartitionProblem with(
        long total, IntPredicate allowed, Optional<Scenarios> scenarios) {
      IntegerPartitionProblem plain =
          IntegerPartitionProblem.of(
              total, Arrays.stream(whole.sizes()).filter(allowed).toArray(), whole::cost);
      return scenarios.map(plain::withScenarios).orElse(plain).withConditions(whole.conditions());
    }
  }
}
