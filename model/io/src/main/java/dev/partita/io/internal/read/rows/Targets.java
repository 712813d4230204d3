package dev.partita.io.internal.read.rows;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Phrase;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Row;
import dev.partita.io.internal.table.Table;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each row was tested for. A row for each target must not pass for a specimen each. */
public final class Targets implements RowRule {
  private static final int MOST_KEPT = 64;

  /** A reporter may be a person, and an assay may vary from one specimen to the next. */
  private static final Set<String> VAGUE = Names.words("assay reporter channel test panel agent");

  /** Names that labs often test for side by side. */
  private static final Pattern PATHOGENS =
      Pattern.compile(
          "(?i)(?:sars|covid|flu|influenza|rsv|hiv|hbv|hcv|hpv|wnv|slev?|eeev?|zika|dengue|chlamydia|gonorrho?ea|\\p{L}+virus)(?![a-z]{2}).{0,12}");

  /** More values than this in a column with a vague name are unlikely to be targets. */
  private static final int FEW_VALUES = 8;

  private static final Pattern DYES =
      Pattern.compile(
          "(?i)6?-?fam|hex|vic|rox|joe|ned|aby|jun|tamra|sybr|cy ?\\d(?:\\.\\d)?|texas ?red|cal"
              + " ?(?:red|gold|orange).*|quasar.*");

  public final int column;
  private final Columns columns;
  private final int well;
  private final int[] scope;
  private final @Nullable String wanted;

  /** Each target's rows and positives, under its first spelling. */
  private final Map<String, Seen> seen = new LinkedHashMap<>();

  private final Map<String, Seen> bySpelling = new HashMap<>();

  private static final class Seen {
    final String name;
    final String key;
    long rows;
    long positives;

    Seen(String name) {
      this.name = name;
      key = Names.key(name);
    }
  }

  /** A well is one place within the scope of these columns, such as the batch. */
  public Targets(Columns columns, int well, int... scope) {
    this.columns = columns;
    this.well = well;
    this.scope = scope;
    String given = columns.options.get(Flag.TARGET);
    String asked = given == null ? null : Names.key(given);
    column =
        columns.isSettled(Role.TARGET)
            ? columns.find(Role.TARGET)
            : columns.use(Role.TARGET, choose(asked));
    if (asked != null && column < 0) {
      String lack = "there is no target column for " + Flag.TARGET;
      if (!columns.options.shared()) {
        throw columns.table.columnError(lack + "; name one with " + ColumnRole.TARGET.flag());
      }
      columns.request.note("In this file " + lack + ", so no row is left out for its target.");
    }
    wanted = column < 0 ? null : asked;
    columns.values(column).distinct().forEach(this::of);
  }

  /** Exports have a target and a dye, and either may be empty or the same throughout. */
  private int choose(@Nullable String asked) {
    IntPredicate holdsWanted =
        candidate ->
            asked != null && columns.someValue(candidate, cell -> Names.key(cell).equals(asked));
    List<IntPredicate> tests =
        List.of(holdsWanted, candidate -> columns.distinct(candidate) > 1, columns::hasValues);
    for (IntPredicate test : tests) {
      for (Role role : List.of(Role.TARGET, Role.DYE)) {
        IntPredicate isFree = at -> !columns.table.roles().containsKey(at) && test.test(at);
        IntPredicate isClear =
            at -> holdsWanted.test(at) || !isVague(at) || holdsKnownTargets(at) || splitsWells(at);
        int[] found = columns.candidates(role, isFree.and(at -> holdsNames(at, role)).and(isClear));
        if (found.length > 0) {
          return columns.pick(role, found);
        }
      }
      OptionalInt unnamed = columns.unused(test).filter(this::holdsKnownTargets).findFirst();
      if (unnamed.isPresent()) {
        return unnamed.getAsInt();
      }
    }
    return -1;
  }

  /** A "target Ct" holds numbers and a "virus detected" holds results, so neither names targets. */
  private boolean holdsNames(int candidate, Role role) {
    return (columns.header.isExactly(candidate, role)
            && !isVague(candidate)
            && !columns.mostly(candidate, CellMeaning::isSpeltOut))
        || !columns.mostly(
            candidate,
            cell -> CellMeaning.isNumber(cell) || CellMeaning.of(cell) != CellMeaning.UNKNOWN)
        || (columns.header.isExactly(candidate, role) && splitsWells(candidate));
  }

  private boolean isVague(int candidate) {
    List<String> words = columns.header.words(candidate);
    return words.stream().anyMatch(VAGUE::contains) && !words.contains("target");
  }

  /** Every value must be a dye or a pathogen, as Ned may be a person and VIC a state. */
  private boolean holdsKnownTargets(int candidate) {
    return columns.hasValues(candidate)
        && columns.everyValue(
            candidate,
            cell ->
                DYES.matcher(cell).matches()
                    || (PATHOGENS.matcher(cell).matches()
                        && Phrase.of(cell).meaning() == CellMeaning.UNKNOWN))
        && columns.distinct(candidate) <= MOST_KEPT;
  }

  private List<Object> place(Row row) {
    return List.of(row.cell(well), row.key(scope));
  }

