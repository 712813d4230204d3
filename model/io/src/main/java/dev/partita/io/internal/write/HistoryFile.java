package dev.partita.io.internal.write;

import dev.partita.history.History;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated history as a table. Every batch's name says that it is simulated. */
public record HistoryFile(List<String> header, Stream<List<Object>> rows) {
  public static HistoryFile byBatch(History history) {
    return new HistoryFile(
        List.of("batch", "batch_size", "results"),
        IntStream.range(0, history.batches())
            .mapToObj(batch -> List.of(name(batch), history.size(batch), results(history, batch))));
  }

  public static HistoryFile bySpecimen(History history) {
    return new HistoryFile(
        List.of("specimen_id", "batch", "result"),
        IntStream.range(0, history.batches())
            .boxed()
            .flatMap(
                batch -> {
                  String results = results(history, batch);
                  return IntStream.range(0, history.size(batch))
                      .mapToObj(
                          place ->
                              List.of(
                                  "S" + (batch + 1) + "-" + (place + 1),
                                  name(batch),
                                  results.charAt(2 * place) == '1' ? "positive" : "negative"));
                }));
  }

  private static String name(int batch) {
    return "simulated-" + (batch + 1);
  }

  /** As in {@code 0 0 1 0}. */
  public static String results(History history, int batch) {
    char[] results = "0 ".repeat(history.size(batch)).toCharArray();
    Arrays.stream(history.positivePlaces(batch)).forEach(place -> results[2 * place] = '1');
    return new String(results, 0, results.length - 1);
  }

  public void write(Path file) {
    Spreadsheet.write(file, header, rows);
  }

  public void write(Writer out) {
    try {
      Spreadsheet.csv(out, header, rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
