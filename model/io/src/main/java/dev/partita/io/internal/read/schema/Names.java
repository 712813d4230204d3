package dev.partita.io.internal.read.schema;

import java.util.Set;

/** Names that people type, which are one if they differ only in case or spacing. */
public final class Names {
  private Names() {}

  /** The words of a list that is separated by spaces. */
  public static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }

  /** A space between digits is kept, as "1 12" is not "11 2". */
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    boolean spaced = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean space = c <= ' ' || Character.isSpaceChar(c);
      if (!space) {
        boolean parts =
            spaced
                && Character.isDigit(c)
                && !key.isEmpty()
                && Character.isDigit(key.charAt(key.length() - 1));
        key.append(parts ? " " : "").append(Character.toUpperCase(c));
      }
      spaced = space;
    }
    return key.toString();
  }
}
