package dev.partita.io.internal.read;

import dev.partita.history.History;
import dev.partita.io.internal.table.Dates;
import dev.partita.io.internal.table.Limits;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.Batching;
import dev.partita.io.source.TimeOrder;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads one specimen a row: decides what each row is, and which run it belongs to. */
final class SpecimenRows {
  private static final int MAX_GROUPS = 16;
  private static final int CACHED_WORDS = 10_000;

  private final Table table;
  private final Request request;
  private final ReadSettings options;
  private final int result;
  private final int id;
  private final int batch;
  private final int target;
  private final int wellType;
  private final int group;
  private final boolean cut;
  private final Numbers numbers;
  private final Timeline timeline;
  private final Specimens specimens;

  /** Each run's number, by the hash of its name or time. */
  private final Long2IntOpenHashMap runs = new Long2IntOpenHashMap();

  private final Map<String, CellMeaning> meanings = new HashMap<>();
  private final Map<String, Long> leftOut = new TreeMap<>();
  private final List<String> groups = new ArrayList<>();
  private final Set<String> idsInCut = new HashSet<>();
  private String lastBatch = "";
  private long label;
  private long cuts;
  private long lastLine;

  SpecimenRows(Table table, Header header, Request request) {
    this.table = table;
    this.request = request;
    options = request.options();
    boolean byCt =
        options.resultColumn == null && (options.ctCutoff != null || !header.has(Role.RESULT));
    result =
        header.find(table, byCt ? Role.CT : Role.RESULT, options.resultColumn, "--result-column");
    if (result < 0) {
      throw table.error("there is no Ct column for --ct-cutoff; name one with --result-column");
    }
    if (options.ctCutoff == null
        ? header.is(result, Role.CT) && !header.is(result, Role.RESULT)
        : !(options.ctCutoff > 0 && options.ctCutoff <= 100)) {
      throw table.error(
          "column "
              + table.column(result)
              + " holds Ct values; give the highest that counts as positive, from above 0 to 100,"
              + " with --ct-cutoff");
    }
    id = header.find(table, Role.ID, options.idColumn, "--id-column");
    batch = header.find(table, Role.BATCH, options.batchColumn, "--batch-column");
    target = header.find(table, Role.TARGET);
    group =
        request.options().groupColumn == null
            ? -1
            : header.find(table, request.options().groupColumn, "--group-column");
    wellType =
        Arrays.stream(header.best(Role.WELL_TYPE))
            .filter(column -> column != group)
            .findFirst()
            .orElse(-1);
    timeline = new Timeline(table, header, request);
    numbers = new Numbers(table, options.decimal, result);
    cut = options.batching == Batching.SEQUENTIAL || !hasRuns();
    if (cut && (options.batchSize == null || options.batchSize < 1)) {
      throw table.error(
          (hasRuns()
                  ? "--batching sequential cuts the rows into batches"
                  : "no column names a batch, run, plate or date (--batch-column names one), so"
                      + " rows are cut into batches")
              + "; give their size with --batch-size");
    }
    if (options.target != null && target < 0) {
      throw table.error("there is no target column for --target");
    }
    specimens = new Specimens(table, id, options.disagreeing);
  }

  private boolean hasRuns() {
    return batch >= 0 || timeline.column >= 0;
  }

