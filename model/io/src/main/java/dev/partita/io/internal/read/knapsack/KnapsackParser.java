package dev.partita.io.internal.read.knapsack;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.io.source.ItemOrder;
import dev.partita.problem.Conditions;
import dev.partita.problem.Item;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one instance in a known layout. An item's name is its number in the file. */
final class KnapsackParser {
  private static final Pattern END = Pattern.compile("end\\s+data", Pattern.CASE_INSENSITIVE);
  private static final Pattern FIELD =
      Pattern.compile("([cnm])\\s*:\\s*(" + KnapsackLines.NUMBER + ")", Pattern.CASE_INSENSITIVE);
  private static final Pattern RULE = Pattern.compile("-{3,}");
  private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;\\t]\\s*");
  private static final int MAX_ITEMS = 1_000_000;
  private static final String COUNT = "a whole number of items";

  private final KnapsackLines lines;
  private final ItemOrder order;
  private final long maxCount;
  private final long start;
  private final List<Item> items = new ArrayList<>();

  KnapsackParser(KnapsackLines lines, ItemOrder order, long maxCount) {
    this.lines = lines;
    this.order = order;
    this.maxCount = maxCount;
    start = lines.number;
  }

  /** Reads to the end of the instance. Only Pisinger's layout can have another after it. */
  Knapsack read(KnapsackLayout layout) throws IOException {
    return switch (layout) {
      case PYASUKP -> pyasukp();
      case PLAIN -> plain();
      case ONE_LINE -> oneLine();
      case PISINGER -> pisinger();
      case JOOKEN -> jooken();
    };
  }

  private Knapsack pyasukp() throws IOException {
    long capacity = 0;
    long declared = -1;
    for (; !lines.atEnd() && !KnapsackLayout.BEGIN.matcher(lines.line).matches(); lines.next()) {
      Matcher field = FIELD.matcher(lines.line);
      if (field.matches() && field.group(1).equalsIgnoreCase("c")) {
        capacity = lines.capacity(field.group(2));
      } else if (field.matches()) {
        declared = lines.whole(field.group(2), COUNT);
      }
    }
    for (lines.next(); !END.matcher(lines.line).matches(); lines.next()) {
      if (lines.atEnd()) {
        throw new InputException(lines.name + ": it ends before \"end data\"; it may be cut short");
      }
      addPair();
    }
    if (capacity == 0) {
      throw new InputException(
          lines.name + ": it has no capacity; give a line such as \"c: 1000\" before the data");
    }
    return finish(
        Optional.empty(), declared < 0 ? items.size() : declared, capacity, OptionalDouble.empty());
  }

  private Knapsack plain() throws IOException {
    long declared = lines.whole(lines.line, COUNT);
    lines.next();
    long capacity = lines.capacity(lines.line);
    for (lines.next(); !lines.atEnd(); lines.next()) {
      addPair();
    }
    return finish(Optional.empty(), declared, capacity, OptionalDouble.empty());
  }

  private Knapsack oneLine() throws IOException {
    List<String> head = lines.numbers(2, "the count and the capacity");
    long first = lines.capacity(head.get(0));
    long second = lines.capacity(head.get(1));
    BitSet answer = null;
    for (lines.next(); !lines.atEnd(); lines.next()) {
      if (answer != null) {
        throw lines.error("there is more after the line of 0 and 1 that gives the answer");
      }
      List<String> words = KnapsackLines.numbers(lines.line);
      // With two items the answer looks like a third, which it is only if the first line counts
      // three.
      boolean isAnswer =
          words.size() == items.size()
              && (first == items.size() || second == items.size())
              && (words.size() != 2 || (first != 3 && second != 3))
              && words.stream().allMatch(word -> word.equals("0") || word.equals("1"));
      if (isAnswer) {
        answer = new BitSet();
        for (int i = 0; i < words.size(); i++) {
          answer.set(i, words.get(i).equals("1"));
        }
      } else {
        addPair();
      }
    }
    boolean capacityFirst = first != items.size() && second == items.size();
    long capacity = capacityFirst ? first : second;
    OptionalDouble optimum =
        answer == null || maxCount != 1
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                profitOf(answer, capacity, "; " + Flag.ITEM_ORDER + " may be the wrong way round"));
    return finish(Optional.empty(), capacityFirst ? second : first, capacity, optimum);
  }

  private Knapsack jooken() throws IOException {
    long declared = lines.whole(lines.line, COUNT);
    for (lines.next(); KnapsackLines.numbers(lines.line).size() != 1; lines.next()) {
      List<String> row =
          lines.numbers(
              3, items.size() < declared ? "an item's number, profit and weight" : "the capacity");
      add(row.get(2), row.get(1), row.get(0));
    }
    long capacity = lines.capacity(lines.line);
    lines.next();
    if (!lines.atEnd()) {
      throw lines.error("there is more after the capacity, which must come last");
    }
    return finish(Optional.empty(), declared, capacity, OptionalDouble.empty());
  }

  private Knapsack pisinger() throws IOException {
    String name = lines.line;
    Map<String, Double> stated = new HashMap<>();
    long capacity = -1;
    lines.next();
    Matcher field = KnapsackLayout.FIELD.matcher(lines.line);
    while (field.reset(lines.line).matches()) {
      capacity = field.group(1).equals("c") ? lines.capacity(field.group(2)) : capacity;
      if (stated.put(field.group(1), lines.profit(field.group(2))) != null) {
        throw lines.error("the field " + field.group(1) + " is given twice");
      }
      lines.next();
    }
    Double declared = stated.get("n");
    if (declared == null || capacity < 0) {
      throw lines.isNot(
          declared == null ? "the count, as in \"n 20\"" : "the capacity, as in \"c 1000\"");
    }
    BitSet answer = new BitSet();
    for (; !lines.atEnd() && !RULE.matcher(lines.line).matches(); lines.next()) {
      List<String> row = List.of(SEPARATOR.split(lines.line, -1));
      if (row.size() != 4
          || !row.stream().allMatch(KnapsackLines::isNumber)
          || !row.get(3).matches("[01](\\.0*)?")) {
        throw lines.isNot("an item's number, profit and weight, and then 0 or 1");
      }
      answer.set(items.size(), row.get(3).startsWith("1"));
      add(row.get(2), row.get(1), row.get(0));
    }
    Double optimum = stated.get("z");
    Knapsack knapsack =
        finish(
            Optional.of(name),
            declared.longValue(),
            capacity,
            optimum == null ? OptionalDouble.empty() : OptionalDouble.of(optimum));
    // Some copies leave the answer's column at 0.
    double marked = profitOf(answer, capacity, "");
    if (optimum != null && !answer.isEmpty() && marked != optimum) {
      throw error(
          String.format(
              "its optimum z is %s, and the items that it marks with 1 add up to %s",
              Text.exact(optimum), Text.exact(marked)));
    }
    lines.next();
    return knapsack;
  }

  /** The profit of the answer that the file gives, which must fit. */
  private double profitOf(BitSet answer, long capacity, String advice) {
    long weight = answer.stream().mapToLong(i -> items.get(i).size()).sum();
    if (weight > capacity) {
      throw error(
          "the answer that it gives weighs "
              + weight
              + ", and the capacity is "
              + capacity
              + advice);
    }
    return answer.stream()
        .mapToObj(i -> new BigDecimal(items.get(i).cost()))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  private void addPair() {
    boolean weightFirst = order == ItemOrder.WEIGHT_PROFIT;
    List<String> pair =
        lines.numbers(2, weightFirst ? "a weight and a profit" : "a profit and a weight");
    add(
        pair.get(weightFirst ? 0 : 1),
        pair.get(weightFirst ? 1 : 0),
        String.valueOf(items.size() + 1));
  }

  private void add(String weight, String profit, String name) {
    if (items.size() == MAX_ITEMS) {
      throw InputLimits.past(lines.name, MAX_ITEMS, "items");
    }
    Item item = Item.of(lines.weight(weight), lines.profit(profit)).withName(name);
    boolean isEndless = item.size() == 0 && maxCount == Conditions.UNLIMITED;
    if (isEndless && item.cost() > 0) {
      throw lines.error(
          "this item has a profit and no weight, so there is no optimum if it may repeat; give "
              + Flag.MAX_COUNT);
    }
    items.add(item.withCount(0, isEndless ? 0 : maxCount));
  }

  private Knapsack finish(
      Optional<String> name, long declared, long capacity, OptionalDouble optimum) {
    if (declared != items.size()) {
      throw error("it declares " + Text.count(declared, "item") + " and lists " + items.size());
    }
    return new Knapsack(name, start, capacity, items, optimum);
  }

  /** A fault of the instance as a whole. */
  private InputException error(String fault) {
    return new InputException(
        lines.name + (start > 2 ? ", the instance at line " + start : "") + ": " + fault);
  }
}
