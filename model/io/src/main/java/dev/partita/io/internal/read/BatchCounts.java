package dev.partita.io.internal.read;

import dev.partita.history.History;
import dev.partita.io.internal.table.Limits;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Table;
import java.util.stream.IntStream;

/** Reads {@code batch_size,positives}, with an optional number of such batches and a date. */
final class BatchCounts {
  private BatchCounts() {}

  static Contents read(Table table, Header header, Request request) {
    int size = header.find(table, Role.BATCH_SIZE);
    int positives = header.find(table, Role.POSITIVES);
    int batches = header.find(table, Role.BATCHES);
    Numbers numbers = new Numbers(table, request.options().decimal, size, positives, batches);
    Timeline timeline = new Timeline(table, header, request);
    IntStream.Builder triples = IntStream.builder();
    long[] seen = {0};
    table.forEach(
        row -> {
          table.requireCell(row, size);
          int specimens = (int) numbers.whole(row, size, 1, History.MAX_BATCH_SIZE);
          int found = (int) numbers.whole(row, positives, 0, Integer.MAX_VALUE);
          int alike = batches < 0 ? 1 : (int) numbers.whole(row, batches, 0, History.MAX_BATCHES);
          if (found > specimens) {
            throw table.error(
                row, positives, "is more positives than the batch's " + specimens + " specimens");
          }
          seen[0] += Math.max(1, alike);
          if (seen[0] > History.MAX_BATCHES) {
            throw Limits.past(table.name(), History.MAX_BATCHES, "batches");
          }
          triples.add(specimens).add(found).add(alike);
          timeline.add(row);
        });
    int[] values = triples.build().toArray();
    if (IntStream.range(0, values.length / 3).allMatch(row -> values[3 * row + 2] == 0)) {
      throw table.error("every row has 0 batches");
    }
    History.Builder builder = History.builder();
    for (int row : timeline.order(request.options().timeOrder)) {
      timeline.stamp(
          builder.addCounts(values[3 * row], values[3 * row + 1], values[3 * row + 2]), row);
    }
    History history = builder.build();
    Summary.report(
        request,
        table,
        "batch counts",
        Header.usage(table, size, positives, batches, timeline.column),
        history);
    return Contents.of(history);
  }
}
