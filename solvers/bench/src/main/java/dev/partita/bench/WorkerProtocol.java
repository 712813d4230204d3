package dev.partita.bench;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.internal.json.Json;
import dev.partita.problem.Conditions;
import dev.partita.problem.Effort;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import dev.partita.problem.SolveResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** Problems and answers as they pass between a benchmark and its workers. */
final class WorkerProtocol {
  /** Marks a worker's messages, so that what native code prints is not taken for one. */
  static final String MARK = "@partita ";

  private WorkerProtocol() {}

  /** All that decides a problem's answers. Of a name, that is only whether there is one. */
  static byte[] bytes(IntegerPartitionProblem problem) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    Conditions conditions = problem.conditions();
    out.writeLong(problem.total());
    out.writeInt(problem.items().size());
    for (Item item : problem.items()) {
      out.writeInt(item.size());
      out.writeDouble(item.cost());
      out.writeLong(item.minCount());
      out.writeLong(item.maxCount());
      out.writeBoolean(item.name().isEmpty());
    }
    List<String> names = problem.scenarios().map(Scenarios::names).orElse(List.of());
    out.writeInt(names.size());
    for (String name : names) {
      IntToDoubleFunction costs = problem.scenarios().orElseThrow().costs(name);
      for (int size : problem.sizes()) {
        out.writeDouble(costs.applyAsDouble(size));
      }
    }
    out.writeUTF(problem.scenarios().map(all -> all.criterion().name()).orElse(""));
    out.writeUTF(conditions.sense().name());
    out.writeBoolean(conditions.maximize());
    out.writeBoolean(conditions.fewestParts());
    out.writeInt(conditions.top());
    out.writeLong(conditions.minParts());
    out.writeLong(conditions.maxParts());
    out.writeLong(conditions.maxDistinctSizes());
    out.writeInt(conditions.counts().size());
    for (Map.Entry<Integer, Conditions.CountRange> limit : conditions.counts().entrySet()) {
      out.writeInt(limit.getKey());
      out.writeLong(limit.getValue().min());
      out.writeLong(limit.getValue().max());
    }
    // The bytes of any other problem are those that stored results know it by.
    if (problem.hasChoices() || !problem.items().groups().isEmpty()) {
      out.writeUTF(conditions.perGroup().name());
      for (int i = 0; i < problem.items().size(); i++) {
        out.writeLong(problem.items().minOrderAt(i));
        out.writeDouble(problem.items().setupCostAt(i));
        out.writeInt(problem.items().groupAt(i));
      }
    }
    return bytes.toByteArray();
  }

  /** The problems in a file, which end at these offsets. Each is read when it is asked for. */
  static List<IntegerPartitionProblem> problems(RandomAccessFile file, double[] ends) {
    return new AbstractList<>() {
      @Override
      public IntegerPartitionProblem get(int place) {
        try {
          long start = place == 0 ? 0 : (long) ends[place - 1];
          byte[] bytes = new byte[(int) ((long) ends[place] - start)];
          file.seek(start);
          file.readFully(bytes);
          return problem(new DataInputStream(new ByteArrayInputStream(bytes)));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }

      @Override
      public int size() {
        return ends.length;
      }
    };
  }

  private static IntegerPartitionProblem problem(DataInputStream in) throws IOException {
    long total = in.readLong();
    List<Item> items = new ArrayList<>();
    for (int i = in.readInt(); i > 0; i--) {
      items.add(
          Item.of(in.readInt(), in.readDouble())
              .withCount(in.readLong(), in.readLong())
              .withName(in.readBoolean() ? "" : "named"));
    }
    IntegerPartitionProblem problem = IntegerPartitionProblem.of(total, items);
    Map<String, IntToDoubleFunction> scenarios = new LinkedHashMap<>();
    for (int i = in.readInt(); i > 0; i--) {
      int[] sizes = problem.sizes();
      double[] costs = new double[sizes.length];
      for (int place = 0; place < costs.length; place++) {
        costs[place] = in.readDouble();
      }
      scenarios.put(
          "scenario " + (scenarios.size() + 1), size -> costs[Arrays.binarySearch(sizes, size)]);
    }
    String criterion = in.readUTF();
    if (!scenarios.isEmpty()) {
      problem =
          problem.withScenarios(Scenarios.of(Scenarios.Criterion.valueOf(criterion), scenarios));
    }
    Conditions conditions = conditions(in);
    if (in.available() == 0) {
      return problem.withConditions(conditions);
    }
    problem = problem.withConditions(conditions.withPerGroup(PerGroup.valueOf(in.readUTF())));
    for (int i = 0; i < items.size(); i++) {
      Item item = items.get(i).withMinOrder(in.readLong()).withSetupCost(in.readDouble());
      int group = in.readInt();
      items.set(i, item.withGroup(group < 0 ? "" : "group " + group));
    }
    return problem.withItems(items);
  }

  private static Conditions conditions(DataInputStream in) throws IOException {
    Conditions conditions =
        Conditions.none()
            .withSense(Sense.valueOf(in.readUTF()))
            .withMaximize(in.readBoolean())
            .withFewestParts(in.readBoolean())
            .withTop(in.readInt())
            .withMinParts(in.readLong())
            .withMaxParts(in.readLong())
            .withMaxDistinctSizes(in.readLong());
    for (int i = in.readInt(); i > 0; i--) {
      conditions = conditions.withCount(in.readInt(), in.readLong(), in.readLong());
    }
    return conditions;
  }

  /** An answer is its ranked solutions; none at all is a claim of infeasibility. */
  static Object json(List<Solution> answer) {
    return Json.object("ranked", answer.stream().map(Json::of).toList());
  }

  static SolveResult answer(Fields fields, Function<Fields, Solution> reader) {
    List<Solution> ranked = fields.objects("ranked").stream().map(reader).toList();
    return ranked.isEmpty()
        ? new SolveResult.Infeasible("no partition exists", Effort.NONE)
        : new SolveResult.Optimal(ranked, Effort.NONE);
  }
}
