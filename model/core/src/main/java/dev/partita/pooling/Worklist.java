package dev.partita.pooling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Specimens assigned to a plan's pools by their ids. Pools are numbered from 1. Immutable. */
public final class Worklist {
  /** Where one specimen goes. */
  public static final class Entry {
    private final String id;
    private final int pool;
    private final OptionalInt subPool;
    private final OptionalDouble risk;
    private final Optional<String> group;

    private Entry(
        String id, int pool, OptionalInt subPool, OptionalDouble risk, Optional<String> group) {
      this.id = id;
      this.pool = pool;
      this.subPool = subPool;
      this.risk = risk;
      this.group = group;
    }

    /** The specimen's id, as it was given. */
    public String id() {
      return id;
    }

    /** Its pool. */
    public int pool() {
      return pool;
    }

    /** Its sub-pool within that pool, if the plan splits any pool. */
    public OptionalInt subPool() {
      return subPool;
    }

    /** Its risk, in a plan by risk. */
    public OptionalDouble risk() {
      return risk;
    }

    /** Its group, in a plan by groups. */
    public Optional<String> group() {
      return group;
    }
  }

  private final List<Entry> entries;

  private Worklist(List<Entry> entries) {
    this.entries = List.copyOf(entries);
  }

  /**
   * Fills the pools in the order of the ids, largest pool first.
   *
   * @throws IllegalArgumentException unless the plan is for as many specimens
   */
  public static Worklist inOrder(Plan plan, List<String> ids) {
    requireOneEach(ids.size(), "ids", plan.pools().total());
    Layout layout = plan.layout();
    boolean split =
        plan.pools().parts().stream().anyMatch(part -> plan.split(part.size()).isPresent());
    List<Entry> entries = new ArrayList<>();
    for (String id : ids) {
      int place = entries.size();
      OptionalInt subPool = split ? OptionalInt.of(layout.subPool(place) + 1) : OptionalInt.empty();
      entries.add(
          new Entry(id, layout.pool(place) + 1, subPool, OptionalDouble.empty(), Optional.empty()));
    }
    return new Worklist(entries);
  }

  /**
   * Lists the specimens from the lowest risk up.
   *
   * @param ids in the order of the risks that the plan was made for
   * @throws IllegalArgumentException unless the plan is for as many specimens
   */
  public static Worklist byRisk(RiskPlan plan, List<String> ids) {
    requireOneEach(ids.size(), "ids", plan.forecast().specimens());
    List<Entry> entries = new ArrayList<>();
    for (int pool = 0; pool < plan.pools().size(); pool++) {
      for (int specimen : plan.pools().get(pool).specimens()) {
        entries.add(
            new Entry(
                ids.get(specimen),
                pool + 1,
                OptionalInt.empty(),
                OptionalDouble.of(plan.risk(specimen)),
                Optional.empty()));
      }
    }
    return new Worklist(entries);
  }

  /**
   * Gives each pool the next specimens of each group.
   *
   * @param groups the groups' names, in the plan's order
   * @param ids each group's specimens; a group that has none may be missing
   * @throws IllegalArgumentException unless the plan is for as many specimens of each group
   */
  public static Worklist byGroup(
      GroupPlan plan, List<String> groups, Map<String, List<String>> ids) {
    requireOneEach(
        ids.values().stream().mapToInt(List::size).sum(), "ids", plan.forecast().specimens());
    requireOneEach(groups.size(), "groups' names", plan.pools().get(0).specimens().size());
    List<Iterator<String>> waiting = new ArrayList<>();
    for (String name : groups) {
      int group = waiting.size();
      List<String> own = ids.getOrDefault(name, List.of());
      requireOneEach(
          own.size(),
          "ids in the group " + name,
          plan.pools().stream().mapToInt(pool -> pool.count() * pool.specimens().get(group)).sum());
      waiting.add(own.iterator());
    }
    List<GroupPlan.Pool> pools =
        plan.pools().stream()
            .flatMap(pool -> Collections.nCopies(pool.count(), pool).stream())
            .toList();
    List<Entry> entries = new ArrayList<>();
    for (int pool = 0; pool < pools.size(); pool++) {
      for (int group = 0; group < groups.size(); group++) {
        for (int taken = 0; taken < pools.get(pool).specimens().get(group); taken++) {
          entries.add(
              new Entry(
                  waiting.get(group).next(),
                  pool + 1,
                  OptionalInt.empty(),
                  OptionalDouble.empty(),
                  Optional.of(groups.get(group))));
        }
      }
    }
    return new Worklist(entries);
  }

  private static void requireOneEach(int given, String what, long planned) {
    if (given != planned) {
      throw new IllegalArgumentException(
          "there are " + given + " " + what + ", and the plan is for " + planned);
    }
  }

  /** Every specimen, pool by pool. */
  public List<Entry> entries() {
    return entries;
  }
}
