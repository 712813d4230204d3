package dev.partita.solvers.internal.pipeline;

import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.problem.ItemList;
import dev.partita.problem.Partition;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The ways to make one partition from a problem's items, as a tree.
 *
 * <p>The items that have room beyond their least counts stand in a row of <em>places</em>, by size
 * and best first. Equal items with no names share a place. An <em>exchange</em> moves one part from
 * a place to the next of its size, and never improves the cost. The root has the best items, so it
 * fills each size's places in order. Any other way has a place with room just before one that is in
 * use, where an exchange can be undone. Undoing the first such exchange gives the way's one parent,
 * so the tree holds each way once. This is reverse search (Avis and Fukuda, 1996).
 *
 * <p>An item of size 0 shares its stock with an empty place, which holds what is not taken.
 */
final class Exchanges {
  private static final int EMPTY = -1;

  /**
   * @param item the first of its items, or {@link #EMPTY}
   * @param room how many it can hold
   * @param continues whether the next place is of its size
   */
  private record Place(int item, long room, boolean continues) {}

  private final ItemList items;
  private final int[] firstEqual;
  private final int sign;
  private final List<Place> places = new ArrayList<>();

  Exchanges(IntegerPartitionProblem problem) {
    items = problem.items();
    firstEqual = items.firstEqual();
    sign = problem.conditions().maximize() ? -1 : 1;
    long[] room = new long[items.size()];
    for (int i = 0; i < room.length; i++) {
      room[firstEqual[i]] += Math.min(room(i), Conditions.UNLIMITED - room[firstEqual[i]]);
    }
    int[] order = Arrays.stream(items.bySize(sign < 0)).filter(i -> room[i] > 0).toArray();
    for (int i = 0; i < order.length; i++) {
      int item = order[i];
      int size = items.sizeAt(item);
      boolean continues = i + 1 < order.length && items.sizeAt(order[i + 1]) == size;
      if (size == 0) {
        boolean gains = sign * items.costAt(item) < 0;
        places.add(new Place(gains ? item : EMPTY, room[item], true));
        places.add(new Place(gains ? EMPTY : item, room[item], false));
      } else {
        places.add(new Place(item, room[item], continues));
      }
    }
  }

  private long room(int item) {
    long most = items.maxCountAt(item);
    return most == Conditions.UNLIMITED ? most : most - items.minCountAt(item);
  }

  /** What each place holds at the root of a partition's tree. */
  long[] root(Partition partition) {
    Map<Integer, Long> left = new HashMap<>();
    partition.parts().forEach(part -> left.put(part.size(), part.count()));
    for (int i = 0; i < items.size(); i++) {
      if (items.minCountAt(i) > 0) {
        left.merge(items.sizeAt(i), -items.minCountAt(i), Long::sum);
      }
    }
    long[] held = new long[places.size()];
    long parts = 0;
    for (int i = 0; i < held.length; i++) {
      Place place = places.get(i);
      if (i == 0 || !places.get(i - 1).continues) {
        int size = place.item == EMPTY ? 0 : items.sizeAt(place.item);
        parts = size == 0 ? place.room : left.getOrDefault(size, 0L);
      }
      held[i] = Math.min(parts, place.room);
      parts -= held[i];
    }
    return held;
  }

  /** Moves one part from a place to the next. */
  static void make(long[] held, int place) {
    held[place]--;
    held[place + 1]++;
  }

  /** The places whose exchange leads to a child, which must undo that exchange first. */
  IntStream children(long[] held) {
    int firstUndoable = 0;
    while (firstUndoable < held.length && !isUndoable(held, firstUndoable, 0)) {
      firstUndoable++;
    }
    return IntStream.range(0, Math.min(held.length, firstUndoable + 2))
        .filter(
            place ->
                places.get(place).continues
                    && held[place] > 0
                    && held[place + 1] < places.get(place + 1).room
                    && (place == 0 || !isUndoable(held, place - 1, 1)));
  }

  /** Whether the exchange at a place can be undone, once so many parts have left the next place. */
  private boolean isUndoable(long[] held, int place, int gone) {
    return places.get(place).continues
        && held[place] < places.get(place).room
        && held[place + 1] > gone;
  }

  /** By how much the exchange at a place worsens an answer, exactly. */
  BigDecimal loss(int place) {
    return cost(place + 1).subtract(cost(place));
  }

  private BigDecimal cost(int place) {
    int item = places.get(place).item;
    return item == EMPTY ? BigDecimal.ZERO : new BigDecimal(sign * items.costAt(item));
  }

  /** Each item's count. Of those that share a place, the first listed is used first. */
  long[] counts(long[] held) {
    long[] left = new long[items.size()];
    for (int i = 0; i < held.length; i++) {
      if (places.get(i).item != EMPTY) {
        left[places.get(i).item] = held[i];
      }
    }
    long[] counts = new long[items.size()];
    for (int i = 0; i < counts.length; i++) {
      long more = Math.min(left[firstEqual[i]], room(i));
      left[firstEqual[i]] -= more;
      counts[i] = items.minCountAt(i) + more;
    }
    return counts;
  }
}
