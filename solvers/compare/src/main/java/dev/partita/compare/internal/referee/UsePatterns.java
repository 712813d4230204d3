package dev.partita.compare.internal.referee;

import dev.partita.compare.internal.referee.bounded.Budget;
import dev.partita.compare.internal.referee.value.Answers;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Sense;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * The referee for groups, minimum orders and set-up costs. Every answer has one <em>pattern</em>,
 * which says which of those items it uses. Given the pattern, the set-up costs are a constant, the
 * minimum orders are least counts, and the rest is a problem that a {@link Ruling} takes. So the
 * best answers are among the best of each pattern.
 *
 * <p>Where the patterns are few, each is ruled on exhaustively. Otherwise a pattern's beginning is
 * dropped if a Lagrangian bound, worked out with no rounding, shows that it cannot be ranked. That
 * is an argument which {@code dp} and presolve use too.
 */
final class UsePatterns {
  private static final int FEW_PATTERNS = 600;
  private static final int BISECTIONS = 60;
  private static final int NONE = -1;

  /** Counted work, in about nanoseconds. */
  private static final double NANOS_PER_PATTERN = 300_000;

  private static final double NANOS_PER_ITEM = 1_000;
  private static final double EXHAUSTIVE_NANOS = 1e6;

  private final IntegerPartitionProblem problem;
  private final ItemList items;
  private final Conditions conditions;
  private final double sign;
  private final boolean fewestParts;

  /** A better answer is better by this much: 1 if all costs are whole, and otherwise 0. */
  private final BigDecimal step;

  /**
   * What there is to decide: for each group, and each other item with terms, the items of which one
   * is used. {@link #NONE} is among them if it may be none.
   */
  private final List<List<Integer>> decisions = new ArrayList<>();

  private final List<Integer> plain = new ArrayList<>();
  private final List<Integer> pattern = new ArrayList<>();
  private final List<Answers.Answer> best = new ArrayList<>();
  private final Budget budget = new Budget();
  private boolean usesBounds;
  private double nanosLeft;
  private double nanosEach;

