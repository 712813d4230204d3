package dev.partita.io.internal.read.results;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.rows.RowRule;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.Memo;
import dev.partita.io.internal.read.schema.Names;
import dev.partita.io.internal.read.schema.Role;
import dev.partita.io.internal.table.Exclusion;
import dev.partita.io.internal.table.Row;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells control wells by their id or type, and doubts a reading that finds little else. */
public final class Controls implements RowRule {
  /** A small run can be mostly controls. */
  private static final int FEWEST_DOUBTED = 6;

  private static final int LABELS_KEPT = 20;
  private static final String USUAL = "usual";
  private static final String NONE = "none";
  private static final Set<String> WORDS =
      Names.words(
          "ntc ptc nac nrt ipc blockedipc blank water control ctrl standard std notemplate");

  /**
   * Those of the words that may also be the prefix of a clinic, a study arm or a kind of specimen.
   */
  private static final Set<String> AMBIGUOUS_WORDS =
      Names.words("ptc nac nrt ipc water control standard std");

  private static final Pattern SERIAL = Pattern.compile("(?<!\\d)(\\d{3,18})\\D*+$");
  private static final Set<String> SHORT_WORDS = Set.of("nc", "pc", "pos", "neg", "ho");
  private static final Pattern PHRASES =
      Pattern.compile(
          "(?:pos|positive|neg|negative|notemplate|extraction|internal|process|blockedipc|ipc)(?:control|ctrl|ctl|cons?$)|(?:control|ctrl)(?:pos|neg)");

  /** A type that says "specimen" shows that the other types of its column do not. */
  private static final Pattern SPECIMEN = Pattern.compile("(?i)unkn|sample|specimen|patient");

  private final Columns columns;
  private final int id;
  private final int type;

  private final Predicate<String> isControl;

  /** Whether the user has replaced the usual names. */
  private final boolean isGiven;

  /** The marks of controls that differ in more than their numbers, by their column and form. */
  private final Map<String, Mark> marks = new LinkedHashMap<>();

  private static final class Mark {
    final int column;
    final String example;
    long rows;

    Mark(int column, String example) {
      this.column = column;
      this.example = example;
    }
  }

  private final Memo<Boolean> types = new Memo<>(this::names);
  private final UnusedWells unused;
  private long others;
  private long found;
  private long byType;

  /** An id that has a control's name and a specimen's number, or null. */
  private final @Nullable String numberedAsSpecimen;

  Controls(Columns columns, int id, int type, UnusedWells unused) {
    this.columns = columns;
    this.unused = unused;
    this.id = id;
    this.type = type;
    String regex = columns.options.get(Flag.CONTROLS);
    isControl = named(regex);
    isGiven = regex != null && !regex.equalsIgnoreCase(USUAL);
    numberedAsSpecimen = isGiven ? null : findNumberedAsSpecimen();
  }

