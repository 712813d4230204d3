package dev.partita.solvers.internal.dp.knapsack;

import dev.partita.solvers.internal.context.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the LP takes a fraction more than k items, a solution has at most k or at least k + 1. Each
 * case has an LP with one more row, and where profit goes with weight both are far tighter than the
 * plain one (Martello and Toth, 1997).
 *
 * <p>The row is relaxed by a multiplier, and the bound is convex in that. Each LP solution gives a
 * line under the bound. The next multiplier is where the nearest falling line meets the nearest
 * rising one, as in Kelley's cutting-plane method. Any multiplier gives a valid bound, so the
 * search may stop anywhere. Each step takes linear time, and there are few.
 */
final class CardinalityBound {
  private static final int MOST_STEPS = 24;

  /** The search ends when the bound could close no more than this share of the gap that is left. */
  private static final double ENOUGH = 1.0 / 64;

  /** A solution of the plain LP, by its profit and its number of items. */
  private record Line(double profit, double items) {
    static Line of(BreakSolution solution) {
      double fraction = solution.fraction();
      if (fraction == 0) {
        return new Line((double) solution.profit, (double) solution.items);
      }
      BoundedKnapsack knapsack = solution.knapsack;
      return new Line(
          (double) solution.profit + fraction * (double) knapsack.profits[solution.breakItem],
          (double) solution.items + fraction * knapsack.multiples[solution.breakItem]);
    }
  }

  /** The most items of the first case. */
  private final long fewItems;

  /** The steps that have been taken. */
  int steps;

  /** The best break solution of each case that is feasible. */
  final List<BreakSolution> cases = new ArrayList<>();

  CardinalityBound(BreakSolution plain, Packing best, Deadline deadline) {
    Line lightest = lightest(plain.knapsack);
    fewItems = (long) Line.of(plain).items;
    cases.add(
        tightest(
            plain, fewItems, new Line((double) plain.knapsack.fixedProfit, 0), best, deadline));
    if (lightest.items * (1 + 0x1p-40) >= (double) (fewItems + 1)) {
      cases.add(tightest(plain, fewItems + 1, lightest, best, deadline));
    }
  }

  /** The gap of the wider case. */
  double gap(Packing best) {
    return Math.max(best.gap(cases.get(0)), best.gap(cases.get(cases.size() - 1)));
  }

  /** A solution of the LP that has the most items, or at least as many as any whole one. */
  private static Line lightest(BoundedKnapsack knapsack) {
    long room = knapsack.capacity;
    double profit = (double) knapsack.fixedProfit;
    double items = 0;
    // The next item of each multiple. Those of one multiple come lightest first.
    int[] next = new int[Arrays.stream(knapsack.multiples).max().orElse(0) + 1];
    while (true) {
      int best = -1;
      for (int multiple = 1; multiple < next.length; multiple++) {
        while (next[multiple] < knapsack.weights.length
            && knapsack.multiples[next[multiple]] != multiple) {
          next[multiple]++;
        }
        int i = next[multiple];
        if (i < knapsack.weights.length
            && (best < 0
                || (long) multiple * knapsack.weights[best]
                    > (long) knapsack.multiples[best] * knapsack.weights[i])) {
          best = i;
        }
      }
      if (best < 0) {
        return new Line(profit, items);
      }
      long load = knapsack.stock[best] * knapsack.weights[best];
      double count =
          load <= room ? (double) knapsack.stock[best] : (double) room / knapsack.weights[best];
      profit += count * (double) knapsack.profits[best];
      items += count * knapsack.multiples[best];
      if (load > room) {
        return new Line(profit, items);
      }
      room -= load;
      next[knapsack.multiples[best]]++;
    }
  }

  /** The plain LP breaks the limit, and the given solution meets it. */
  private BreakSolution tightest(
      BreakSolution plain, long limit, Line meeting, Packing best, Deadline deadline) {
    double sign = limit > fewItems ? -1 : 1;
    BreakSolution tightest = plain;
    Line outside = Line.of(plain);
    Line inside = meeting;
    for (int step = 0; step < MOST_STEPS && best.gap(tightest) >= 0; step++, steps++) {
      deadline.check();
      double multiplier = (outside.profit - inside.profit) / (outside.items - inside.items);
      double least = inside.profit + multiplier * ((double) limit - inside.items);
      double bound = (double) tightest.profit + tightest.mostGain();
      if (!(sign * multiplier > 0 && Double.isFinite(least))
          || bound - least <= ENOUGH * best.gap(tightest) + 2 * tightest.roundOff) {
        break;
      }
      BreakSolution next = new BreakSolution(plain.knapsack, multiplier, limit);
      tightest = best.gap(next) < best.gap(tightest) ? next : tightest;
      Line line = Line.of(next);
      if (sign * (line.items - (double) limit) > 0) {
        outside = line;
      } else {
        inside = line;
      }
    }
    return tightest;
  }
}