  UsePatterns(IntegerPartitionProblem problem, boolean fewestParts) {
    this.problem = problem;
    this.fewestParts = fewestParts;
    items = problem.items();
    conditions = problem.conditions();
    sign = conditions.maximize() ? -1 : 1;
    step =
        items.stream()
                .allMatch(
                    item ->
                        item.cost() == Math.rint(item.cost())
                            && item.setupCost() == Math.rint(item.setupCost()))
            ? BigDecimal.ONE
            : BigDecimal.ZERO;
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      if (items.groupAt(i) >= 0 && conditions.perGroup() != PerGroup.ANY) {
        groups.computeIfAbsent(items.groupAt(i), any -> new ArrayList<>()).add(i);
      } else if (items.minOrderAt(i) > 0 || items.setupCostAt(i) > 0) {
        decide(List.of(i), false);
      } else {
        plain.add(i);
      }
    }
    groups.values().forEach(group -> decide(group, conditions.perGroup() == PerGroup.EXACTLY_ONE));
  }

  private void decide(List<Integer> among, boolean needsOne) {
    List<Integer> wanted = among.stream().filter(i -> items.minCountAt(i) > 0).toList();
    decisions.add(
        Stream.concat(
                (wanted.isEmpty() ? among : wanted)
                    .stream()
                        .filter(
                            i ->
                                Double.isFinite(items.costAt(i))
                                    && least(i) <= items.maxCountAt(i)),
                needsOne || !wanted.isEmpty() ? Stream.empty() : Stream.of(NONE))
            .toList());
  }

  private long least(int item) {
    return Math.max(Math.max(1, items.minOrderAt(item)), items.minCountAt(item));
  }

  boolean usedBounds() {
    return usesBounds;
  }

  /**
   * The best answers, given some that are feasible; empty if that takes more than about so many
   * nanoseconds.
   */
  Optional<List<Answers.Answer>> ranked(List<Answers.Answer> known, double nanos) {
    double patterns =
        decisions.stream().mapToDouble(List::size).reduce(1, (one, other) -> one * other);
    nanosLeft = Double.POSITIVE_INFINITY;
    nanosEach = nanos / patterns;
    if (patterns <= FEW_PATTERNS && search()) {
      return Optional.of(best);
    }
    usesBounds = true;
    nanosLeft = nanos;
    nanosEach = EXHAUSTIVE_NANOS;
    known.forEach(this::keep);
    dropItemsThatCannotBeRanked();
    return search() ? Optional.of(best) : Optional.empty();
  }

  /**
   * The bound for all the patterns rises by what an item is worth above the best of its decision.
   */
  private void dropItemsThatCannotBeRanked() {
    pattern.clear();
    if (canMeetTheTotal()) {
      BigDecimal price = new BigDecimal(price());
      BigDecimal bound = bound(price);
      decisions.replaceAll(
          among -> {
            BigDecimal others = bound.subtract(cheapest(among, price));
            return among.stream()
                .filter(item -> canBeRanked(others.add(cheapest(List.of(item), price))))
                .toList();
          });
      decisions.sort(Comparator.comparingInt(List::size));
    }
  }

  /** Searches the patterns that begin with the current one. False if it gives up. */
  private boolean search() {
    Deque<Iterator<Integer>> open = new ArrayDeque<>();
    int options = plain.size() + decisions.stream().mapToInt(List::size).sum();
    pattern.clear();
    do {
      // A decision that has one way to go is looked at with the next.
      boolean isForced =
          pattern.size() < decisions.size() && decisions.get(pattern.size()).size() == 1;
      nanosLeft -= isForced ? NANOS_PER_ITEM : NANOS_PER_ITEM * options;
      BigDecimal price = BigDecimal.ZERO;
      boolean isOpen = isForced || canMeetTheTotal();
      if (isOpen && usesBounds && !isForced) {
        price = new BigDecimal(price());
        isOpen = canBeRanked(bound(price));
      }
      if (nanosLeft < 0 || (isOpen && pattern.size() == decisions.size() && !rule())) {
        return false;
      }
      BigDecimal own = price;
      open.push(
          isOpen && pattern.size() < decisions.size()
              ? decisions.get(pattern.size()).stream()
                  .sorted(Comparator.comparingDouble(i -> priced(i, own.doubleValue())))
                  .iterator()
              : Collections.emptyIterator());
      while (!open.isEmpty() && !open.element().hasNext()) {
        open.pop();
      }
      if (!open.isEmpty()) {
        pattern.subList(open.size() - 1, pattern.size()).clear();
        pattern.add(open.element().next());
      }
    } while (!open.isEmpty());
    return true;
  }

  /** The items that are still open in each decision, and in one for each plain item. */
  private List<List<Integer>> remaining() {
    List<List<Integer>> all = new ArrayList<>(decisions.subList(pattern.size(), decisions.size()));
    pattern.forEach(item -> all.add(List.of(item)));
    for (int item : plain) {
      boolean isUsable = Double.isFinite(items.costAt(item)) && items.maxCountAt(item) > 0;
      all.add(
          Stream.of(item, NONE)
              .filter(i -> i == NONE ? items.minCountAt(item) == 0 : isUsable)
              .toList());
    }
    return all;
  }

  private long most(int item) {
    long stock =
        items.sizeAt(item) == 0
            ? items.maxCountAt(item)
            : Math.min(items.maxCountAt(item), conditions.maxParts());
    boolean isBounded = conditions.sense() != Sense.AT_LEAST && items.sizeAt(item) > 0;
    return Math.max(
        least(item), isBounded ? Math.min(stock, problem.total() / items.sizeAt(item)) : stock);
  }

  private BigInteger amount(int item, IntToLongFunction count) {
    return item == NONE
        ? BigInteger.ZERO
        : BigInteger.valueOf(count.applyAsLong(item))
            .multiply(BigInteger.valueOf(items.sizeAt(item)));
  }

  private boolean canMeetTheTotal() {
    BigInteger least = BigInteger.ZERO;
    BigInteger most = BigInteger.ZERO;
    for (List<Integer> among : remaining()) {
      if (among.isEmpty()) {
        return false;
      }
      least = least.add(Collections.min(among.stream().map(i -> amount(i, this::least)).toList()));
      most = most.add(Collections.max(among.stream().map(i -> amount(i, this::most)).toList()));
    }
    BigInteger total = BigInteger.valueOf(problem.total());
    return (conditions.sense() == Sense.AT_LEAST || least.compareTo(total) <= 0)
        && (conditions.sense() == Sense.AT_MOST || most.compareTo(total) >= 0);
  }

  /**
   * An item's best count at a price for each unit, and about what it then costs less that price.
   */
  private long countAt(int item, double price) {
    return sign * items.costAt(item) < price * items.sizeAt(item) ? most(item) : least(item);
  }

  private double priced(int item, double price) {
    return item == NONE
        ? 0
        : items.setupCostAt(item)
            + (double) countAt(item, price)
                * (sign * items.costAt(item) - price * items.sizeAt(item));
  }

  /**
   * A price just below the one at which the cheapest items pass the total. Any price of the right
   * sign gives a bound.
   */
  private double price() {
    List<List<Integer>> open = remaining();
    double reach =
        open.stream()
            .flatMap(List::stream)
            .filter(i -> i != NONE)
            .mapToDouble(i -> Math.abs(items.costAt(i)) + items.setupCostAt(i))
            .filter(each -> each < 1e280)
            .sum();
    double low = conditions.sense() == Sense.AT_LEAST ? 0 : -reach;
    double high = conditions.sense() == Sense.AT_MOST ? 0 : reach;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      double sum = 0;
      for (List<Integer> among : open) {
        int item = among.get(0);
        for (int other : among) {
          item = priced(other, middle) < priced(item, middle) ? other : item;
        }
        sum += item == NONE ? 0 : (double) countAt(item, middle) * items.sizeAt(item);
      }
      low = sum < (double) problem.total() ? middle : low;
      high = sum < (double) problem.total() ? high : middle;
    }
    // Rounding must not leave an item with no limit below the price.
    return conditions.sense() == Sense.AT_LEAST ? low * (1 - 1e-15) : low;
  }

  private boolean canBeRanked(BigDecimal bound) {
    if (best.size() < conditions.top()) {
      return true;
    }
    BigDecimal last = best.get(best.size() - 1).value();
    if (fewestParts) {
      return bound.compareTo(last) <= 0;
    }
    // A better value is at least one step better, where the values have a step.
    return step.signum() > 0 ? bound.add(step).compareTo(last) <= 0 : bound.compareTo(last) < 0;
  }

  private BigDecimal bound(BigDecimal price) {
    return remaining().stream()
        .map(among -> cheapest(among, price))
        .reduce(price.multiply(BigDecimal.valueOf(problem.total())), BigDecimal::add);
  }

  /** The least that one of some items costs, less the price of its amount. */
  private BigDecimal cheapest(List<Integer> among, BigDecimal price) {
    List<BigDecimal> values = new ArrayList<>();
    for (int item : among) {
      if (item == NONE) {
        values.add(BigDecimal.ZERO);
      } else {
        BigDecimal each =
            new BigDecimal(sign * items.costAt(item))
                .subtract(price.multiply(BigDecimal.valueOf(items.sizeAt(item))));
        values.add(
            each.multiply(BigDecimal.valueOf(each.signum() < 0 ? most(item) : least(item)))
                .add(new BigDecimal(items.setupCostAt(item))));
      }
    }
    return Collections.min(values);
  }

  /** Rules on the current pattern, and returns whether it could. */
  private boolean rule() {
    nanosLeft -= NANOS_PER_PATTERN;
    List<Integer> used = pattern.stream().filter(i -> i != NONE).toList();
    List<Integer> indexes = Stream.concat(used.stream(), plain.stream()).toList();
    List<Item> own = new ArrayList<>();
    BigDecimal setups = BigDecimal.ZERO;
    for (int i : indexes) {
      long least = own.size() < used.size() ? least(i) : items.minCountAt(i);
      own.add(
          Item.of(items.sizeAt(i), items.costAt(i))
              .withCount(least, items.maxCountAt(i))
              .withName(items.isAnonymousAt(i) ? "" : "named"));
      setups = setups.add(new BigDecimal(items.setupCostAt(i)));
    }
    if (own.stream()
            .filter(item -> item.minCount() > 0 && item.size() > 0)
            .map(Item::size)
            .distinct()
            .count()
        > conditions.maxDistinctSizes()) {
      return true;
    }
    IntegerPartitionProblem rest =
        IntegerPartitionProblem.of(problem.total(), own).withConditions(conditions);
    Optional<List<Answers.Answer>> found =
        new Ruling(rest, Ruling.Patience.BRIEF)
            .ranked(nanosEach, usesBounds ? budget : null, fewestParts);
    for (Answers.Answer answer : found.orElse(List.of())) {
      SortedMap<Integer, Long> counts = new TreeMap<>();
      answer.counts().forEach((place, count) -> counts.put(indexes.get(place), count));
      keep(new Answers.Answer(answer.partition(), counts, answer.value().add(setups)));
    }
    return found.isPresent();
  }

  private void keep(Answers.Answer answer) {
    if (!best.contains(answer)) {
      best.add(answer);
      best.sort(Answers.BEST_FIRST);
      best.subList(Math.min(best.size(), conditions.top()), best.size()).clear();
    }
  }
}
