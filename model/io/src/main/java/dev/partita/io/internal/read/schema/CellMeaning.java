package dev.partita.io.internal.read.schema;

import dev.partita.io.internal.table.Row;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell says about a specimen. */
public enum CellMeaning {
  POSITIVE,
  NEGATIVE,
  INCONCLUSIVE,
  EMPTY,
  CONTROL,
  SKIPPED,
  UNKNOWN;

  private static final Pattern ONE = Pattern.compile("\\+?1(?:[.,]0*)?(?:e[+-]?0+)?");
  private static final Pattern ZERO = Pattern.compile("[+-]?0(?:[.,]0*)?(?:e[+-]?0+)?");
  private static final Pattern GAPS = Pattern.compile("(?<=\\p{L})[\\s\\u00A0_/.-]++");
  private static final Set<String> MISSING = Set.of("", "na", "nan", "null", "#na");
  private static final Set<String> NO_SIGNAL =
      Names.words("nd undetermined undet noct nocq noamp undetected");
  private static final Map<String, CellMeaning> WORDS = words();

  private static Map<String, CellMeaning> words() {
    Map<String, CellMeaning> words = new HashMap<>();
    Names.words(
            "1 + positive pos detected reactive presence present positiv positivo positif true yes"
                + " y")
        .forEach(word -> words.put(word, POSITIVE));
    Names.words(
            "0 - \u2212 \u2013 negative neg notdetected nondetected undetected nd nonreactive"
                + " notreactive absence absent negativ negativo negatif false no")
        .forEach(word -> words.put(word, NEGATIVE));
    Names.words(
            "inconclusive invalid void indeterminate equivocal noresult nottested insufficient"
                + " rejected cancelled canceled failed")
        .forEach(word -> words.put(word, INCONCLUSIVE));
    words.put("n", NEGATIVE);
    MISSING.forEach(word -> words.put(word, EMPTY));
    return words;
  }

  private static String key(String cell) {
    return GAPS.matcher(
            Row.narrow(cell).replace('\u0130', 'I').replace('\u0131', 'i').toLowerCase(Locale.ROOT))
        .replaceAll("");
  }

  public static CellMeaning of(String cell) {
    CellMeaning exact = cell.equals("0") ? NEGATIVE : WORDS.get(cell);
    if (exact != null || cell.length() > 40) {
      return exact == null ? UNKNOWN : exact;
    }
    String lower = Row.narrow(cell).toLowerCase(Locale.ROOT);
    return ONE.matcher(lower).matches()
        ? POSITIVE
        : ZERO.matcher(lower).matches() ? NEGATIVE : WORDS.getOrDefault(key(cell), UNKNOWN);
  }

  /** The meaning of a word in a Ct column, where nothing means no signal. */
  public static CellMeaning ofCtWord(String cell, double cutoff) {
    if (cell.matches("> ?\\d{1,3}")) {
      return Integer.parseInt(cell.substring(1).strip()) >= cutoff ? NEGATIVE : UNKNOWN;
    }
    CellMeaning result = of(cell);
    return result == EMPTY || NO_SIGNAL.contains(key(cell))
        ? NEGATIVE
        : result == POSITIVE ? UNKNOWN : result;
  }

  public static boolean isMissing(String cell) {
    return of(cell) == EMPTY;
  }

  /** Whether a cell is a word such as "Detected", which unlike "yes" or 1 can only be a result. */
  public static boolean isSpeltOut(String cell) {
    return cell.length() > 2
        && Character.isLetter(cell.charAt(0))
        && of(cell).isResult()
        && !Set.of("yes", "true", "false").contains(key(cell));
  }

  /** Whether a cell is missing, or has a dash in place of a value. */
  public static boolean isBlank(String cell) {
    return isDash(cell) || isMissing(cell);
  }

  public static boolean isDash(String cell) {
    return cell.length() == 1 && "-\u2212\u2013".contains(cell);
  }

  /** Whether a cell starts as a number does. */
  public static boolean isNumber(String cell) {
    int first = cell.length() > 1 && isDash(cell.substring(0, 1)) ? 1 : 0;
    return !cell.isEmpty()
        && Character.isDigit(cell.charAt(first))
        && cell.chars()
            .noneMatch(
                c -> c == '/' || c == ':' || (Character.isLetter(c) && c != 'e' && c != 'E'));
  }

  public boolean isResult() {
    return this == POSITIVE || this == NEGATIVE;
  }
}
