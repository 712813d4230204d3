package dev.partita.io.internal.read.knapsack;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.json.NamedProblem;
import dev.partita.io.internal.read.costs.ProblemInFile;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.table.Input;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.io.source.ItemOrder;
import dev.partita.problem.Conditions;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Predicate;

/** A knapsack file, as a source or as a workload. It decides what a layout leaves open, or asks. */
public final class KnapsackFile {

  private KnapsackFile() {}

  /**
   * Hands over each instance of a file in a 0/1 layout, for as long as the receiver returns true.
   */
  public static void readEach(Input input, KnapsackLayout layout, Predicate<NamedProblem> each)
      throws IOException {
    KnapsackLines lines = new KnapsackLines(input);
    for (boolean goOn = true; goOn && !lines.atEnd(); ) {
      goOn = each.test(new KnapsackParser(lines, ItemOrder.PROFIT_WEIGHT, 1, null).read(layout));
    }
  }

  public static Contents read(Input input, KnapsackLayout layout, Request request)
      throws IOException {
    ReadSettings options = request.options();
    checkFlags(input, layout, options);
    ItemOrder order =
        layout.isZeroOne()
            ? ItemOrder.PROFIT_WEIGHT
            : options.get(Flag.ITEM_ORDER, ItemOrder.WEIGHT_PROFIT);
    long maxCount = layout.isZeroOne() ? 1 : options.get(Flag.MAX_COUNT, Conditions.UNLIMITED);
    KnapsackLines lines = new KnapsackLines(input);
    NamedProblem knapsack =
        new KnapsackParser(lines, order, maxCount, options.get(Flag.TOTAL)).read(layout);
    if (layout == KnapsackLayout.PISINGER && !lines.atEnd()) {
      throw lines.error(
          "a second instance starts here; for several, use solve --each, compare --each or bench"
              + " --workload");
    }
    BigDecimal capacity = knapsack.unit().of(knapsack.problem().total());
    request.report(
        String.format(
            Locale.ROOT,
            "Read %s: a knapsack of capacity %s; %s, each %s, and each to be used %s.",
            input.name(),
            String.format(Locale.ROOT, "%,." + capacity.scale() + "f", capacity),
            Text.count(knapsack.problem().items().size(), "item"),
            order == ItemOrder.WEIGHT_PROFIT
                ? "a weight and then a profit"
                : "a profit and then a weight",
            maxCount == Conditions.UNLIMITED
                ? "any number of times"
                : maxCount == 1 ? "at most once" : "at most " + maxCount + " times"));
    return Contents.of(
        new ProblemInFile(
            ProblemInFile.Origin.KNAPSACK,
            knapsack.problem(),
            knapsack.unit(),
            knapsack.optimum()));
  }

  private static void checkFlags(Input input, KnapsackLayout layout, ReadSettings options)
      throws IOException {
    boolean isBare = layout == KnapsackLayout.ONE_LINE || layout == KnapsackLayout.PLAIN;
    if (!isBare && options.has(Flag.ITEM_ORDER)) {
      throw new InputException(
          input.name()
              + ": its layout says which column is the profit; leave out "
              + Flag.ITEM_ORDER);
    }
    if (layout.isZeroOne() && options.get(Flag.MAX_COUNT, 1L) != 1) {
      throw new InputException(
          input.name()
              + ": its layout says that each item is used at most once; leave out "
              + Flag.MAX_COUNT);
    }
    // The plain layout is that of .sukp files, which are unbounded and have the weight first.
    boolean hasDefaults =
        !isBare
            || (layout == KnapsackLayout.PLAIN && input.name().matches("(?is).*\\.sukp(\\.gz)?"));
    if (!hasDefaults && (!options.has(Flag.ITEM_ORDER) || !options.has(Flag.MAX_COUNT))) {
      throw new InputException(
          String.format(
              "%s: this is a knapsack with two bare columns, which do not say which is the profit,"
                  + " or whether items repeat. Give %s weight-profit or profit-weight, and %s 1 for"
                  + " a 0/1 knapsack or %s inf for an unbounded one. Most public 0/1 files, such as"
                  + " kplib's, have the profit first",
              input.name(), Flag.ITEM_ORDER, Flag.MAX_COUNT, Flag.MAX_COUNT));
    }
  }
}