  /** The ids or types that a value of {@link Flag#CONTROLS} names. */
  public static Predicate<String> named(@Nullable String regex) {
    if (regex == null || regex.equalsIgnoreCase(USUAL)) {
      return Controls::isUsualName;
    }
    try {
      return regex.equalsIgnoreCase(NONE)
          ? cell -> false
          : Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE).asPredicate();
    } catch (PatternSyntaxException e) {
      throw new InputException(
          Flag.CONTROLS + " is not a regular expression: " + e.getDescription());
    }
  }

  /**
   * STD-1 is a standard, but STD-70313 between WARD-70312 and WARD-70314 may come from a clinic. A
   * round number is likelier the quantity of a standard.
   */
  private @Nullable String findNumberedAsSpecimen() {
    NavigableSet<Long> specimens =
        columns
            .values(id)
            .filter(cell -> !isUsualName(cell))
            .map(Controls::serial)
            .filter(serial -> serial >= 0)
            .collect(Collectors.toCollection(TreeSet::new));
    return columns.table.sample().stream()
        .filter(row -> !isUsualName(row.cell(type)))
        .map(row -> row.cell(id))
        .filter(cell -> AMBIGUOUS_WORDS.contains(letters(cell).toLowerCase(Locale.ROOT)))
        .filter(
            cell -> {
              long serial = serial(cell);
              return serial > 0
                  && serial % 100 != 0
                  && !specimens.contains(serial)
                  && specimens.floor(serial + 1) != null
                  && specimens.ceiling(serial - 1) != null;
            })
        .findFirst()
        .orElse(null);
  }

  /** The last number in an id, if it has three digits or more; otherwise -1. */
  private static long serial(String id) {
    Matcher serial = SERIAL.matcher(id);
    return serial.find() ? Long.parseLong(serial.group(1)) : -1;
  }

  /** Whether an id or a well's type names a control, as NTC, PC1 or "Neg Ctrl-02" do. */
  public static boolean isUsualName(String cell) {
    int digits = 0;
    for (int i = 0; i < cell.length(); i++) {
      digits += cell.charAt(i) >= '0' && cell.charAt(i) <= '9' ? 1 : 0;
    }
    // Most ids are a number with a letter or two, and there can be millions.
    if (cell.length() - digits < (digits > 1 ? 3 : 2)) {
      return false;
    }
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isLetter(cell.charAt(i))) {
        letters.append(Character.toLowerCase(cell.charAt(i)));
      }
    }
    String word = letters.toString();
    // NC1 is a control, and NC20417 is someone's specimen.
    return WORDS.contains(word)
        || word.startsWith("ntc")
        || (SHORT_WORDS.contains(word) && digits <= 1 && (!word.equals("ho") || cell.contains("2")))
        || (word.length() > 5 && word.indexOf('c') >= 0 && PHRASES.matcher(word).lookingAt());
  }

  boolean names(String cell) {
    return !cell.isEmpty() && isControl.test(cell);
  }

  @Override
  public boolean leavesOut(Row row) {
    int column = names(row.cell(id)) ? id : types.of(row.cell(type)) ? type : -1;
    if (column >= 0) {
      found++;
      byType += column == type ? 1 : 0;
      String key = column + " " + form(row.cell(column));
      if (marks.size() < LABELS_KEPT || marks.containsKey(key)) {
        marks.computeIfAbsent(key, any -> new Mark(column, row.cell(column))).rows++;
      }
    }
    others += column < 0 && !unused.isUnused(row) ? 1 : 0;
    return column >= 0 && columns.table.ledger.leaveOut(row, Exclusion.CONTROL);
  }

  /**
   * Refuses a reading in which the controls outnumber the other rows, unless a flag asked for it.
   */
  @Override
  public void finish() {
    if (isGiven && found == 0 && !NONE.equalsIgnoreCase(columns.options.get(Flag.CONTROLS))) {
      columns.request.warn(
          Flag.CONTROLS + " matches no id or type, so no row was left out as a control.");
    }
    if (numberedAsSpecimen != null) {
      throw columns.table.columnError(
          String.format(
              "the id %s is named like a control, but numbered among the specimens. If such rows"
                  + " are specimens, give %s; if they are controls, give %s",
              Text.quote(numberedAsSpecimen),
              flagWithout(numberedAsSpecimen, Flag.CONTROLS + " none"),
              flagWithout("", "")));
    }
    boolean typed = 2 * byType > found;
    int column = typed ? type : id;
    Role role = typed ? Role.WELL_TYPE : Role.ID;
    if (isGiven
        || found <= others
        || (others > 0 && (found < FEWEST_DOUBTED || columns.isNamed(role)))
        || (columns.someValue(type, Controls::isUsualName)
            && columns.someValue(type, cell -> SPECIMEN.matcher(cell).lookingAt()))) {
      return;
    }
    String commonest =
        Collections.max(
                marks.values(),
                Comparator.comparingLong(mark -> mark.column == column ? mark.rows : 0))
            .example;

    throw columns.table.columnError(
        String.format(
            "%s of %s would be left out as controls, for values such as %s in column %s. If those"
                + " are specimens, give %s%s",
            found,
            Text.count(found + others, "row"),
            Text.quote(commonest),
            columns.table.column(column),
            flagWithout(
                commonest, typed ? ColumnRole.TYPE.flag() + " none" : Flag.CONTROLS + " none"),
            others == 0 ? "" : "; if they are controls, give " + columns.advice(role, column)));
  }

  /** The flag that keeps as controls all that were found, except those with one label's letters. */
  private String flagWithout(String label, String ifNoneIsLeft) {
    String rest =
        marks.values().stream()
            .map(mark -> mark.example)
            .filter(other -> !letters(other).equals(letters(label)))
            .map(Controls::form)
            .distinct()
            .collect(Collectors.joining("|"));
    return rest.isEmpty() ? ifNoneIsLeft : Flag.CONTROLS + " '^(" + rest + ")$'";
  }

  /** A regular expression for a label, whatever its numbers. */
  private static String form(String label) {
    StringBuilder form = new StringBuilder();
    for (int i = 0; i < label.length(); i++) {
      char c = label.charAt(i);
      if (!Character.isDigit(c)) {
        form.append(Character.isLetter(c) || c == ' ' ? c : '.');
      } else if (i == 0 || !Character.isDigit(label.charAt(i - 1))) {
        form.append("[0-9]+");
      }
    }
    return form.toString();
  }

  private static String letters(String label) {
    return Names.key(label).replaceAll("\\P{L}", "");
  }
}
