package dev.partita.io.internal.read.schema;

import dev.partita.analysis.PoolResults;
import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.internal.table.Table;
import java.util.Locale;
import java.util.stream.IntStream;

/** The notice that says what was read from a lab's table. */
public final class Summary {
  private Summary() {}

  public static String of(History history) {
    int smallest = IntStream.range(0, history.batches()).map(history::size).min().orElseThrow();
    String sizes =
        smallest + (smallest == history.largestSize() ? "" : " to " + history.largestSize());
    String batches = Text.count(history.batches(), "batch") + " of " + sizes;
    String positives = String.format(Locale.ROOT, ", %,d positive", history.positives());
    return Text.count(history.specimens(), "specimen") + " in " + batches + positives;
  }

  public static String of(PoolResults pools) {
    return String.format(
        "%s of %s in all, %s positive",
        Text.count(pools.pools(), "pool"),
        Text.count(pools.specimens(), "specimen"),
        Text.count(pools.positivePools(), "pool"));
  }

  public static void report(Columns columns, Kind kind, String used, History history) {
    report(columns, kind, used, of(history));
    if (history.specimens() >= 10 && history.prevalence() > 0.9) {
      columns.request.warn(
          "nearly every specimen is positive. The file may list only the positives, or what was"
              + " read may be an internal control.");
    }
  }

  public static void report(Columns columns, Kind kind, PoolResults pools) {
    report(columns, kind, columns.usage(), of(pools));
  }

  public static void report(Columns columns, Kind kind, String used, String found) {
    Table table = columns.table;
    String reading = kind.phrase + ", " + table.description() + "; " + used;
    columns.request.facts.reading = reading;
    columns.request.report(String.format("Read %s: %s; %s.", table.name(), reading, found));
  }
}
