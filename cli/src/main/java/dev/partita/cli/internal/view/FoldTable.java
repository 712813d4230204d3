package dev.partita.cli.internal.view;

import dev.partita.analysis.HeldOutRun;
import dev.partita.analysis.Strategy;
import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import dev.partita.io.internal.write.Spreadsheet;
import dev.partita.problem.Partition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row for each strategy and fold or refit. JSON and the file have the same columns. */
public record FoldTable(History history, List<HeldOutRun> runs) {
  private static final List<String> COLUMNS =
      List.of(
          "scheme",
          "fold",
          "strategy",
          "parts",
          "batches",
          "specimens",
          "tests",
          "overCapacity",
          "fittedBatches",
          "firstBatch",
          "lastBatch",
          "firstDate",
          "lastDate");

  List<JsonObject> json() {
    return rows()
        .map(
            row -> {
              JsonObject json = Json.object(COLUMNS.get(0), row.get(0));
              IntStream.range(1, COLUMNS.size())
                  .forEach(i -> json.with(COLUMNS.get(i), row.get(i)));
              return json;
            })
        .toList();
  }

  /** Writes CSV or a workbook, and returns the number of rows. */
  public long write(Path file) {
    Spreadsheet.write(file, COLUMNS, rows().map(row -> row.stream().map(FoldTable::cell).toList()));
    return runs.stream().mapToLong(run -> run.folds().size()).sum();
  }

  private static Object cell(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.isPresent() ? optional.get() : "";
    }
    return value instanceof Partition pools ? Text.pools(pools) : value;
  }

  private Stream<List<Object>> rows() {
    return runs.stream().flatMap(run -> rows(run).stream());
  }

  private List<List<Object>> rows(HeldOutRun run) {
    int[] batches = run.batches();
    Strategy firstOfFold = run.folds().get(0).strategy();
    List<List<Object>> rows = new ArrayList<>();
    int end = 0;
    for (HeldOutRun.Fold fold : run.folds()) {
      end += fold.strategy() == firstOfFold ? fold.batches() : 0;
      // The folds of a histogram are random, and are no stretch of batches.
      Optional<Integer> first =
          Optional.of(batches[end - fold.batches()]).filter(any -> history.isChronological());
      Optional<Integer> last = first.map(from -> from + fold.batches() - 1);
      rows.add(
          List.of(
              run.holdOut().scheme(),
              fold.number(),
              fold.strategy().toString(),
              fold.pools(),
              fold.batches(),
              fold.specimens(),
              fold.tests(),
              fold.overCapacity().stream().boxed().findFirst(),
              fold.fittedBatches(),
              first.map(place -> place + 1),
              last.map(place -> place + 1),
              first.flatMap(this::date),
              last.flatMap(this::date)));
    }
    return rows;
  }

  private Optional<String> date(int batch) {
    return history.time(batch).map(time -> time.toLocalDate().toString());
  }
}
