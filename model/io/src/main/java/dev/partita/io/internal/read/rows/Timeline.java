package dev.partita.io.internal.read.rows;

import dev.partita.analysis.internal.Text;
import dev.partita.history.History;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Dates;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.DateOrder;
import dev.partita.io.source.FileOrder;
import dev.partita.io.source.Flag;
import dev.partita.io.source.TimeOrder;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The times of a table's batches, and the order that they put the batches in. */
public final class Timeline {
  /** A column with no date in this many cells is not searched further. */
  private static final int CELLS_TRIED = 3;

  /** Fewer batches may count down by chance. */
  private static final int FEWEST_COUNTING_DOWN = 6;

  private static final Pattern LAST_NUMBER = Pattern.compile("(?<!\\d)(\\d{1,18})\\D*+$");

  /** Under a name with one of these words, a spreadsheet's serial numbers are dates too. */
  private static final Set<String> TIME_WORDS =
      Names.words(
          "day week month period start started end ending finished completed collected received");

  public final int column;
  private final int clockColumn;
  private final Columns columns;
  private final Request request;
  private final Dates dates;

  /** The other columns that could be the date of a run, unless a flag or a sure name settles it. */
  private final int[] dateColumns;

  /** The first batches' rows, on which the date columns are compared. */
  private final List<Row> firstRows = new ArrayList<>();

  private final LongStream.Builder dayFirst = LongStream.builder();
  private final LongStream.Builder monthFirst = LongStream.builder();

  /** The batches' names, which are kept only if there are other files to compare them with. */
  private final List<String> names = new ArrayList<>();

  private final int nameColumn;

  /** The column that numbers the days or names the batches, if there is one. */
  private final int serialColumn;

  /** The last batch's number, for as long as each has been below the one before; after that, -1. */
  private long countdown = Long.MAX_VALUE;

  private int added;
  private int undated;
  private boolean dated;
  private long[] times = new long[0];

  public Timeline(Columns columns) {
    this(columns, false);
  }

  /** Unless {@code byNameOnly}, a column of dates is found by its cells, whatever its name. */
  public Timeline(Columns columns, boolean byNameOnly) {
    this.columns = columns;
    request = columns.request;
    Table table = columns.table;
    int date = columns.pick(Role.DATE, columns.candidates(Role.DATE, any -> true));
    int time = columns.pick(Role.CLOCK, columns.candidates(Role.CLOCK, any -> true));
    boolean isClock =
        time >= 0
            && (columns.isNamed(Role.CLOCK)
                || table.sample().stream()
                    .limit(20)
                    .anyMatch(row -> Dates.isClock(row.cell(time))));
    boolean areDaysNumbered =
        date >= 0
            && !columns.isSettled(Role.DATE)
            && (!columns.hasValues(date) || columns.mostly(date, cell -> cell.matches("\\d{1,4}")));
    boolean timeHoldsDates = date < 0 && !columns.isSettled(Role.DATE) && !isClock;
    int byName = areDaysNumbered ? -1 : timeHoldsDates ? time : date;
    boolean named = byName >= 0;
    boolean sure =
        byNameOnly
            || columns.isSettled(Role.DATE)
            || (named && (byName == time || columns.header.isExactly(byName, Role.DATE)));
    dateColumns = sure ? new int[0] : columnsOfDates(columns);
    column = columns.use(Role.DATE, named || dateColumns.length == 0 ? byName : dateColumns[0]);
    clockColumn = columns.use(Role.CLOCK, isClock && column >= 0 && column != time ? time : -1);
    dates = new Dates(table, column, clockColumn, request.options().get(Flag.DATE_ORDER));
    int ofNames = nameColumn(columns, column);
    nameColumn = request.facts.isOneOfSeveral ? ofNames : -1;
    serialColumn = areDaysNumbered && columns.hasValues(date) ? date : ofNames;
  }

  /**
   * Rows of specimens have chosen their column of batches by now. Other tables have no use for one.
   */
  private static int nameColumn(Columns columns, int dateColumn) {
    String role = ColumnRole.BATCH.toString();
    IntStream inUse =
        columns.table.roles().entrySet().stream()
            .filter(entry -> entry.getValue().equals(role))
            .mapToInt(Map.Entry::getKey);
    IntStream byHeader =
        columns.isSettled(Role.BATCH)
            ? IntStream.empty()
            : Arrays.stream(columns.header.all(Role.BATCH))
                .filter(
                    other -> other != dateColumn && columns.header.isExactly(other, Role.BATCH));
    return IntStream.concat(inUse, byHeader).findFirst().orElse(-1);
  }

  /**
   * The columns whose cells are dates that vary, unless their names say that they are not a run's.
   */
  private static int[] columnsOfDates(Columns columns) {
    Dates any = new Dates(columns.table, -1, -1, null);
    Header header = columns.header;
    return IntStream.range(0, header.width())
        .filter(other -> !Role.isOtherDate(header.words(other)) && !header.suggests(other, Role.ID))
        .filter(
            other ->
                !columns.table.roles().containsKey(other) || header.suggests(other, Role.BATCH))
        .filter(other -> holdsDates(columns, other, any) && columns.distinct(other) > 1)
        .toArray();
  }

  /**
   * Words among the dates may be a footer, but any cell that starts with a digit must be a date.
   */
  private static boolean holdsDates(Columns columns, int column, Dates dates) {
    boolean serials = isNamedAsTime(columns.header, column);
    Predicate<String> isDate = cell -> dates.recognise(cell) != null;
    return columns
            .values(column)
            .limit(CELLS_TRIED)
            .anyMatch(isDate.and(cell -> serials || !Dates.isSerial(cell)))
        && columns.everyValue(column, isDate.or(cell -> !Character.isDigit(cell.charAt(0))));
  }