  Contents read() {
    table.forEach(this::add);
    specimens.mergeRepeats(this::leaveOut);
    if (specimens.isEmpty()) {
      throw table.error("no row is a specimen with a result (" + leftOut() + ")");
    }
    Batches batches =
        new Batches(
            table,
            specimens,
            new Batches.RunOrder(
                timeline,
                timeline.order(cut ? TimeOrder.NEEDED : options.timeOrder),
                batch < 0 ? Batches.RunOrder.Kind.TIMES : Batches.RunOrder.Kind.NAMES),
            groups);
    Contents source =
        cut
            ? batches.cut(Objects.requireNonNull(options.batchSize), this::leaveOut)
            : batches.recorded();
    History history = source.history().orElseThrow();
    StringJoiner columns = new StringJoiner(", ");
    columns.add((options.ctCutoff == null ? "result " : "Ct ") + table.column(result));
    Map.of(
            "id",
            id,
            "batch",
            batch,
            "date",
            timeline.column,
            "time",
            timeline.clockColumn(),
            "group",
            group)
        .entrySet()
        .stream()
        .filter(entry -> entry.getValue() >= 0)
        .sorted(
            Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .forEach(entry -> columns.add(entry.getKey() + " " + table.column(entry.getValue())));
    Summary.report(
        request, table, "specimen rows", columns + (cut ? "; cut in order" : ""), history);
    if (!leftOut.isEmpty()) {
      request.notices().add("Left out: " + leftOut() + ".");
    }
    batches
        .sortedRuns
        .warningOfSorting()
        .or(() -> hasRuns() ? Optional.empty() : batches.sortedRuns.warningOfStreaks())
        .ifPresent(request.notices()::add);
    if (!cut && history.typicalSize() == 1) {
      request
          .notices()
          .add(
              "Warning: most batches hold one specimen. If the column is not the run, use"
                  + " --batch-column, or --batching sequential with --batch-size.");
    }
    return source;
  }

  private String leftOut() {
    return leftOut.entrySet().stream()
        .map(entry -> String.format(Locale.ROOT, "%,d %s", entry.getValue(), entry.getKey()))
        .collect(Collectors.joining("; "));
  }

  private void leaveOut(String reason, long rows) {
    if (rows > 0) {
      leftOut.merge(reason, rows, Long::sum);
    }
  }

  private void add(Row row) {
    table.requireCell(row, result);
    if (options.ctCutoff != null
        && table.header().size() == 1
        && lastLine > 0
        && row.line() > lastLine + 1) {
      throw table.error(
          row,
          "the blank line above could be a specimen with no signal, or nothing; write 0 for no"
              + " signal, or remove it");
    }
    lastLine = row.line();
    if (options.target != null && !row.cell(target).equalsIgnoreCase(options.target)) {
      leaveOut("of other targets", 1);
      return;
    }
    CellMeaning call =
        CellMeaning.isControl(row.cell(id)) || CellMeaning.isControl(row.cell(wellType))
            ? CellMeaning.CONTROL
            : call(row);
    switch (call) {
      case CONTROL -> leaveOut("control wells", 1);
      case INCONCLUSIVE -> leaveOut("inconclusive, invalid or void", 1);
      case EMPTY -> leaveOut("with an empty result", 1);
      case UNKNOWN ->
          throw table.error(
              row,
              result,
              options.ctCutoff != null
                  ? "is not a Ct value or a word for no signal"
                  : "is not a known result; use words such as positive, negative and inconclusive,"
                      + " or --ct-cutoff for Ct values");
      case POSITIVE, NEGATIVE -> keep(row, call == CellMeaning.POSITIVE);
    }
  }

  private CellMeaning call(Row row) {
    String cell = row.cell(result);
    if (options.ctCutoff != null && cell.isEmpty() && id >= 0 && row.cell(id).isEmpty()) {
      // An unused well, not a specimen without signal.
      return CellMeaning.EMPTY;
    }
    if (options.ctCutoff != null && !cell.isEmpty() && Character.isDigit(cell.charAt(0))) {
      double ct = cell.equals("0") ? 0 : numbers.decimal(row, result);
      return ct > 1_000
          ? CellMeaning.UNKNOWN
          : ct > 0 && ct <= options.ctCutoff ? CellMeaning.POSITIVE : CellMeaning.NEGATIVE;
    }
    CellMeaning known = meanings.get(cell);
    if (known == null) {
      known =
          options.ctCutoff == null
              ? CellMeaning.of(cell)
              : CellMeaning.ofCtWord(cell, options.ctCutoff);
      if (meanings.size() < CACHED_WORDS && known != CellMeaning.UNKNOWN) {
        meanings.put(cell, known);
      }
    }
    return known;
  }

  private void keep(Row row, boolean positive) {
    if (batch >= 0 && row.cell(batch).isEmpty()) {
      throw table.error(
          row, batch, "names no batch; fill it in, or choose another column with --batch-column");
    }
    if (!row.cell(batch).equals(lastBatch)) {
      lastBatch = row.cell(batch);
      label = TextHash.of(0, lastBatch);
    }
    long key = label;
    if (timeline.column >= 0 && (batch < 0 || cut)) {
      Dates.Moment moment = timeline.read(row);
      key = TextHash.mix(TextHash.mix(label, moment.dayFirst()), moment.monthFirst());
    }
    int known = runs.size();
    int run = runs.getOrDefault(key, known);
    if (run == known) {
      runs.put(key, run);
      if (known == Limits.RUNS) {
        throw Limits.past(table.name(), Limits.RUNS, "batches or distinct times");
      }
      timeline.add(row);
    }
    specimens.add(row.line(), run, positive, groupNumber(row));
    if (hasRuns() || target >= 0) {
      specimens.identify(
          row.cell(id),
          batch >= 0 ? label : key,
          run == known && (batch < 0 || key == label)
              ? Repeats.Scope.NEW
              : Repeats.Scope.MAYBE_SEEN);
    } else {
      specimens.identify(row.cell(id), cutNumber(row.cell(id)), Repeats.Scope.NEW);
    }
  }

  /** Without runs, an id is a repeat only within the batch that is being filled. */
  private long cutNumber(String specimen) {
    if (id >= 0 && !idsInCut.contains(specimen)) {
      if (idsInCut.size()
          >= Math.min(Objects.requireNonNull(options.batchSize), History.MAX_BATCH_SIZE)) {
        idsInCut.clear();
        cuts++;
      }
      idsInCut.add(specimen);
    }
    return cuts;
  }

  private int groupNumber(Row row) {
    String name = row.cell(group);
    for (int i = 0; i < groups.size(); i++) {
      if (groups.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    if (group >= 0 && (name.isEmpty() || groups.size() == MAX_GROUPS)) {
      throw table.error(
          row,
          group,
          name.isEmpty()
              ? "names no group"
              : "is one more than the limit of " + MAX_GROUPS + " groups");
    }
    groups.add(name);
    return groups.size() - 1;
  }
}
