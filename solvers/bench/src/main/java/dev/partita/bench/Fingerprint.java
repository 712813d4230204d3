package dev.partita.bench;

import dev.partita.bench.internal.Build;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import dev.partita.problem.Scenarios;
import dev.partita.problem.Sense;
import dev.partita.problem.Solution;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * What stored results know a problem by. A baseline matches a run only if these bytes are the same,
 * so they never change for a problem that format 1 of the results has held.
 *
 * <p>They give each size's first cost and the range of its count. The items follow only where those
 * do not say what a partition costs. A problem with choices is known by all that a worker is given.
 */
final class Fingerprint {
  private final SortedMap<Integer, Conditions.CountRange> counts = new TreeMap<>();
  private final DoubleStream.Builder firstCosts = DoubleStream.builder();
  private final IntegerPartitionProblem problem;
  private final ItemList items;
  private boolean hasItems;

  private Fingerprint(IntegerPartitionProblem problem) {
    this.problem = problem;
    items = problem.items().narrowedBy(problem.conditions());
    int[] order = items.bySize(problem.conditions().maximize());
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && items.sizeAt(order[to]) == items.sizeAt(order[from])) {
        to++;
      }
      if (items.sizeAt(order[from]) > 0) {
        addSize(Arrays.copyOfRange(order, from, to));
      }
    }
    for (int i = 0; i < items.size(); i++) {
      int size = items.sizeAt(i);
      if (!Double.isFinite(items.costAt(i)) && size > 0 && !Double.isFinite(problem.cost(size))) {
        counts.merge(size, items.rangeAt(i), Conditions.CountRange::plus);
      }
    }
    counts.values().removeIf(Conditions.CountRange.ANY::equals);
    hasItems |= new Solution(Partition.of(), 0).withItemsOf(problem).exactCost().signum() != 0;
  }

  static String of(IntegerPartitionProblem problem) throws IOException {
    return Build.digest(
        problem.hasChoices() ? WorkerProtocol.bytes(problem) : new Fingerprint(problem).bytes());
  }

  /** Its parts use the least counts first, and never get past an item that has no limit. */
  private void addSize(int[] bestFirst) {
    List<Double> used = new ArrayList<>();
    Conditions.CountRange sum = new Conditions.CountRange(0, 0);
    for (int index : bestFirst) {
      if (items.minCountAt(index) > 0) {
        used.add(items.costAt(index));
      }
    }
    for (int index : bestFirst) {
      if (items.maxCountAt(index) > 0 && sum.max() != Conditions.UNLIMITED) {
        used.add(items.costAt(index));
      }
      sum = sum.plus(items.rangeAt(index));
    }
    double first = used.isEmpty() ? items.costAt(bestFirst[0]) : used.get(0);
    hasItems |= used.stream().anyMatch(cost -> cost != first);
    firstCosts.add(first);
    if (!sum.equals(Conditions.CountRange.ANY)) {
      counts.put(items.sizeAt(bestFirst[0]), sum);
    }
  }

  private byte[] bytes() throws IOException {
    List<Item> listed = hasItems ? items.stream().filter(Item::isAllowed).toList() : List.of();
    int[] sizes = problem.sizes();
    double[] costs = firstCosts.build().toArray();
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
                counts.entrySet(),
                entry ->
                    Json.object("size", entry.getKey())
                        .with("min", entry.getValue().min())
                        .with("max", entry.getValue().max()));
    if (conditions.maximize() || conditions.sense() != Sense.EXACTLY) {
      fields.with("sense", conditions.sense()).with("maximize", conditions.maximize());
    }
    if (conditions.minParts() > 0) {
      fields.with("minParts", conditions.minParts());
    }
    if (hasItems) {
      fields.with("items", listed.size());
    }
    byte[] head = Json.line(fields).getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(head.length);
    out.write(head);
    for (int i = 0; i < sizes.length; i++) {
      out.writeInt(sizes[i]);
      out.writeDouble(costs[i]);
      for (String name : names) {
        out.writeDouble(problem.scenarios().orElseThrow().costs(name).applyAsDouble(sizes[i]));
      }
    }
    for (Item item : listed) {
      out.writeInt(item.size());
      out.writeDouble(item.cost());
      out.writeLong(item.minCount());
      out.writeLong(item.maxCount());
    }
    return bytes.toByteArray();
  }
}