  /** Whether a column tells apart the first rows that share a well, and these are most of them. */
  private boolean splitsWells(int candidate) {
    List<Row> rows =
        columns.table.sample().stream().filter(row -> !row.cell(well).isEmpty()).toList();
    long places = rows.stream().map(this::place).distinct().count();
    return !rows.isEmpty()
        && 4 * places
            <= 3
                * rows.stream()
                    .map(row -> List.of(place(row), row.cell(candidate)))
                    .distinct()
                    .count();
  }

  private Seen of(String cell) {
    Seen target = bySpelling.get(cell);
    if (target == null) {
      Seen added = new Seen(cell);
      if (bySpelling.size() == MOST_KEPT) {
        return seen.getOrDefault(added.key, added);
      }
      target = cell.isEmpty() ? added : seen.computeIfAbsent(added.key, key -> added);
      bySpelling.put(cell, target);
    }
    return target;
  }

  /** Leaves out the rows of targets that were not asked for. */
  @Override
  public boolean leavesOut(Row row) {
    return wanted != null
        && !of(row.cell(column)).key.equals(wanted)
        && columns.table.ledger.leaveOut(row, Exclusion.OTHER_TARGET);
  }

  public void count(Row row, boolean positive) {
    if (column >= 0) {
      Seen target = of(row.cell(column));
      target.rows++;
      target.positives += positive ? 1 : 0;
    }
  }

  public boolean areSeveral() {
    return wanted == null && seen.size() > 1;
  }

  /** The way to read one target, with a word on those that look like internal controls. */
  public String advice() {
    List<String> controls = likelyControls();
    return String.format(
        "column %s has the targets %s; read one with %s NAME%s",
        columns.table.column(column),
        Columns.some(seen.values().stream().map(target -> target.name).toList()),
        Flag.TARGET,
        controls.isEmpty()
            ? ""
            : ", but not an internal control, as " + Columns.some(controls) + " may be");
  }

  private List<String> likelyControls() {
    List<String> controls =
        seen.values().stream()
            .filter(target -> target.rows > 3 && target.positives > 0.8 * target.rows)
            .map(target -> target.name)
            .toList();
    return controls.size() == seen.size() ? List.of() : controls;
  }

  /**
   * Of the rows that were {@code kept}, {@code merged} repeated an id and were not counted again.
   */
  public void check(long merged, long kept) {
    Table table = columns.table;
    if (wanted != null && !seen.containsKey(wanted) && kept == 0) {
      throw table.columnError(
          String.format(
              "no row is of the target %s; %s",
              Text.quote(Objects.requireNonNull(columns.options.get(Flag.TARGET))), advice()));
    }
    long[] rows =
        seen.values().stream()
            .mapToLong(target -> target.rows)
            .filter(count -> count > 0)
            .toArray();
    if (wanted == null && rows.length > 1) {
      boolean unmerged = 4 * merged < kept;
      if (unmerged
          && (splitsWells(column)
              || (!columns.uses(Role.ID) && Arrays.stream(rows).distinct().count() == 1))) {
        throw table.columnError(
            String.format(
                "each specimen seems to have a row for each target: %s. If every row is a specimen"
                    + " of its own, give %s none",
                advice(), ColumnRole.TARGET.flag()));
      }
      // A column that names a target only on positive rows says what was found, not what was
      // sought.
      if (unmerged
          && seen.values().stream().filter(target -> target.positives < target.rows).count() > 1) {
        throw table.columnError(
            String.format(
                "several targets would be fitted as one: %s. If they are tests for the same thing,"
                    + " give %s none",
                advice(), ColumnRole.TARGET.flag()));
      }
      if (unmerged || !likelyControls().isEmpty()) {
        columns.request.warn("several targets are read together: " + advice() + ".");
      }
    } else if (column < 0 && merged == 0 && !columns.isSettled(Role.TARGET)) {
      checkWells();
      String doubt = " says what was tested for, several targets are read together; give ";
      columns
          .unused(other -> columns.header.suggests(other, Role.DYE))
          .filter(
              other ->
                  !columns.header.words(other).contains("reporter") && holdsNames(other, Role.DYE))
          .filter(other -> columns.distinct(other) > 1 && columns.distinct(other) <= FEW_VALUES)
          .limit(1)
          .mapToObj(
              other -> "if " + table.column(other) + doubt + columns.targetAdvice(other) + ".")
          .forEach(columns.request::warn);
    }
  }

  /** Plates that follow each other repeat their wells too, but not row after row. */
  private void checkWells() {
    List<Row> rows = columns.table.sample();
    long twice =
        IntStream.range(1, rows.size())
            .filter(
                i ->
                    !rows.get(i).cell(well).isEmpty()
                        && place(rows.get(i)).equals(place(rows.get(i - 1))))
            .count();
    if (twice > 1 && 3 * twice > rows.size() && columns.distinct(well) > 1) {
      Optional<Integer> splitting =
          columns
              .unused(this::splitsWells)
              .boxed()
              .min(Comparator.comparingLong(columns::distinct));
      String remedy =
          splitting.isPresent()
              ? "if "
                  + columns.table.column(splitting.get())
                  + " is the target, give "
                  + columns.targetAdvice(splitting.get())
              : "if a well is one specimen, give " + columns.advice(Role.ID, well);
      throw columns.table.columnError(
          String.format(
              "the wells in column %s repeat, so a row may not be a specimen; %s. If every row is a"
                  + " specimen of its own, give %s none",
              columns.table.column(well), remedy, ColumnRole.WELL.flag()));
    }
  }
}
