package dev.partita.history;

import dev.partita.distribution.GroupedDistribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Batches whose specimens belong to groups. Immutable. Impossible input throws {@link
 * IllegalArgumentException}.
 */
public final class GroupedHistory {
  private final int[][] sizes;
  private final int[][] positives;

  private GroupedHistory(int[][] sizes, int[][] positives) {
    this.sizes = sizes;
    this.positives = positives;
  }

  /** From the specimens and the positives of each batch (row) and group (column). */
  public static GroupedHistory of(int[][] sizes, int[][] positives) {
    if (sizes.length == 0 || sizes.length != positives.length) {
      throw new IllegalArgumentException(
          "sizes and positives need one row for each batch, and at least one batch");
    }
    for (int i = 0; i < sizes.length; i++) {
      boolean sound = sizes[i].length == sizes[0].length && positives[i].length == sizes[0].length;
      for (int g = 0; sound && g < sizes[i].length; g++) {
        sound = positives[i][g] >= 0 && positives[i][g] <= sizes[i][g];
      }
      if (!sound) {
        throw new IllegalArgumentException(
            String.format(
                "batch %s has groups of %s with positives %s",
                i, Arrays.toString(sizes[i]), Arrays.toString(positives[i])));
      }
    }
    return new GroupedHistory(copy(sizes), copy(positives));
  }

  private static int[][] copy(int[][] rows) {
    return Arrays.stream(rows).map(int[]::clone).toArray(int[][]::new);
  }

  /** The number of batches. */
  public int batches() {
    return sizes.length;
  }

  /** The number of a group's specimens in one batch. */
  public int size(int batch, int group) {
    return sizes[batch][group];
  }

  /** The number of a group's positives in one batch. */
  public int positives(int batch, int group) {
    return positives[batch][group];
  }

  /** The given batches, at least one, in the given order. */
  public GroupedHistory select(int... batches) {
    return of(
        Arrays.stream(batches).mapToObj(i -> sizes[i]).toArray(int[][]::new),
        Arrays.stream(batches).mapToObj(i -> positives[i]).toArray(int[][]::new));
  }

  /** The lower median size of each group: the default make-up to plan for. */
  public int[] typicalSizes() {
    return IntStream.range(0, sizes[0].length)
        .map(
            g ->
                Arrays.stream(sizes)
                    .mapToInt(row -> row[g])
                    .sorted()
                    .toArray()[(sizes.length - 1) / 2])
        .toArray();
  }

  /** How many batches have at least this many specimens in every group. */
  public int batchesCovering(int... makeUp) {
    return (int) covering(makeUp).count();
  }

  private IntStream covering(int[] makeUp) {
    if (makeUp.length != sizes[0].length) {
      throw new IllegalArgumentException(
          "the make-up has " + makeUp.length + " groups and the history has " + sizes[0].length);
    }
    return IntStream.range(0, sizes.length)
        .filter(i -> IntStream.range(0, makeUp.length).allMatch(g -> sizes[i][g] >= makeUp[g]));
  }

  /**
   * The joint histogram of positives in each group. A batch that covers the make-up adds the
   * distribution of that many draws from each group, weighted by its size; any other batch is left
   * out.
   */
  public GroupedDistribution fitJoint(int... makeUp) {
    Map<String, List<Integer>> alike =
        covering(makeUp)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> Arrays.toString(sizes[i]) + Arrays.toString(positives[i]),
                    TreeMap::new,
                    Collectors.toList()));
    if (alike.isEmpty()) {
      throw new IllegalArgumentException(
          "no batch has groups of at least "
              + Arrays.toString(makeUp)
              + "; plan for smaller groups, or fit the groups independently");
    }
    return GroupedDistribution.ofDraws(
        makeUp,
        alike.values().stream().map(same -> sizes[same.get(0)]).toArray(int[][]::new),
        alike.values().stream().map(same -> positives[same.get(0)]).toArray(int[][]::new),
        alike.values().stream()
            .mapToDouble(same -> (double) same.size() * Arrays.stream(sizes[same.get(0)]).sum())
            .toArray());
  }

  /** The same batches with their groups added together. */
  public History ignoringGroups() {
    return counts(row -> Arrays.stream(row).sum());
  }

  private History counts(ToIntFunction<int[]> count) {
    History.Builder builder = History.builder();
    for (int i = 0; i < sizes.length; i++) {
      if (count.applyAsInt(sizes[i]) > 0) {
        builder.addCounts(count.applyAsInt(sizes[i]), count.applyAsInt(positives[i]), 1);
      }
    }
    return builder.build();
  }

  /** An empirical fit for each group on its own. */
  public GroupedDistribution fitIndependent(int... makeUp) {
    return GroupedDistribution.independent(
        makeUp, g -> counts(row -> row[g]).fitEmpirical(makeUp[g]));
  }
}
