package dev.partita.analysis;

import dev.partita.analysis.internal.Text;
import dev.partita.distribution.SymmetricDistribution;
import dev.partita.history.History;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fits to stretches of a history, as the scenarios of a plan that must hold up through drift. */
public final class Periods {
  private static final int MOST = 100_000;
  private static final int MOST_CHANCES = 5_000_000;

  private Periods() {}

  /**
   * A fit to each of so many consecutive stretches, oldest first, whose numbers of batches differ
   * by at most one. Each is named by its number and its dates or batches.
   *
   * @throws IllegalArgumentException if the history has no order in time or fewer batches than
   *     periods, there are under 2 or over 100,000 periods, their number times the size is over 5
   *     million, or an empirical fit finds no batch of that size in some period
   */
  public static Map<String, SymmetricDistribution> fits(
      History history, ModelKind kind, int size, int periods) {
    if (!history.isChronological()) {
      throw new IllegalArgumentException(
          "a histogram has no periods; give one row for each batch, oldest first");
    }
    int batches = history.batches();
    int most = Math.min(batches, Math.min(MOST, MOST_CHANCES / Math.max(1, size)));
    if (periods < 2 || periods > most) {
      throw new IllegalArgumentException(
          String.format(
              "the number of periods is %s; for %s of %s it must be at least 2 and at most %s",
              periods, Text.count(batches, "batch"), size, most));
    }
    PrevalenceFilter filter = new PrevalenceFilter();
    Map<String, SymmetricDistribution> fits = new LinkedHashMap<>();
    for (int period = 0; period < periods; period++) {
      int from = (int) ((long) batches * period / periods);
      int to = (int) (batches * (period + 1L) / periods);
      String name = "period " + (period + 1) + ", " + span(history, from, to);
      try {
        // A scenario is a whole period, and not the day that follows it.
        History whole = history.select(IntStream.range(from, to).toArray()).unordered();
        fits.put(name, kind.fit(whole, size, filter::fit).distribution());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("in " + name + ", " + e.getMessage(), e);
      }
    }
    return Collections.unmodifiableMap(fits);
  }

  /** For people, as in "from 2020-04-19 to 2020-05-28". The stretch ends before {@code to}. */
  static String span(History history, int from, int to) {
    Optional<LocalDate> first = history.time(from).map(LocalDateTime::toLocalDate);
    Optional<LocalDate> last = history.time(to - 1).map(LocalDateTime::toLocalDate);
    if (first.isEmpty() || last.isEmpty()) {
      return to == from + 1 ? "in batch " + to : "in batches " + (from + 1) + " to " + to;
    }
    return first.equals(last) ? "on " + first.get() : "from " + first.get() + " to " + last.get();
  }
}
