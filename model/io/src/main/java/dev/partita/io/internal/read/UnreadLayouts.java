package dev.partita.io.internal.read;

import dev.partita.io.internal.read.schema.Columns;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises layouts of instrument reports that are not read, so that a refusal can name them. */
final class UnreadLayouts {
  /** A title between two rules, or within one, as in "==== Results ====". */
  private static final Pattern BANNER =
      Pattern.compile(
          "^[ \\t\"]*([=*#~_-])\\1{2,}+(?:[\\s,;\"]*+|[ \\t]*+)(\\p{L}[^\\r"
              + "\\n"
              + ",;\\t=*#~]{0,60})[\\s,;\"]*+\\1{3,}",
          Pattern.MULTILINE);

  private static final Pattern END_OF_KEY = Pattern.compile("[,;\\t:=|]");

  /** A record is told by this many of its first lines. */
  private static final int KEYS = 3;

  private UnreadLayouts() {}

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
