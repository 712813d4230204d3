package dev.partita.history;

import dev.partita.distribution.SymmetricDistribution;
import dev.partita.internal.PositiveSampler;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lab's batches, oldest first. Each has a size and a number of positives; it may also have the
 * order of its results and a time. Immutable, at about 12 bytes a batch and a bit a specimen.
 * Impossible input throws {@link IllegalArgumentException}.
 */
public final class History {
  /** The most batches in a history. */
  public static final int MAX_BATCHES = 2_000_000;

  /** The most specimens in a batch. */
  public static final int MAX_BATCH_SIZE = 100_000;

  /** How many batches had one size and number of positives. */
  public record Tally(int size, int positives, int batches) {}

  private final int[] sizes;
  private final int[] positives;
  private final int[] starts;
  private final long[] times;
  private final @Nullable BitSet results;
  private final boolean chronological;

  /** What is kept of a batch. */
  private enum Detail {
    COUNTS,
    RESULTS
  }

  private History(
      int[] sizes,
      int[] positives,
      int[] starts,
      long[] times,
      @Nullable BitSet results,
      boolean chronological) {
    if (sizes.length == 0) {
      throw new IllegalArgumentException("a history needs at least one batch");
    }
    this.sizes = sizes;
    this.positives = positives;
    this.starts = starts;
    this.times = times;
    this.results = results;
    this.chronological = chronological;
  }

  /** One batch for each row of 0s and 1s. Rows may differ in length. */
  public static History of(int[]... batches) {
    Builder builder = builder();
    for (int[] batch : batches) {
      BitSet positive = new BitSet();
      for (int i = 0; i < batch.length; i++) {
        if (batch[i] != 0 && batch[i] != 1) {
          throw new IllegalArgumentException("a result is " + batch[i] + "; it must be 0 or 1");
        }
        positive.set(i, batch[i] == 1);
      }
      builder.addResults(batch.length, positive);
    }
    return builder.build();
  }

  /** Batches of one size, from the number of positives in each. */
  public static History ofCounts(int batchSize, int... positives) {
    Builder builder = builder();
    for (int count : positives) {
      builder.addCounts(batchSize, count, 1);
    }
    return builder.build();
  }

  /** Draws independent batches from a distribution; the same seed gives the same history. */
  public static History simulate(SymmetricDistribution distribution, int batches, long seed) {
    int size = distribution.size();
    Builder builder = builder();
    builder.check(size, batches, Detail.RESULTS);
    double[] cumulative = distribution.alpha();
    for (int k = 1; k <= size; k++) {
      cumulative[k] += cumulative[k - 1];
    }
    SplittableRandom random = new SplittableRandom(seed);
    PositiveSampler places = new PositiveSampler(size, random);
    for (int batch = 0; batch < batches; batch++) {
      double draw = random.nextDouble() * cumulative[size];
      int count = 0;
      while (count < size && cumulative[count] <= draw) {
        count++;
      }
      BitSet positive = new BitSet();
      Arrays.stream(places.draw(size, count), 0, count).forEach(positive::set);
      builder.addResults(size, positive);
    }
    return builder.build();
  }

  /** Collects batches one at a time. */
  public static Builder builder() {
    return new Builder();
  }

  /** The number of batches. */
  public int batches() {
    return sizes.length;
  }

  /** The number of specimens in all batches. */
  public long specimens() {
    return Arrays.stream(sizes).asLongStream().sum();
  }

  /** The number of positives in all batches. */
  public long positives() {
    return Arrays.stream(positives).asLongStream().sum();
  }

  /** The number of positives in one batch. */
  public int positives(int batch) {
    return positives[batch];
  }

  /** The number of specimens in one batch. */
  public int size(int batch) {
    return sizes[batch];
  }

  /** Positives over specimens. */
  public double prevalence() {
    return (double) positives() / specimens();
  }

  /** The lower median of the batch sizes: the default size to fit and plan for. */
  public int typicalSize() {
    int[] sorted = sizes.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }

  /** How many batches are smaller than this, and so left out of an empirical fit of that size. */
  public int batchesBelow(int size) {
    return (int) Arrays.stream(sizes).filter(own -> own < size).count();
  }

  /** How many batches hold a positive. */
  public int positiveBatches() {
    return (int) Arrays.stream(positives).filter(count -> count > 0).count();
  }

  /** The size of the largest batch. */
  public int largestSize() {
    return Arrays.stream(sizes).max().orElseThrow();
  }

  /** Whether the order of results within each batch is known. */
  public boolean hasResultOrder() {
    return results != null;
  }

  /** Whether the order of the batches is their order in time. It is not for a histogram. */
  public boolean isChronological() {
    return chronological;
  }

  /**
   * The places of one batch's positives, ascending from 0.
   *
   * @throws IllegalStateException unless {@link #hasResultOrder()}
   */
  public int[] positivePlaces(int batch) {
    if (results == null) {
      throw new IllegalStateException("this history has counts alone");
    }
    int[] places = new int[positives[batch]];
    for (int i = 0, from = starts[batch]; i < places.length; i++) {
      from = results.nextSetBit(from) + 1;
      places[i] = from - 1 - starts[batch];
    }
    return places;
  }

  /** When a batch was run, if every batch has a time. */
  public Optional<LocalDateTime> time(int batch) {
    return times.length == 0
        ? Optional.empty()
        : Optional.of(LocalDateTime.ofEpochSecond(times[batch], 0, ZoneOffset.UTC));
  }

  /** The histogram of batches, by size and then by positives. */
  public List<Tally> tallies() {
    long[] keys = new long[sizes.length];
    Arrays.setAll(keys, i -> (long) sizes[i] << Integer.SIZE | positives[i]);
    Arrays.sort(keys);
    List<Tally> tallies = new ArrayList<>();
    for (int start = 0, end = 1; end <= keys.length; end++) {
      if (end == keys.length || keys[end] != keys[start]) {
        tallies.add(new Tally((int) (keys[start] >> Integer.SIZE), (int) keys[start], end - start));
        start = end;
      }
    }
    return List.copyOf(tallies);
  }

  /** The given batches in the given order; an index may repeat. */
  public History select(int... batches) {
    return new History(
        pick(sizes, batches),
        pick(positives, batches),
        pick(starts, batches),
        times.length == 0 ? times : Arrays.stream(batches).mapToLong(i -> times[i]).toArray(),
        results,
        chronological);
  }

  /** The same batches, without the order of the results within each. */
  public History countsAlone() {
    return new History(sizes, positives, starts, times, null, chronological);
  }

  /** The same batches as a histogram, with no order in time. */
  public History unordered() {
    return new History(sizes, positives, starts, times, results, false);
  }

  private static int[] pick(int[] values, int[] indexes) {
    return Arrays.stream(indexes).map(i -> values[i]).toArray();
  }

