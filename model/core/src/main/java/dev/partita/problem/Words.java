package dev.partita.problem;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the descriptions of problems and results share. */
final class Words {
  private static final int FEW = 8;

  private Words() {}

  /** A cost without a needless decimal point. */
  static String plain(double cost) {
    return String.valueOf(cost).replaceFirst("\\.0$", "");
  }

  /** The first few of so many words, and how many more there are. */
  static String firstFew(Stream<String> words, int all) {
    return words.limit(FEW).collect(Collectors.joining(", "))
        + (all > FEW ? " and " + (all - FEW) + " more" : "");
  }
}
