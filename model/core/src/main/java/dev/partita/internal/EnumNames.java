package dev.partita.internal;

import java.util.Locale;

/** How constants are written in flags, files and output. */
public final class EnumNames {
  private EnumNames() {}

  /** Gives {@code at-most} for {@code AT_MOST}. */
  public static String hyphenated(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