  /** The latest {@code count} batches, or all if there are fewer. Needs a chronological history. */
  public History latest(int count) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "the window is " + count + " batches; it must be at least 1");
    }
    if (!chronological) {
      throw new IllegalArgumentException(
          "a histogram has no latest batches; give one row for each batch, oldest first");
    }
    return select(IntStream.range(Math.max(0, batches() - count), batches()).toArray());
  }

  /** The IID fit over {@code size} specimens, from every batch. */
  public SymmetricDistribution fitIid(int size) {
    return SymmetricDistribution.iid(size, prevalence());
  }

  /** The empirical fit at the {@link #typicalSize()}. */
  public SymmetricDistribution fitEmpirical() {
    return fitEmpirical(typicalSize());
  }

  /**
   * The histogram of positives in {@code size} specimens. A larger batch adds the distribution of
   * that many draws from it, weighted by its size; a smaller one is left out. Order plays no part.
   */
  public SymmetricDistribution fitEmpirical(int size) {
    List<Tally> used = tallies().stream().filter(tally -> tally.size() >= size).toList();
    if (used.isEmpty()) {
      throw new IllegalArgumentException(
          "no batch has "
              + size
              + " specimens, so an empirical fit cannot describe that many; fit a smaller batch"
              + " size, or the IID or beta-binomial model");
    }
    return SymmetricDistribution.ofDraws(
        size,
        used.stream().mapToInt(Tally::size).toArray(),
        used.stream().mapToInt(Tally::positives).toArray(),
        used.stream().mapToDouble(tally -> (double) tally.size() * tally.batches()).toArray());
  }

  /** Collects batches, oldest first. Not safe to share between threads. */
  public static final class Builder {
    private final BitSet results = new BitSet();
    private int[] sizes = new int[16];
    private int[] positives = new int[16];
    private long[] times = new long[0];
    private int count;
    private int timed;
    private int bits;
    private boolean ordered = true;
    private boolean chronological = true;

    private Builder() {}

    /** Adds a batch whose positives are at the set places. */
    public Builder addResults(int size, BitSet positive) {
      check(size, 1, Detail.RESULTS);
      if (positive.length() > size) {
        throw new IllegalArgumentException(
            "a batch of " + size + " has no place " + (positive.length() - 1));
      }
      for (int place = positive.nextSetBit(0); place >= 0; place = positive.nextSetBit(place + 1)) {
        results.set(bits + place);
      }
      bits += size;
      append(size, positive.cardinality());
      return this;
    }

    /** Adds alike batches. More than one at once makes the history a histogram, with no order. */
    public Builder addCounts(int size, int positive, int batches) {
      check(size, batches, Detail.COUNTS);
      if (positive < 0 || positive > size) {
        throw new IllegalArgumentException(
            "the positives in a batch of " + size + " cannot number " + positive);
      }
      ordered = false;
      chronological &= batches == 1;
      for (int i = 0; i < batches; i++) {
        append(size, positive);
      }
      return this;
    }

    /** Says that the order of the batches is not their order in time. */
    public Builder unordered() {
      chronological = false;
      return this;
    }

    /** Gives the last batch added its time. Times are kept only if every batch has one. */
    public Builder at(LocalDateTime time) {
      if (timed == count - 1) {
        times = times.length > timed ? times : Arrays.copyOf(times, sizes.length);
        times[timed++] = time.toEpochSecond(ZoneOffset.UTC);
      }
      return this;
    }

    private void check(int size, int batches, Detail detail) {
      if (size < 1 || size > MAX_BATCH_SIZE) {
        throw new IllegalArgumentException(
            "a batch has " + size + " specimens; it must have from 1 to " + MAX_BATCH_SIZE);
      }
      if (batches < 0 || batches > MAX_BATCHES - count) {
        throw new IllegalArgumentException(
            String.format(
                "there are %s batches; a history holds from 1 to %s",
                (long) count + batches, MAX_BATCHES));
      }
      if (detail == Detail.RESULTS && bits + (long) size * batches > 500_000_000) {
        throw new IllegalArgumentException(
            "a history holds at most 500000000 results; use batch counts");
      }
    }

    private void append(int size, int positive) {
      if (count == sizes.length) {
        sizes = Arrays.copyOf(sizes, 2 * count);
        positives = Arrays.copyOf(positives, 2 * count);
      }
      sizes[count] = size;
      positives[count++] = positive;
    }

    /** The history so far, which needs at least one batch. */
    public History build() {
      int[] starts = new int[count];
      for (int i = 1; ordered && i < count; i++) {
        starts[i] = starts[i - 1] + sizes[i - 1];
      }
      return new History(
          Arrays.copyOf(sizes, count),
          Arrays.copyOf(positives, count),
          starts,
          Arrays.copyOf(times, timed == count ? count : 0),
          ordered ? (BitSet) results.clone() : null,
          chronological);
    }
  }
}
