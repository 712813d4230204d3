package dev.partita.cli.internal.source;

import dev.partita.cli.internal.table.Input;
import dev.partita.cli.internal.table.InputException;
import dev.partita.cli.internal.table.Shape;
import dev.partita.cli.internal.table.Table;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells a file's kind from its content, and reads it. */
public final class Sources {
  private static final String EXPECTED =
      "Give a header with size and cost, with batch_size and positives, or with a result or Ct"
          + " column (or name it with --result-column); or rows of 0 and 1, one for each batch";

  private Sources() {}

  public static Source read(String path, InputStream standardInput, Request request) {
    return Input.read(
        path,
        standardInput,
        input -> {
          String sample = input.sample();
          if (sample.stripLeading().startsWith("{")) {
            return only(request, "a saved model", ModelFile.read(input, request));
          }
          if (KnapsackFile.recognises(sample)) {
            return only(request, "a knapsack", KnapsackFile.read(input, request));
          }
          ReadOptions options = request.options();
          Shape named =
              Header.shape(
                  header ->
                      isCosts(header, options) || isCounts(header) || isSpecimens(header, options));
          Shape shape =
              options.resultColumn != null
                  ? named
                  : (rows, spaces) ->
                      Stream.of(
                              BatchRows.findList(rows, spaces),
                              named.find(rows, spaces),
                              BatchRows.findMatrix(rows, spaces))
                          .flatMap(Optional::stream)
                          .max(Comparator.comparingInt(Shape.Start::score));
          try (Table table =
              Table.open(
                  input,
                  options.sheet,
                  shape,
                  options.resultColumn == null
                      ? EXPECTED
                      : "No header has the column that --result-column names")) {
            return read(table, request);
          }
        });
  }

  private static Source read(Table table, Request request) {
    Header header = new Header(table.header());
    ReadOptions options = request.options();
    if (options.resultColumn == null && BatchRows.listColumn(table.sample()) < 0) {
      if (isCosts(header, options)) {
        return only(request, "a cost table", CostTable.read(table, header, request));
      }
      if (isCounts(header)) {
        return only(request, "batch counts", BatchCounts.read(table, header, request));
      }
    }
    if (options.resultColumn != null
        || (isSpecimens(header, options)
            && BatchRows.listColumn(table.sample()) < 0
            && !BatchRows.isSeries(table.header()))) {
      return new SpecimenRows(table, header, request).read();
    }
    return only(request, "batch rows", BatchRows.read(table, header, request));
  }

  private static Source only(Request request, String kind, Source source) {
    request.options().requireNoSpecimenFlags(kind);
    if (request.groupColumn() != null) {
      throw new InputException("--group-column is for specimen rows, not " + kind);
    }
    return source;
  }

  private static boolean isCosts(Header header, ReadOptions options) {
    return header.has(Role.SIZE)
        && (options.costColumn != null
            || (header.has(Role.COST) && !header.has(Role.POSITIVES) && !header.has(Role.RESULT)));
  }

  private static boolean isCounts(Header header) {
    return header.has(Role.BATCH_SIZE)
        && header.has(Role.POSITIVES)
        && Arrays.stream(header.all(Role.RESULT))
            .allMatch(column -> header.is(column, Role.POSITIVES));
  }

  private static boolean isSpecimens(Header header, ReadOptions options) {
    return options.resultColumn != null
        ? header.named(options.resultColumn).length > 0
        : header.has(Role.RESULT) || header.has(Role.CT);
  }
}