  private static boolean isNamedAsTime(Header header, int column) {
    return header.count(column).of() == null
        && header.words(column).stream().anyMatch(TIME_WORDS::contains);
  }

  public int clockColumn() {
    return clockColumn;
  }

  public Dates.Moment read(Row row) {
    return dates.read(row);
  }

  /** Adds the next batch, at the time in this row if it has one. */
  public void add(Row row) {
    if (added++ < columns.table.sample().size() && dateColumns.length > 0) {
      firstRows.add(row);
    }
    if (nameColumn >= 0) {
      names.add(row.cell(nameColumn));
    }
    if (countdown >= 0) {
      Matcher number = LAST_NUMBER.matcher(row.cell(serialColumn));
      long own = number.find() ? Long.parseLong(number.group(1)) : -1;
      countdown = own < countdown ? own : -1;
    }
    if (row.cell(column).isEmpty()) {
      undated++;
    } else {
      Dates.Moment moment = dates.read(row);
      dayFirst.add(moment.dayFirst());
      monthFirst.add(moment.monthFirst());
    }
  }

  /**
   * The batches, oldest first, or as they came if that cannot be told and does not matter. Call
   * once.
   */
  public int[] order(TimeOrder need) {
    int[] asRead = IntStream.range(0, added).toArray();
    if (undated == added
        && added >= FEWEST_COUNTING_DOWN
        && countdown >= 0
        && request.options().get(Flag.FILE_ORDER) != FileOrder.GIVEN) {
      request.note(
          String.format(
              "There are no dates, and the numbers in column %s count down, so the first batch is"
                  + " taken as the latest; %s given keeps the file's order.",
              columns.table.column(serialColumn), Flag.FILE_ORDER));
      return IntStream.range(0, added).map(batch -> added - 1 - batch).toArray();
    }
    if (undated > 0) {
      if (column >= 0) {
        request.warn(
            Text.count(undated, "batch has", "batches have")
                + " no date, so all batches are kept in the file's order.");
      }
      return asRead;
    }
    Arrays.stream(dateColumns)
        .filter(candidate -> candidate != column && ordersOtherwise(candidate))
        .findFirst()
        .ifPresent(candidate -> reportOtherOrder(candidate, need));
    dated = true;
    Optional<DateOrder> order = dates.order();
    request.facts.dateOrder = dates.settledOrder();
    if (order.isEmpty() && request.facts.isOneOfSeveral) {
      // Another file may settle it, and this one is then read again.
      request.facts.ambiguity = dates.ambiguity();
      return asRead;
    }
    if (order.isPresent()) {
      times = (order.get() == DateOrder.DMY ? dayFirst : monthFirst).build().toArray();
      return sorted(times);
    }
    int[] either = sorted(dayFirst.build().toArray());
    if (Arrays.equals(either, sorted(monthFirst.build().toArray()))) {
      return either;
    }
    dated = false;
    if (need == TimeOrder.NEEDED) {
      throw dates.ambiguity();
    }
    request.note(
        "The dates could be day first or month first, so the batches are kept in the file's order; "
            + Flag.DATE_ORDER
            + " settles it.");
    return asRead;
  }

  /**
   * Whether another column puts the batches in another order, whichever of day and month is first.
   */
  private boolean ordersOtherwise(int candidate) {
    return Stream.<ToLongFunction<Dates.Moment>>of(Dates.Moment::dayFirst, Dates.Moment::monthFirst)
        .allMatch(
            reading -> {
              List<long[]> pairs = new ArrayList<>();
              for (Row row : firstRows) {
                Dates.Moment other = dates.recognise(row.cell(candidate));
                if (other != null) {
                  pairs.add(
                      new long[] {
                        reading.applyAsLong(dates.read(row)), reading.applyAsLong(other)
                      });
                }
              }
              pairs.sort(Arrays::compare);
              // One date for all batches gives no order, so any order of the candidate's is
              // another.
              boolean constant = columns.distinct(column) == 1;
              return IntStream.range(1, pairs.size())
                  .anyMatch(i -> constant || pairs.get(i)[1] < pairs.get(i - 1)[1]);
            });
  }

  private void reportOtherOrder(int candidate, TimeOrder need) {
    String doubt =
        String.format(
            "the dates in %s and %s put the batches in different orders; name the date of the run"
                + " with %s",
            columns.table.column(column), columns.table.column(candidate), Role.DATE.flag());
    if (need == TimeOrder.NEEDED) {
      throw columns.table.columnError(doubt);
    }
    request.warn(doubt + ".");
  }

  /** Sorts by time, then by place, packed into one number: a time's rank needs only 32 bits. */
  private static int[] sorted(long[] times) {
    long[] ranks = times.clone();
    Arrays.sort(ranks);
    return IntStream.range(0, times.length)
        .mapToLong(i -> (long) Arrays.binarySearch(ranks, times[i]) << Integer.SIZE | i)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  /** Whether the order came from the dates. */
  public boolean isDated() {
    return dated;
  }

  public boolean sameTime(int batch, int other) {
    return times.length > 0 && times[batch] == times[other];
  }

  /** Gives the history's last batch the time and the name of this one, where they are known. */
  public void stamp(History.Builder history, int batch) {
    if (nameColumn >= 0) {
      request.facts.batchNames.add(names.get(batch));
    }
    if (times.length > 0) {
      history.at(LocalDateTime.ofEpochSecond(times[batch], 0, ZoneOffset.UTC));
    }
  }
}
