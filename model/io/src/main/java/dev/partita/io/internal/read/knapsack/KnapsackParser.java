package dev.partita.io.internal.read.knapsack;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.table.ItemBuffer;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.io.source.ItemOrder;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Sense;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one instance in a known layout. An item's name is its number in the file. */
final class KnapsackParser {
  private static final Pattern END = Pattern.compile("end\\s+data", Pattern.CASE_INSENSITIVE);
  private static final Pattern FIELD =
      Pattern.compile("([cnm])\\s*:\\s*(" + KnapsackLines.NUMBER + ")", Pattern.CASE_INSENSITIVE);
  private static final Pattern RULE = Pattern.compile("-{3,}");
  private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;\\t]\\s*");

  private static final String AS_AN_ITEM =
      String.format(
          "If that line is an item, give the two columns by number with %s and %s in place of %s,"
              + " and give --at-most --maximize",
          ColumnRole.SIZE.flag(), ColumnRole.COST.flag(), Flag.ITEM_ORDER);
  private static final String COUNT = "a whole number of items";

  private final KnapsackLines lines;
  private final ItemOrder order;
  private final long maxCount;
  private final long start;
  private final @Nullable BigDecimal total;
  private ItemBuffer items = new ItemBuffer();

  /** The total, if one is given, is the capacity of pairs that have none. */
  KnapsackParser(KnapsackLines lines, ItemOrder order, long maxCount, @Nullable BigDecimal total) {
    this.total = total;
    this.lines = lines;
    this.order = order;
    this.maxCount = maxCount;
    start = lines.number;
  }

  /** Reads to the end of the instance. Only Pisinger's layout can have another after it. */
  NamedProblem read(KnapsackLayout layout) throws IOException {
    return switch (layout) {
      case PYASUKP -> pyasukp();
      case PLAIN -> plain();
      case ONE_LINE -> oneLine();
      case PISINGER -> pisinger();
      case JOOKEN -> jooken();
    };
  }

  private NamedProblem pyasukp() throws IOException {
    BigDecimal capacity = null;
    long declared = -1;
    for (; !lines.atEnd() && !KnapsackLayout.BEGIN.matcher(lines.line).matches(); lines.next()) {
      Matcher field = FIELD.matcher(lines.line);
      if (field.matches() && field.group(1).equalsIgnoreCase("c")) {
        capacity = lines.amount(field.group(2), "capacity");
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
    if (capacity == null) {
      throw new InputException(
          lines.name + ": it has no capacity; give a line such as \"c: 1000\" before the data");
    }
    return finish(
        Optional.empty(),
        declared < 0 ? items.count() : declared,
        capacity,
        OptionalDouble.empty());
  }

  private NamedProblem plain() throws IOException {
    long declared = lines.whole(lines.line, COUNT);
    lines.next();
    BigDecimal capacity = lines.amount(lines.line, "capacity");
    for (lines.next(); !lines.atEnd(); lines.next()) {
      addPair();
    }
    return finish(Optional.empty(), declared, capacity, OptionalDouble.empty());
  }

  private NamedProblem oneLine() throws IOException {
    List<String> head = lines.numbers(2, "the count and the capacity");
    double first = Double.parseDouble(head.get(0));
    double second = Double.parseDouble(head.get(1));
    BitSet answer = null;
    for (lines.next(); !lines.atEnd(); lines.next()) {
      if (answer != null) {
        throw lines.error("there is more after the line of 0 and 1 that gives the answer");
      }
      List<String> words = KnapsackLines.numbers(lines.line);
      // With two items, the answer looks like a third. The first line tells which it is.
      boolean isAnswer =
          words.size() == items.count()
              && (first == items.count() || second == items.count())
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
    if (first != items.count() && second != items.count()) {
      return barePairs(head);
    }
    boolean capacityFirst = first != items.count();
    BigDecimal capacity = lines.amount(head.get(capacityFirst ? 0 : 1), "capacity");
    if (answer == null
        && total != null
        && total.compareTo(capacity) != 0
        && !exceedsItsColumn(capacity, capacityFirst ? 0 : 1)) {
      throw error(
          String.format(
              "its first line may be the count and a capacity of %s, or an item. If it is the"
                  + " capacity, write the one that you want there, and leave out %s. %s",
              capacity.toPlainString(), Flag.TOTAL, AS_AN_ITEM));
    }
    OptionalDouble optimum =
        answer == null || maxCount != 1
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                profitOf(answer, capacity, "; " + Flag.ITEM_ORDER + " may be the wrong way round"));
    return finish(
        Optional.empty(), lines.whole(head.get(capacityFirst ? 1 : 0), COUNT), capacity, optimum);
  }

  /** Whether a number is above every weight and all of its own column, as an item's seldom is. */
  private boolean exceedsItsColumn(BigDecimal number, int column) {
    boolean ofProfits = (column == 0) == (order == ItemOrder.PROFIT_WEIGHT);
    return IntStream.range(0, items.count())
        .allMatch(
            i ->
                number.compareTo(items.unit().of(items.size(i))) > 0
                    && (!ofProfits || number.doubleValue() > items.cost(i)));
  }

  /** A first line that does not count the others is an item too, unless the file is cut short. */
  private NamedProblem barePairs(List<String> first) {
    if (total == null) {
      throw error(
          String.format(
              "it declares %s items and lists %s, so it may be cut short. If its first line is an"
                  + " item too, give the capacity with %s",
              first.get(0), items.count(), Flag.TOTAL));
    }
    for (int column = 0; column < 2; column++) {
      BigDecimal count = new BigDecimal(first.get(1 - column)).stripTrailingZeros();
      BigDecimal capacity = new BigDecimal(first.get(column));
      // A capacity is what the user asked for, or is far above the numbers of any one item.
      if (count.scale() <= 0
          && count.doubleValue() > items.count()
          && (capacity.compareTo(total) == 0
              || exceedsItsColumn(capacity.divide(BigDecimal.valueOf(2)), column))) {
        throw error(
            String.format(
                "its first line may declare %s items and a capacity of %s, and it lists %s, so it"
                    + " may be cut short. %s",
                count.toPlainString(), first.get(column), items.count(), AS_AN_ITEM));
      }
    }
    ItemBuffer rest = items;
    items = new ItemBuffer();
    addPair(first);
    for (int i = 0; i < rest.count(); i++) {
      add(rest.unit().of(rest.size(i)), rest.cost(i), String.valueOf(i + 2));
    }
    return finish(Optional.empty(), items.count(), total, OptionalDouble.empty());
  }

  private NamedProblem jooken() throws IOException {
    long declared = lines.whole(lines.line, COUNT);
    for (lines.next(); KnapsackLines.numbers(lines.line).size() != 1; lines.next()) {
      List<String> row =
          lines.numbers(
              3, items.count() < declared ? "an item's number, profit and weight" : "the capacity");
      add(lines.amount(row.get(2), "weight"), lines.profit(row.get(1)), row.get(0));
    }
    BigDecimal capacity = lines.amount(lines.line, "capacity");
    lines.next();
    if (!lines.atEnd()) {
      throw lines.error("there is more after the capacity, which must come last");
    }
    return finish(Optional.empty(), declared, capacity, OptionalDouble.empty());
  }

  private NamedProblem pisinger() throws IOException {
    String name = lines.line;
    Map<String, Double> stated = new HashMap<>();
    BigDecimal capacity = null;
    lines.next();
    Matcher field = KnapsackLayout.FIELD.matcher(lines.line);
    while (field.reset(lines.line).matches()) {
      capacity = field.group(1).equals("c") ? lines.amount(field.group(2), "capacity") : capacity;
      if (stated.put(field.group(1), lines.profit(field.group(2))) != null) {
        throw lines.error("the field " + field.group(1) + " is given twice");
      }
      lines.next();
    }
    Double declared = stated.get("n");
    if (declared == null || capacity == null) {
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
      answer.set(items.count(), row.get(3).startsWith("1"));
      add(lines.amount(row.get(2), "weight"), lines.profit(row.get(1)), row.get(0));
    }
    Double optimum = stated.get("z");
    // A file that is cut short is refused as that, before its answer is found wanting.
    requireCount(declared.longValue());
    // Some copies leave the answer's column at 0.
    double marked = profitOf(answer, capacity, "");
    if (optimum != null && !answer.isEmpty() && marked != optimum) {
      throw error(
          String.format(
              "its optimum z is %s, and the items that it marks with 1 add up to %s",
              Text.exact(optimum), Text.exact(marked)));
    }
    NamedProblem knapsack =
        finish(
            Optional.of(name),
            declared.longValue(),
            capacity,
            optimum == null ? OptionalDouble.empty() : OptionalDouble.of(optimum));
    lines.next();
    return knapsack;
  }

  /** The profit of the answer that the file gives, which must fit. */
  private double profitOf(BitSet answer, BigDecimal capacity, String advice) {
    BigDecimal weight = items.unit().of(answer.stream().mapToLong(items::size).sum());
    if (weight.compareTo(capacity) > 0) {
      throw error(
          "the answer that it gives weighs "
              + weight
              + ", and the capacity is "
              + capacity.toPlainString()
              + advice);
    }
    return answer.stream()
        .mapToObj(i -> new BigDecimal(items.cost(i)))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  private void addPair() {
    addPair(
        lines.numbers(
            2,
            order == ItemOrder.WEIGHT_PROFIT ? "a weight and a profit" : "a profit and a weight"));
  }

  private void addPair(List<String> pair) {
    int weight = order == ItemOrder.WEIGHT_PROFIT ? 0 : 1;
    add(
        lines.amount(pair.get(weight), "weight"),
        lines.profit(pair.get(1 - weight)),
        String.valueOf(items.count() + 1));
  }

  private void add(BigDecimal weight, double profit, String name) {
    boolean isEndless = weight.signum() == 0 && maxCount == Conditions.UNLIMITED;
    if (isEndless && profit > 0) {
      throw lines.error(
          "this item has a profit and no weight, so there is no optimum if it may repeat; give "
              + Flag.MAX_COUNT);
    }
    try {
      items.add(weight, profit, new Conditions.CountRange(0, isEndless ? 0 : maxCount), name);
    } catch (IllegalArgumentException e) {
      throw lines.error(String.valueOf(e.getMessage()));
    }
  }

  private NamedProblem finish(
      Optional<String> name, long declared, BigDecimal capacity, OptionalDouble optimum) {
    requireCount(declared);
    try {
      items.refine(Math.max(capacity.scale(), total == null ? 0 : total.scale()));
      IntegerPartitionProblem problem =
          items
              .drain(PerGroup.AT_MOST_ONE)
              .withTotal(items.unit().steps(capacity))
              .withConditions(Conditions.none().withSense(Sense.AT_MOST).withMaximize(true));
      return new NamedProblem(name, start, problem, items.unit(), optimum);
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private void requireCount(long declared) {
    if (declared != items.count()) {
      throw error("it declares " + Text.count(declared, "item") + " and lists " + items.count());
    }
  }

  /** A fault of the instance as a whole. */
  private InputException error(String fault) {
    return new InputException(
        lines.name + (start > 2 ? ", the instance at line " + start : "") + ": " + fault);
  }
}
