package dev.partita.io.internal.read;

import dev.partita.io.internal.read.costs.CostColumns;
import dev.partita.io.internal.read.costs.CostRows;
import dev.partita.io.internal.read.counts.BatchCounts;
import dev.partita.io.internal.read.counts.BatchRowSearch;
import dev.partita.io.internal.read.counts.BatchRows;
import dev.partita.io.internal.read.counts.CountColumns;
import dev.partita.io.internal.read.counts.PoolRows;
import dev.partita.io.internal.read.knapsack.KnapsackFile;
import dev.partita.io.internal.read.knapsack.KnapsackLayout;
import dev.partita.io.internal.read.results.PoolRowCheck;
import dev.partita.io.internal.read.results.SpecimenRows;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Contents;
import dev.partita.io.internal.read.schema.GivenWords;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.HeaderSearch;
import dev.partita.io.internal.read.schema.Kind;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.Shape;
import dev.partita.io.internal.table.Table;
import dev.partita.io.internal.table.TableQuery;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.io.source.Inspection;
import dev.partita.io.source.Source;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a file's kind from its content, and reads it. */
public final class Sources {
  private static final String EXPECTED =
      "Give a header with size and cost, with weight and profit, with tests and positives, or with"
          + " a result or Ct column; or rows of 0 and 1, one for each batch, under no header or"
          + " under s1, s2 and so on. Other columns can be given by name or number, with "
          + ColumnRole.RESULT.flag()
          + ", or with "
          + ColumnRole.SIZE.flag()
          + " and either "
          + ColumnRole.POSITIVES.flag()
          + " or "
          + ColumnRole.COST.flag();

  private Sources() {}

  public static Source read(Input input, ReadSettings settings) throws IOException {
    return read(input, new Request(settings));
  }

  /** The same for a caller that needs what the request has gathered. */
  public static Source read(Input input, Request request) throws IOException {
    return contents(input, request).withNotices(request.notices());
  }

  public static Inspection inspect(Input input, ReadSettings settings) throws IOException {
    Request request = new Request(settings);
    try {
      contents(input, request);
      return request.inspection(Optional.empty());
    } catch (InputException e) {
      return request.inspection(Optional.of(String.valueOf(e.getMessage())));
    }
  }

  private static Contents contents(Input input, Request request) throws IOException {
    ReadSettings options = request.options();
    input.decodeAs(options.get(Flag.ENCODING));
    if (ProblemFile.recognises(input.start())) {
      request.found(Kind.PROBLEM);
      return ProblemFile.read(input, request);
    }
    String sample = input.sample();
    if (sample.stripLeading().startsWith("{")) {
      request.found(Kind.MODEL);
      return ModelFile.read(input, request);
    }
    UnreadLayouts.refuseOtherFormats(input.name(), sample);
    Optional<KnapsackLayout> knapsack =
        KnapsackLayout.of(sample, options.has(Flag.ITEM_ORDER))
            // A flag that names a column says that two bare columns are a table.
            .filter(layout -> layout != KnapsackLayout.ONE_LINE || options.columns().isEmpty());
    if (knapsack.isPresent()) {
      request.found(Kind.KNAPSACK);
      return KnapsackFile.read(input, knapsack.get(), request);
    }
    String expected = EXPECTED + KnapsackLayout.hint(sample);
    TableQuery query =
        new TableQuery(
            options.get(Flag.SHEET),
            options.get(Flag.SECTION),
            TableQuery.Form.EXPORT,
            shape(options),
            expected);
    try (Table table = Table.open(input, query)) {
      request.found(table);
      Columns columns = new Columns(table, request);
      Kind kind = kind(columns);
      request.found(kind);
      return switch (kind) {
        case COST_TABLE -> CostRows.read(columns);
        case BATCH_COUNTS -> BatchCounts.read(columns);
        case RESULT_COUNTS -> BatchCounts.readByResult(columns);
        case POOL_COUNTS -> new PoolRows(columns).readCounts();
        case POOL_ROWS -> new PoolRows(columns).readResults();
        case SPECIMEN_ROWS -> new SpecimenRows(columns).read();
        default -> BatchRows.read(columns);
      };
    } catch (InputException e) {
      throw UnreadLayouts.describe(sample)
          .map(
              layout ->
                  new InputException(
                      String.format(
                          "%s: %s. Read as one table, it gave this error: %s",
                          input.name(), layout, e.getMessage())))
          .orElse(e);
    }
  }

