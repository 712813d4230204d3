package dev.partita.io.internal.read;

import dev.partita.io.internal.table.Row;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a cell says about a specimen. */
enum CellMeaning {
  POSITIVE,
  NEGATIVE,
  INCONCLUSIVE,
  EMPTY,
  CONTROL,
  UNKNOWN;

  private static final Pattern ONE = Pattern.compile("\\+?1(?:[.,]0*)?(?:e[+-]?0+)?");
  private static final Pattern ZERO = Pattern.compile("[+-]?0(?:[.,]0*)?(?:e[+-]?0+)?");
  private static final Pattern GAPS = Pattern.compile("(?<=\\p{L})[\\s\\u00A0_/.-]++");
  private static final Set<String> MISSING = Set.of("", "na", "nan", "null", "#na");
  private static final Set<String> NO_SIGNAL =
      Set.of("nd", "undetermined", "undet", "noct", "nocq", "noamp", "undetected");
  private static final Set<String> CONTROLS =
      Set.of(
          "ntc",
          "ptc",
          "nac",
          "nrt",
          "blank",
          "water",
          "control",
          "ctrl",
          "standard",
          "std",
          "notemplate");
  private static final Set<String> SHORT_CONTROLS = Set.of("nc", "pc", "pos", "neg", "ho");
  private static final Pattern CONTROL_WORDS =
      Pattern.compile(
          "(?:pos|positive|neg|negative|notemplate|extraction|internal|process)(?:control|ctrl|ctl|con)s?|(?:control|ctrl)(?:pos|positive|neg|negative)");
  private static final Map<String, CellMeaning> WORDS = words();

  private static Map<String, CellMeaning> words() {
    Map<String, CellMeaning> words = new HashMap<>();
    Stream.of("1", "+", "positive", "pos", "detected", "reactive", "true", "yes", "y")
        .forEach(word -> words.put(word, POSITIVE));
    Stream.of(
            "0",
            "-",
            "\u2212",
            "\u2013",
            "negative",
            "neg",
            "notdetected",
            "nondetected",
            "undetected",
            "nd",
            "nonreactive",
            "notreactive",
            "false",
            "no")
        .forEach(word -> words.put(word, NEGATIVE));
    Stream.of("inconclusive", "invalid", "void", "indeterminate", "equivocal")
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

  static CellMeaning of(String cell) {
    CellMeaning exact = cell.equals("0") ? NEGATIVE : WORDS.get(cell);
    if (exact != null || cell.length() > 40) {
      return exact == null ? UNKNOWN : exact;
    }
    String lower = Row.narrow(cell).toLowerCase(Locale.ROOT);
    return ONE.matcher(lower).matches()
        ? POSITIVE
        : ZERO.matcher(lower).matches()
            ? NEGATIVE
            : WORDS.getOrDefault(key(cell), isControl(cell) ? CONTROL : UNKNOWN);
  }

  /** The meaning of a word in a Ct column, where nothing means no signal. */
  static CellMeaning ofCtWord(String cell, double cutoff) {
    if (cell.matches("> ?\\d{1,3}")) {
      return Integer.parseInt(cell.substring(1).strip()) >= cutoff ? NEGATIVE : UNKNOWN;
    }
    CellMeaning result = of(cell);
    return result == EMPTY || NO_SIGNAL.contains(key(cell))
        ? NEGATIVE
        : result == POSITIVE ? UNKNOWN : result;
  }

  static boolean isMissing(String cell) {
    return of(cell) == EMPTY;
  }

  /** Whether an id or a well's type names a control, as NTC, PC1 or "Neg Ctrl-02" do. */
  static boolean isControl(String cell) {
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
    return CONTROLS.contains(word)
        || word.startsWith("ntc")
        || (SHORT_CONTROLS.contains(word)
            && digits <= 1
            && (!word.equals("ho") || cell.contains("2")))
        || (word.length() > 5 && word.indexOf('c') >= 0 && CONTROL_WORDS.matcher(word).lookingAt());
  }

  boolean isResult() {
    return this == POSITIVE || this == NEGATIVE;
  }
}
