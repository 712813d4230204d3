package dev.partita.compare.internal.family;

import dev.partita.internal.EnumNames;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.PerGroup;
import dev.partita.problem.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Pisinger's (1995) classes of multiple-choice knapsacks, whose scale is the number of items. */
public enum MultipleChoice implements Family {
  UNCORRELATED,
  /** Profits within 10 of the weights. */
  WEAKLY_CORRELATED,
  /**
   * A group's items are the running sums of ascending weights, each of which earns 10 more than it
   * weighs.
   */
  STRONGLY_CORRELATED,
  SUBSET_SUM,
  /** Random weights and profits, paired in ascending order, so that no item dominates another. */
  ZIG_ZAG;

  /** A group has 10 or 100 items, and weights are up to 1,000 or 10,000, as in his experiments. */
  @Override
  public IntegerPartitionProblem generate(int scale, long seed) {
    SplittableRandom random = Family.random(this, seed);
    int each = scale > 10_000 || (scale >= 1_000 && random.nextBoolean()) ? 100 : 10;
    return draw(Math.max(1, scale / each), each, random.nextBoolean() ? 1_000 : 10_000, random);
  }

  /**
   * One item from each group, for a capacity halfway between the lightest choice and the most
   * profitable.
   */
  public IntegerPartitionProblem draw(int groups, int each, int range, SplittableRandom random) {
    List<Item> items = new ArrayList<>();
    long extremes = 0;
    for (int group = 0; group < groups; group++) {
      int[] weights =
          random
              .ints(each, 1, 1 + (this == STRONGLY_CORRELATED ? 2 * range / each : range))
              .toArray();
      int[] drawn = random.ints(each, 1, 1 + range).toArray();
      if (this == STRONGLY_CORRELATED || this == ZIG_ZAG) {
        Arrays.sort(weights);
        Arrays.sort(drawn);
      }
      String name = "group " + (group + 1);
      for (int i = 0; i < each; i++) {
        weights[i] += this == STRONGLY_CORRELATED && i > 0 ? weights[i - 1] : 0;
        int profit =
            switch (this) {
              case UNCORRELATED, ZIG_ZAG -> drawn[i];
              case WEAKLY_CORRELATED -> Math.max(1, weights[i] + random.nextInt(-10, 11));
              case STRONGLY_CORRELATED -> weights[i] + 10 * (i + 1);
              case SUBSET_SUM -> weights[i];
            };
        items.add(Item.of(weights[i], profit).withCount(0, 1).withGroup(name));
      }
      extremes +=
          Arrays.stream(weights).min().orElseThrow()
              + Collections.max(
                      items.subList(group * each, items.size()),
                      Comparator.comparingDouble(Item::cost)
                          .thenComparing(Item::size, Comparator.reverseOrder()))
                  .size();
    }
    return IntegerPartitionProblem.of(extremes / 2, items)
        .withConditions(
            Conditions.none()
                .withSense(Sense.AT_MOST)
                .withMaximize(true)
                .withPerGroup(PerGroup.EXACTLY_ONE));
  }

  @Override
  public String toString() {
    return "groups-" + EnumNames.hyphenated(this);
  }
}
