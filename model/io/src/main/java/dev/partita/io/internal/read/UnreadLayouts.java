package dev.partita.io.internal.read;

import dev.partita.io.internal.read.schema.Columns;
import dev.partita.io.source.InputException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Recognises formats, and layouts of instrument reports, that are not read, so that a refusal can
 * name them.
 */
final class UnreadLayouts {
  /** A title between two rules, or within one, as in "==== Results ====". */
  private static final Pattern BANNER =
      Pattern.compile(
          """
          (?mx) ^[\\ \\t"]* ([=*\\#~_-])\\1{2,}+ (?:[\\s,;"]*+|[\\ \\t]*+)
          (\\p{L}[^\\r\\n,;\\t=*\\#~]{0,60}) [\\s,;"]*+ \\1{3,}
          """);

  private static final Pattern END_OF_KEY = Pattern.compile("[,;\\t:=|]");

  /** A record is told by this many of its first lines. */
  private static final int KEYS = 3;

  /** The start of CPLEX's LP format, of lp_solve's, or of MPS, after any comments. */
  private static final Pattern PROGRAM =
      Pattern.compile(
          """
          (?ix) \\s*+ (?: (?:[\\\\*]|/[/*]) .*+ \\s*+ )*+
          (?: (?:max|min)(?:imi[sz]e|imum)? (?: : | \\s (?s:.*?) \\R \\h*+ (?:subject\\ to|such\\ that|s\\.?t\\.?) \\s )
            | NAME (?:\\h.*+)? \\R (?s:.{0,200}?) (?m:^ROWS\\h*+$) )
          """);

  /** An object that opens a line of its own, and has a field of ours. */
  private static final Pattern JSON =
      Pattern.compile(
          "(?m)^\\h*+(?:/\\*.*\\*/|\\[)?\\h*+\\{\\s*+\"(?:formatVersion|name|total|items|sense|maximize|model)\"\\s*:");

  private UnreadLayouts() {}

  /** Refuses the formats that are no table, and would be refused as a faulty one. */
  static void refuseOtherFormats(String name, String start) {
    if (PROGRAM.matcher(start).lookingAt()) {
      throw new InputException(
          name
              + ": this is an LP or MPS file, which Partita writes and does not read. Give its"
              + " items as a table of sizes and costs, or as a problem file");
    }
    if (JSON.matcher(start).find()) {
      throw new InputException(
          name
              + ": this is JSON with something before its first {. JSON has no comments, and a"
              + " problem is in no list or code fence; remove all that is around the object");
    }
  }

  /** The layout that a file's first lines show and what to do about it, if it is one of these. */
  static Optional<String> describe(String sample) {
    List<String> titles =
        BANNER.matcher(sample).results().map(banner -> banner.group(2).strip()).toList();
    if (titles.size() > 1) {
      return Optional.of(
          "this is a report in sections under banners ("
              + Columns.some(titles)
              + "), and such sections are not told apart. Keep only the table of results, or"
              + " replace each banner by a line such as [Results]");
    }
    List<String> keys =
        sample
            .lines()
            .map(line -> END_OF_KEY.split(line + " ", 2)[0].strip())
            .filter(key -> !key.isEmpty())
            .toList();
    if (keys.size() > KEYS) {
      List<String> first = keys.subList(0, KEYS);
      if (first.stream().distinct().filter(key -> key.chars().noneMatch(Character::isDigit)).count()
              == KEYS
          && Collections.indexOfSubList(keys.subList(KEYS, keys.size()), first) >= 0) {
        return Optional.of(
            "this has a block of lines for each record ("
                + Columns.some(first)
                + ", ...), a layout that is not read. Export the results as a table, with one row"
                + " for each specimen");
      }
    }
    return Optional.empty();
  }
}
