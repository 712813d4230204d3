package dev.partita.io.internal.table;

import dev.partita.analysis.internal.Text;
import dev.partita.internal.PackedStrings;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.Item;
import dev.partita.problem.ItemList;
import dev.partita.problem.PerGroup;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The items of a file, gathered in arrays since millions of objects would not fit. Sizes are kept
 * in steps of the finest decimal so far. What passes a limit is an illegal argument, to which the
 * caller adds the line.
 */
public final class ItemBuffer {
  private static final BigDecimal LARGEST = BigDecimal.valueOf(Integer.MAX_VALUE);

  /** The maps that hold a group take about as much memory as so many characters of a name. */
  private static final int CHARACTERS_PER_GROUP = 40;

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cf}]+");

  private final IntArrayList sizes = new IntArrayList();
  private final DoubleArrayList costs = new DoubleArrayList();
  private final LongArrayList greatest = new LongArrayList();

  /** Each of these ends at the last item that has such a thing. */
  private final LongArrayList least = new LongArrayList();

  private final LongArrayList orders = new LongArrayList();
  private final DoubleArrayList setups = new DoubleArrayList();
  private final ObjectArrayList<@Nullable String> groups = new ObjectArrayList<>();

  /** Each group's name by its look. The items of a group share that one copy. */
  private final Map<String, String> groupNames = new HashMap<>();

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
    countCharacters(name.length());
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

  private void countCharacters(int more) {
    characters += more;
    if (characters > InputLimits.NAME_CHARACTERS) {
      throw new IllegalArgumentException(
          InputLimits.words(InputLimits.NAME_CHARACTERS, InputLimits.OF_NAMES));
    }
  }

  /**
   * Gives the last item a minimum order, a set-up cost and a group, each of which may be 0 or
   * empty.
   */
  public void addTerms(long order, double setup, String group) {
    if (order > 0) {
      orders.size(count() - 1);
      orders.add(order);
    }
    if (setup > 0) {
      setups.size(count() - 1);
      setups.add(setup);
    }
    if (!group.isEmpty()) {
      String first = groupNames.putIfAbsent(look(group), group);
      if (first != null && !first.equals(group)) {
        throw new IllegalArgumentException(
            "the groups "
                + Text.quote(first)
                + " and "
                + Text.quote(group)
                + " differ only in spaces or in the form of a letter; write them alike if they are"
                + " one group, or further apart if not");
      }
      countCharacters(first == null ? CHARACTERS_PER_GROUP + group.length() : 0);
      groups.size(count() - 1);
      groups.add(first == null ? group : first);
    }
  }

  /** What two names that look alike have in common. */
  public static String look(String name) {
    return SPACES.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)).replaceAll("");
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
  public IntegerPartitionProblem drain(PerGroup perGroup) {
    List<Item> unnamed =
        new AbstractList<>() {
          @Override
          public Item get(int index) {
            return Item.of(sizes.getInt(index), costs.getDouble(index))
                .withCount(index < least.size() ? least.getLong(index) : 0, greatest.getLong(index))
                .withMinOrder(index < orders.size() ? orders.getLong(index) : 0)
                .withSetupCost(index < setups.size() ? setups.getDouble(index) : 0)
                .withGroup(index < groups.size() ? Objects.toString(groups.get(index), "") : "");
          }

          @Override
          public int size() {
            return sizes.size();
          }
        };
    trim();
    IntegerPartitionProblem empty =
        IntegerPartitionProblem.of(0, List.of())
            .withConditions(Conditions.none().withPerGroup(perGroup));
    ItemList items = empty.withItems(unnamed).items().withNames(names);
    Stream.of(sizes, costs, least, greatest, orders, setups, groups).forEach(List::clear);
    trim();
    return empty.withItems(items);
  }

  private void trim() {
    sizes.trim();
    costs.trim();
    least.trim();
    greatest.trim();
    orders.trim();
    setups.trim();
    groups.trim();
  }
}
