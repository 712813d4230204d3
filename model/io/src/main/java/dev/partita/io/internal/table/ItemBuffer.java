package dev.partita.io.internal.table;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.internal.PackedStrings;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The items of a file, gathered in arrays since millions of objects would not fit. Sizes are kept
 * in steps of the finest decimal so far. What passes a limit is an illegal argument, to which the
 * caller adds the line.
 */
public final class ItemBuffer {
  private static final BigDecimal LARGEST = BigDecimal.valueOf(Integer.MAX_VALUE);

  private final IntArrayList sizes = new IntArrayList();
  private final DoubleArrayList costs = new DoubleArrayList();
  private final LongArrayList greatest = new LongArrayList();

  /** It ends at the last item that has a least count. */
  private final LongArrayList least = new LongArrayList();

  private final PackedStrings names = new PackedStrings();
  private long characters;
  private int decimals;
  private BigDecimal largest = BigDecimal.ZERO;

  public ItemBuffer() {}

  /** The size is in the file's units, and is not negative. */
  public void add(BigDecimal size, double cost, Conditions.CountRange counts, String name) {
    if (count() == IntegerPartitionProblem.MAX_SIZES) {
      throw new IllegalArgumentException(InputLimits.words(count(), "items"));
    }
    characters += name.length();
    if (characters > InputLimits.NAME_CHARACTERS) {
      throw new IllegalArgumentException(
          InputLimits.words(InputLimits.NAME_CHARACTERS, InputLimits.OF_NAMES));
    }
    largest = largest.max(size);
    refine(size.scale() > decimals ? size.stripTrailingZeros().scale() : 0);
    if (counts.min() > 0) {
      least.size(count());
      least.add(counts.min());
    }
    sizes.add(size.movePointRight(decimals).intValueExact());
    costs.add(cost);
    greatest.add(counts.max());
    names.add(name);
  }

  /** Makes the steps so fine that a number with these decimals, such as the total, is whole too. */
  public void refine(int wanted) {
    int finer = Math.max(decimals, wanted);
    if (finer > SizeUnit.MOST_DECIMALS || largest.movePointRight(finer).compareTo(LARGEST) > 0) {
      throw new IllegalArgumentException(
          finer == 0
              ? "the size "
                  + Text.exact(largest.doubleValue())
                  + " is above the largest size, which is 2,147,483,647. Divide the sizes and the"
                  + " total by a common factor. If they have none, use a larger unit and round"
                  + " them; the answer may then not be the best"
              : String.format(
                  "the sizes and the total have up to %s, and the size %s is then above the largest"
                      + " size, which is 2,147,483,647 steps of the last one. Round them to fewer"
                      + " decimals; the answer may then not be the best",
                  Text.count(finer, "decimal"), Text.exact(largest.doubleValue())));
    }
    for (; decimals < finer; decimals++) {
      sizes.replaceAll((int size) -> 10 * size);
    }
  }

  public int count() {
    return sizes.size();
  }

  /** In steps of the unit as it is now. */
  public int size(int index) {
    return sizes.getInt(index);
  }

  public double cost(int index) {
    return costs.getDouble(index);
  }

  public SizeUnit unit() {
    return new SizeUnit(decimals);
  }

  /** The problem of these items, with a total of 0. It empties the buffer, to free its memory. */
  public IntegerPartitionProblem drain() {
    List<Item> unnamed =
        new AbstractList<>() {
          @Override
          public Item get(int index) {
            return Item.of(sizes.getInt(index), costs.getDouble(index))
                .withCount(
                    index < least.size() ? least.getLong(index) : 0, greatest.getLong(index));
          }

          @Override
          public int size() {
            return sizes.size();
          }
        };
    trim();
    ItemList items = IntegerPartitionProblem.of(0, unnamed).items().withNames(names);
    Stream.of(sizes, costs, least, greatest).forEach(List::clear);
    trim();
    return IntegerPartitionProblem.of(0, items);
  }

  private void trim() {
    sizes.trim();
    costs.trim();
    least.trim();
    greatest.trim();
  }
}
