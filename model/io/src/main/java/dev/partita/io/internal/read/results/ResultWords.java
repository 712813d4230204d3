package dev.partita.io.internal.read.results;

import dev.partita.analysis.internal.Text;
import dev.partita.io.internal.read.schema.CellMeaning;
import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.internal.read.schema.GivenWords;
import dev.partita.io.internal.read.schema.Memo;
import dev.partita.io.internal.read.schema.Phrase;
import dev.partita.io.internal.table.Row;
import dev.partita.io.source.Flag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads results that are words or phrases. A file has few spellings, so each is worked out once.
 */
public final class ResultWords {
  private static final int CACHED_WORDS = 10_000;
  private static final int PHRASES_LISTED = 6;

  private final Columns columns;
  private final GivenWords given;
  private final Memo<CellMeaning> meanings = new Memo<>(this::meaning);

  /** The results that have been read so far, and so need no second look. */
  private final Map<String, CellMeaning> accepted = new HashMap<>();

  private final Map<String, CellMeaning> phrases = new LinkedHashMap<>();
  private String subjectPhrase = "";
  private boolean dashIsNegative;

  ResultWords(Columns columns, GivenWords given) {
    this.columns = columns;
    this.given = given;
  }

  /**
   * Beside other words for a negative, and with no plus sign, a dash says that there is no result.
   */
  public static boolean dashIsNegative(List<String> cells) {
    return cells.contains("+")
        || cells.stream()
            .distinct()
            .noneMatch(
                cell -> !CellMeaning.isDash(cell) && CellMeaning.of(cell) == CellMeaning.NEGATIVE);
  }

  void takeDashesFrom(int column) {
    dashIsNegative = dashIsNegative(columns.values(column).toList());
  }

  boolean takesDashes() {
    return dashIsNegative;
  }

  /** What a word or a phrase means, in any column. */
  CellMeaning of(String cell) {
    return meanings.of(cell);
  }

  private CellMeaning meaning(String cell) {
    CellMeaning meaning = given.meaning(cell);
    return meaning == CellMeaning.UNKNOWN ? Phrase.of(cell).meaning() : meaning;
  }

  /** The meaning of a result that is about to be used. */
  CellMeaning read(Row row, int column) {
    String cell = row.cell(column);
    CellMeaning meaning = accepted.get(cell);
    if (meaning == null) {
      boolean isGiven = given.find(cell) != null;
      meaning =
          !isGiven && !dashIsNegative && CellMeaning.isDash(cell) ? CellMeaning.EMPTY : of(cell);
      if (!isGiven && meaning.isResult() && !CellMeaning.of(cell).isResult()) {
        acceptPhrase(row, column, meaning);
      }
      if (accepted.size() < CACHED_WORDS) {
        accepted.put(cell, meaning);
      }
    }
    return meaning;
  }

  private void acceptPhrase(Row row, int column, CellMeaning meaning) {
    String cell = row.cell(column);
    String subject = Phrase.of(cell).subject();
    if (!subject.isEmpty()
        && !subjectPhrase.isEmpty()
        && !subject.equals(Phrase.of(subjectPhrase).subject())) {
      throw columns.table.columnError(
          row,
          column,
          String.format(
              "is about something else than %s is; list the results that count in %s and %s, and"
                  + " the others in %s",
              Text.quote(subjectPhrase), Flag.POSITIVE, Flag.NEGATIVE, Flag.SKIP));
    }
    subjectPhrase = subject.isEmpty() ? subjectPhrase : cell;
    if (phrases.size() < PHRASES_LISTED) {
      phrases.put(cell, meaning);
    }
  }

  /** Says how phrases were taken. */
  void report() {
    if (!phrases.isEmpty()) {
      List<String> taken = new ArrayList<>();
      phrases.forEach(
          (phrase, meaning) ->
              taken.add(Text.quote(phrase) + " as " + meaning.name().toLowerCase(Locale.ROOT)));
      columns.request.note("Took " + Text.list(taken) + ".");
    }
  }
}
