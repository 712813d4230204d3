package dev.partita.problem;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An unmodifiable map of limits on counts, in two arrays. A size takes 8 bytes here, and 56 in a
 * tree.
 */
@SuppressWarnings("JdkObsolete") // Conditions.counts() is a SortedMap.
final class RangesBySize extends AbstractMap<Integer, Conditions.CountRange>
    implements SortedMap<Integer, Conditions.CountRange> {
  /** Takes sizes in ascending order. */
  static final class Builder {
    private final int[] sizes;
    private final Conditions.CountRange[] ranges;
    private int length;

    /** With room for at most so many sizes. */
    Builder(int most) {
      sizes = new int[most];
      ranges = new Conditions.CountRange[most];
    }

    /** Most sizes have the range of the one before, and share its object. */
    void add(int size, Conditions.CountRange range) {
      sizes[length] = size;
      ranges[length] = length > 0 && range.equals(ranges[length - 1]) ? ranges[length - 1] : range;
      length++;
    }

    RangesBySize build() {
      return new RangesBySize(Arrays.copyOf(sizes, length), Arrays.copyOf(ranges, length));
    }
  }

  private final int[] sizes;
  private final Conditions.CountRange[] ranges;

  private RangesBySize(int[] sizes, Conditions.CountRange[] ranges) {
    this.sizes = sizes;
    this.ranges = ranges;
  }

  /** Whether some size has a least count. */
  boolean hasLeastCounts() {
    for (Conditions.CountRange range : ranges) {
      if (range.min() > 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Conditions.@Nullable CountRange get(Object key) {
    int index = key instanceof Integer size ? Arrays.binarySearch(sizes, size) : -1;
    return index < 0 ? null : ranges[index];
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Map.Entry<Integer, Conditions.CountRange>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return sizes.length;
      }

      @Override
      public Iterator<Map.Entry<Integer, Conditions.CountRange>> iterator() {
        return IntStream.range(0, sizes.length)
            .mapToObj(i -> Map.entry(sizes[i], ranges[i]))
            .iterator();
      }
    };
  }

  @Override
  public @Nullable Comparator<Integer> comparator() {
    return null;
  }

  @Override
  public SortedMap<Integer, Conditions.CountRange> subMap(Integer from, Integer to) {
    return slice(place(from), place(to));
  }

  @Override
  public SortedMap<Integer, Conditions.CountRange> headMap(Integer to) {
    return slice(0, place(to));
  }

  @Override
  public SortedMap<Integer, Conditions.CountRange> tailMap(Integer from) {
    return slice(place(from), sizes.length);
  }

  private int place(int size) {
    int index = Arrays.binarySearch(sizes, size);
    return index < 0 ? -index - 1 : index;
  }

  private RangesBySize slice(int from, int to) {
    return new RangesBySize(
        Arrays.copyOfRange(sizes, from, to), Arrays.copyOfRange(ranges, from, to));
  }

  @Override
  public Integer firstKey() {
    return key(0);
  }

  @Override
  public Integer lastKey() {
    return key(sizes.length - 1);
  }

  private int key(int index) {
    if (sizes.length == 0) {
      throw new NoSuchElementException("no count is limited");
    }
    return sizes[index];
  }
}
