package dev.partita.io.internal.read;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.results.Controls;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.GivenWords;
import dev.partita.io.internal.read.schema.Header;
import dev.partita.io.internal.read.schema.HeaderSearch;
import dev.partita.io.internal.read.schema.ReadSettings;
import dev.partita.io.internal.read.schema.Request;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.InputLimits;
import dev.partita.io.internal.table.Numbers;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Shape;
import dev.partita.io.internal.table.Table;
import dev.partita.io.internal.table.TableQuery;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.io.source.SpecimenList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a list of specimens to pool. */
public record ListedSpecimens(
    List<String> ids, double[] risks, List<String> groups, List<String> notices)
    implements SpecimenList {
  private static final int LONGEST_ID = 200;

  @Override
  public double[] risks() {
    return risks.clone();
  }

  /** A list of bare ids needs no header; a file with risks needs no ids. */
  public static SpecimenList read(Input input, ReadSettings options) throws IOException {
    input.decodeAs(options.get(Flag.ENCODING));
    String riskColumn = options.get(Flag.RISK_COLUMN);
    String idColumn = options.get(ColumnRole.ID.flag());
    String needed = riskColumn != null ? riskColumn : options.get(Flag.GROUP_COLUMN);
    Shape named =
        HeaderSearch.passing(
            Map.of(),
            new GivenWords(options),
            header ->
                needed != null
                    ? header.named(needed).length > 0
                    : header.has(Role.ID)
                        || (idColumn != null && header.named(idColumn).length > 0));
    Shape shape =
        needed != null ? named : (rows, split) -> named.find(rows, split).or(() -> bare(rows));

    String expected =
        needed != null
            ? "No header has a column " + Text.quote(needed)
            : "Give one id on each line, or a header with an id column ("
                + ColumnRole.ID.flag()
                + " names one)";
    String sheet = riskColumn == null ? null : options.get(Flag.SHEET);
    TableQuery query = new TableQuery(sheet, null, TableQuery.Form.LIST, shape, expected);
    try (Table table = Table.open(input, query)) {
      return read(table, options);
    }
  }

  @Override
  public SpecimenList select(List<String> wanted) {
    Map<String, Double> byId = new HashMap<>();
    IntStream.range(0, risks.length).forEach(i -> byId.put(ids.get(i), risks[i]));
    for (String id : wanted) {
      if (!byId.containsKey(id)) {
        throw new InputException("the worklist's id " + Text.quote(id) + " has no risk");
      }
    }
    double[] selected = wanted.stream().map(byId::get).mapToDouble(Double::doubleValue).toArray();
    return new ListedSpecimens(List.copyOf(wanted), selected, List.of(), notices);
  }

  /**
   * One id on each line. A first line unlike all the others may be a header, so it is not assumed.
   */
  private static Optional<Shape.Start> bare(List<Row> rows) {
    Predicate<Row> hasDigit = row -> row.cell(0).chars().anyMatch(Character::isDigit);
    boolean single =
        !rows.isEmpty()
            && rows.stream().allMatch(row -> row.width() == 1)
            && !rows.stream().allMatch(row -> row.cell(0).matches(".*[,;|\t].*"));
    return single
            && (hasDigit.test(rows.get(0))
                || rows.size() == 1
                || !rows.stream().skip(1).allMatch(hasDigit))
        ? Optional.of(new Shape.Start(0, Shape.First.DATA, 1))
        : Optional.empty();
  }

  private static ListedSpecimens read(Table table, ReadSettings options) {
    String riskColumn = options.get(Flag.RISK_COLUMN);
    String idName = options.get(ColumnRole.ID.flag());
    // For a worklist, the flag may be meant for the history.
    ReadSettings own = ReadSettings.NONE;
    if (idName != null
        && (riskColumn != null || new Header(table.header(), Map.of()).named(idName).length > 0)) {
      own = own.with(ColumnRole.ID.flag(), idName);
    }
    Columns columns = new Columns(table, new Request(own));
    int id = table.header().isEmpty() ? 0 : columns.find(Role.ID);
    int risk = columns.given(Flag.RISK_COLUMN, riskColumn, "risk");
    int group = columns.given(Flag.GROUP_COLUMN, options.get(Flag.GROUP_COLUMN), "group");
    if (id < 0 && risk < 0) {
      throw table.columnError("no column holds ids; name one with " + ColumnRole.ID.flag());
    }
    Numbers numbers = new Numbers(table, options.get(Flag.DECIMAL), risk);
    Map<String, Long> lines = new LinkedHashMap<>();
    DoubleStream.Builder risks = DoubleStream.builder();
    List<String> groups = new ArrayList<>();
    long[] characters = {0};
    Predicate<String> isControl = Controls.named(options.get(Flag.CONTROLS));
    List<String> controls = new ArrayList<>();
    table.forEach(
        row -> {
          if (lines.size() + controls.size() == InputLimits.LISTED_SPECIMENS) {
            throw InputLimits.past(table.name(), InputLimits.LISTED_SPECIMENS, "specimens to pool");
          }
          String name = id < 0 ? String.valueOf(lines.size() + 1) : row.cell(id);
          characters[0] += name.length() + row.cell(group).length();
          if (characters[0] > InputLimits.NAME_CHARACTERS) {
            throw InputLimits.past(table.name(), InputLimits.NAME_CHARACTERS, InputLimits.OF_NAMES);
          }
          if (!name.isEmpty() && isControl.test(name)) {
            controls.add(name);
            return;
          }
          Long earlier = lines.put(name, row.line());
          if (name.isEmpty() || name.length() > LONGEST_ID || earlier != null) {
            throw table.error(
                row,
                id,
                earlier == null
                    ? "is not an id of 1 to " + LONGEST_ID + " characters"
                    : "is repeated from line " + earlier + "; list each specimen once");
          }
          if (risk >= 0) {
            risks.add(numbers.probability(row, risk));
          }
          if (group >= 0) {
            groups.add(row.cell(group));
          }
        });
    if (!controls.isEmpty() && !options.has(Flag.CONTROLS)) {
      throw new InputException(
          String.format(
              "%s: %s (%s), and a control must not be pooled. Give %s usual to leave such ids out,"
                  + " or %s none if they are specimens",
              table.name(),
              Text.count(controls.size(), "id looks like a control", "ids look like controls"),
              Columns.some(controls),
              Flag.CONTROLS,
              Flag.CONTROLS));
    }
    if (lines.isEmpty()) {
      throw new InputException(table.name() + ": it lists no specimen to pool");
    }
    List<String> notices = new ArrayList<>();
    notices.add(
        String.format(
            "Read %s: specimens to pool; %s; %s.",
            table.name(),
            !table.hasHeader() ? "no header" : "columns " + columns.list(id, risk, group),
            Text.count(lines.size(), "specimen")));
    if (!controls.isEmpty()) {
      notices.add(
          String.format(
              "Left out: %s (%s).",
              Text.count(controls.size(), "control"), Columns.some(controls)));
    }
    List<String> pooled = lines.keySet().stream().filter(Controls::isUsualName).toList();
    if (!pooled.isEmpty()) {
      notices.add(
          String.format(
              "Warning: these ids look like controls, but are pooled because %s does not name them:"
                  + " %s.",
              Flag.CONTROLS, Columns.some(pooled)));
    }
    return new ListedSpecimens(
        List.copyOf(lines.keySet()),
        risks.build().toArray(),
        List.copyOf(groups),
        List.copyOf(notices));
  }
}