  /**
   * How to find where a table starts. A header with the usual names is preferred, then one whose
   * names only sound right, or rows of 0 and 1. If there is none, a header is guessed, so that the
   * refusal can list its names.
   */
  private static Shape shape(ReadSettings options) {
    List<String> named =
        Stream.of(
                ColumnRole.RESULT,
                ColumnRole.POSITIVES,
                ColumnRole.POOL_SIZE,
                ColumnRole.POOL_TOTAL)
            .map(options::named)
            .filter(Objects::nonNull)
            .toList();
    Predicate<Header> hasNamed =
        header -> named.stream().allMatch(name -> header.named(name).length > 0);
    Predicate<Header> isCounts =
        header -> header.hasExactly(Role.BATCH_SIZE) && header.hasExactly(Role.POSITIVES);
    Predicate<Header> isKnown =
        header -> isCosts(header, options) || isSizesAlone(header) || hasResults(header);
    GivenWords words = new GivenWords(options);
    Shape exact =
        HeaderSearch.passing(options.columns(), words, hasNamed.and(isKnown.or(isCounts)));
    Shape loose =
        HeaderSearch.passing(
            options.columns(),
            words,
            hasNamed.and(
                header ->
                    CountColumns.areIn(header)
                        || header.has(Role.POSITIVE_POOLS)
                        || header.has(Role.POOL_TOTAL)));
    // A summary of counts often stands above the results, or on a sheet beside them.
    Shape headed =
        (rows, split) -> {
          Optional<Shape.Start> sure = exact.find(rows, split);
          return sure.filter(start -> start.score() >= HeaderSearch.TWO_NAMES)
              .or(
                  () ->
                      Stream.of(sure, loose.find(rows, split).map(Shape.Start::loosely))
                          .flatMap(Optional::stream)
                          .max(Comparator.comparingInt(Shape.Start::score)));
        };

    return (rows, split) ->
        (named.isEmpty()
                ? Stream.of(
                    BatchRowSearch.findList(rows, split),
                    headed.find(rows, split),
                    BatchRowSearch.findMatrix(rows, split, words))
                : Stream.of(headed.find(rows, split)))
            .flatMap(Optional::stream)
            .max(Comparator.comparingInt(Shape.Start::score))
            .or(() -> HeaderSearch.guess(rows, split, words));
  }

  /** The first rule that fits decides. Flags come first, since they say what the user means. */
  private static Kind kind(Columns columns) {
    Header header = columns.header;
    Table table = columns.table;
    Stream.of(Role.RESULT, Role.POSITIVES, Role.POOL_SIZE, Role.BATCH_SIZE)
        .forEach(columns::requireFlagged);
    if (columns.isNamed(Role.POOL_TOTAL)) {
      return Kind.POOL_COUNTS;
    }
    if (columns.isNamed(Role.RESULT)) {
      return ofResults(columns);
    }
    if (table.isGuess()) {
      throw unrecognised(columns);
    }
    if (BatchRowSearch.listColumn(table.sample()) >= 0) {
      return Kind.BATCH_ROWS;
    }
    if (isCosts(header, columns.options) || isSizesAlone(header)) {
      return Kind.COST_TABLE;
    }
    if (countsPools(columns)) {
      return Kind.POOL_COUNTS;
    }
    if (columns.isNamed(Role.POSITIVES)
        || (!(columns.isNamed(Role.POOL_SIZE) && hasResults(header))
            && CountColumns.fit(columns))) {
      return Kind.BATCH_COUNTS;
    }
    if (BatchRowSearch.isSeries(table.header())
        || !(hasResults(header) || CountColumns.areIn(header))) {
      return Kind.BATCH_ROWS;
    }
    if (!hasResults(header)) {
      throw unrecognised(columns);
    }
    return ofResults(columns);
  }

  private static Kind ofResults(Columns columns) {
    return columns.isNamed(Role.BATCH_SIZE)
        ? Kind.RESULT_COUNTS
        : PoolRowCheck.arePools(columns) ? Kind.POOL_ROWS : Kind.SPECIMEN_ROWS;
  }

  private static boolean countsPools(Columns columns) {
    Header header = columns.header;
    boolean positivePools =
        IntStream.range(0, columns.table.header().size())
            .anyMatch(column -> header.suggests(column, Role.POSITIVE_POOLS));
    if (header.has(Role.POOL_SIZE)) {
      boolean specimens =
          !columns.isNamed(Role.POOL_SIZE)
              && header.has(Role.BATCH_SIZE)
              && header.has(Role.POSITIVES);
      return !specimens && header.has(Role.POOLS) && (positivePools || header.has(Role.POSITIVES));
    }
    return positivePools && !header.has(Role.POSITIVES) && !hasResults(header);
  }

  private static InputException unrecognised(Columns columns) {
    return columns.table.columnError("no table was recognised. " + advice(columns));
  }

  private static String advice(Columns columns) {
    Optional<String> results = columns.adviceOnResults();
    if (results.isPresent()) {
      return results.get();
    }
    Header header = columns.header;
    for (int size : header.all(Role.SIZE)) {
      if (!header.suggests(size, Role.BATCH_SIZE) && !header.suggests(size, Role.POOL_SIZE)) {
        return "It has sizes, but " + CostColumns.adviceWithoutCosts(columns, size);
      }
    }
    return EXPECTED;
  }

  private static boolean isCosts(Header header, ReadSettings options) {
    boolean named = options.named(ColumnRole.COST) != null;
    boolean results =
        header.hasExactly(Role.POSITIVES)
            || header.has(Role.RESULT)
            || header.has(Role.POSITIVE_POOLS);
    if (header.has(Role.SIZE) && (named || (header.has(Role.COST) && !results))) {
      return true;
    }
    // A specimen can have a weight, and a Ct a value. Numbered values may be a batch's results.
    boolean values =
        options.get(Flag.MAXIMIZE, false)
            ? header.has(Role.VALUE)
            : header.named("value").length + header.named("profit").length > 0;
    return (header.has(Role.SIZE) || header.has(Role.WEIGHT))
        && (named || ((header.has(Role.COST) || values) && !results && !header.has(Role.CT)));
  }

  /** A list of sizes is taken for a cost table, so that its refusal can say how to use it. */
  private static boolean isSizesAlone(Header header) {
    return header.width() == 1 && header.has(Role.SIZE);
  }

  private static boolean hasResults(Header header) {
    return header.has(Role.RESULT) || header.has(Role.CT);
  }
}
