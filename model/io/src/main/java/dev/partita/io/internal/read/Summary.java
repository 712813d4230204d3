package dev.partita.io.internal.read;

import dev.partita.history.History;
import dev.partita.io.internal.table.Table;
import java.util.Locale;
import java.util.stream.IntStream;

/** The notice that says what was read from a history. */
final class Summary {
  private Summary() {}

  static void report(Request request, Table table, String kind, String columns, History history) {
    int smallest = IntStream.range(0, history.batches()).map(history::size).min().orElseThrow();
    request
        .notices()
        .add(
            String.format(
                Locale.ROOT,
                "Read %s: %s, %s; %s; %,d specimens in %,d batches of %s, %,d positive.",
                table.name(),
                kind,
                table.description(),
                columns,
                history.specimens(),
                history.batches(),
                smallest == history.largestSize()
                    ? smallest
                    : smallest + " to " + history.largestSize(),
                history.positives()));
  }
}
