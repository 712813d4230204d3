package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import dev.partita.problem.internal.table.Tabulation;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Problems and answers as they pass between a benchmark and its workers. */
final class WorkerProtocol {
  /** Marks a worker's messages, so that what native code prints is not taken for one. */
  static final String MARK = "@partita ";

  /**
   * Says that a worker is on a tiny first solve. A number says which of its problems it is on, and
   * JSON has the runs of the next ones.
   */
  static final String LOADING = "loading";

  static final Duration LOADING_LIMIT = Duration.ofSeconds(4);

  private WorkerProtocol() {}

  static byte[] bytes(IntegerPartitionProblem problem) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    List<Item> items = Tabulation.of(problem).needsItems() ? Item.listOf(problem) : List.of();
    int[] sizes = problem.sizes();
    Conditions conditions = problem.conditions();
    List<String> names = problem.scenarios().map(Scenarios::names).orElse(List.of());
    JsonObject fields =
        Json.object("total", problem.total())
            .with("sizes", sizes.length)
            .with("maxParts", conditions.maxParts())
            .with("maxDistinctSizes", conditions.maxDistinctSizes())
            .with("fewestParts", conditions.fewestParts())
            .with("top", conditions.top())
            .with("scenarios", names.size())
            .with("criterion", problem.scenarios().map(Scenarios::criterion))
            .withEach(
                "counts",
                conditions.counts().entrySet(),
                entry ->
                    Json.object("size", entry.getKey())
                        .with("min", entry.getValue().min())
                        .with("max", entry.getValue().max()));
    // Stored results know a problem by these bytes, so a problem that an earlier release could
    // state gets no further field.
    if (conditions.needsSenses()) {
      fields.with("sense", conditions.sense()).with("maximize", conditions.maximize());
    }
    if (conditions.minParts() > 0) {
      fields.with("minParts", conditions.minParts());
    }
    if (!items.isEmpty()) {
      fields.with("items", items.size());
    }
    byte[] head = Json.line(fields).getBytes(StandardCharsets.UTF_8);
    out.writeInt(head.length);
    out.write(head);
    for (int size : sizes) {
      out.writeInt(size);
      out.writeDouble(problem.cost(size));
      for (String name : names) {
        out.writeDouble(problem.scenarios().orElseThrow().costs(name).applyAsDouble(size));
      }
    }
    for (Item item : items) {
      out.writeInt(item.size());
      out.writeDouble(item.cost());
      out.writeLong(item.minCount());
      out.writeLong(item.maxCount());
    }
    return bytes.toByteArray();
  }

  static DataInputStream open(Path problems) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(problems)));
  }

  static IntegerPartitionProblem problem(DataInputStream in) throws IOException {
    Fields head = Fields.parse(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
    int[] sizes = new int[head.integer("sizes")];
    double[][] costs = new double[1 + head.integer("scenarios")][sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = in.readInt();
      for (double[] column : costs) {
        column[i] = in.readDouble();
      }
    }
    List<IntToDoubleFunction> columns =
        Arrays.stream(costs)
            .<IntToDoubleFunction>map(column -> size -> column[Arrays.binarySearch(sizes, size)])
            .toList();
    List<Item> items = new ArrayList<>();
    for (int i = head.has("items") ? head.integer("items") : 0; i > 0; i--) {
      items.add(Item.of(in.readInt(), in.readDouble()).withCount(in.readLong(), in.readLong()));
    }
    IntegerPartitionProblem problem =
        items.isEmpty()
            ? IntegerPartitionProblem.of(head.whole("total"), sizes, columns.get(0))
            : IntegerPartitionProblem.of(head.whole("total"), items);
    Map<String, IntToDoubleFunction> scenarios = new LinkedHashMap<>();
    columns.stream()
        .skip(1)
        .forEach(column -> scenarios.put("scenario " + (scenarios.size() + 1), column));
    if (!scenarios.isEmpty()) {
      problem =
          problem.withScenarios(
              Scenarios.of(head.choice("criterion", Scenarios.Criterion.class), scenarios));
    }
    return problem.withConditions(conditions(head));
  }

  private static Conditions conditions(Fields head) {
    Map<Integer, Conditions.CountRange> counts = new HashMap<>();
    for (Fields range : head.objects("counts")) {
      counts.put(
          range.integer("size"), new Conditions.CountRange(range.whole("min"), range.whole("max")));
    }
    Conditions conditions =
        Conditions.none()
            .withMinParts(head.has("minParts") ? head.whole("minParts") : 0)
            .withMaxParts(head.whole("maxParts"))
            .withMaxDistinctSizes(head.whole("maxDistinctSizes"))
            .withFewestParts(head.flag("fewestParts"))
            .withTop(head.integer("top"))
            .withCounts(counts);
    return head.values().containsKey("sense")
        ? conditions
            .withSense(head.choice("sense", Sense.class))
            .withMaximize(head.flag("maximize"))
        : conditions;
  }

  /** An answer is its ranked solutions; none at all is a claim of infeasibility. */
  static Object json(List<Solution> answer) {
    return Json.object("ranked", answer.stream().map(Json::of).toList());
  }

  static SolveResult answer(Fields fields) {
    List<Solution> ranked =
        fields.objects("ranked").stream()
            .map(
                solution ->
                    new Solution(
                        solution.partition("parts"),
                        solution.optionalNumber("cost").orElse(Double.NaN)))
            .toList();
    return ranked.isEmpty()
        ? new SolveResult.Infeasible("no partition exists", Effort.NONE)
        : new SolveResult.Optimal(ranked, Effort.NONE);
  }
}
