package dev.partita.io.internal.table;

import dev.partita.io.source.InputException;
import java.util.Locale;

/** Limits on input, chosen so that anything within them is read in a 256 MB heap. */
public final class InputLimits {
  public static final long BYTES = 2_000_000_000;
  public static final int LINE_CHARACTERS = 3_000_000;
  public static final int LINES = 12_000_000;
  public static final int COLUMNS = 101_000;
  public static final int RUNS = 1_000_000;
  public static final int LISTED_SPECIMENS = 500_000;
  public static final int CT_VALUES = 1_000_000;
  public static final int MODEL_CHARACTERS = 20_000_000;
  static final long WORKBOOK_BYTES = 500_000_000;
  static final long WORKBOOK_SHARED_BYTES = 40_000_000;

  /** Names and ids are kept whole, so their limit alone grows with the heap. */
  public static final long NAME_CHARACTERS =
      Runtime.getRuntime().maxMemory() / 12 / 1_000_000 * 1_000_000;

  public static final String OF_NAMES =
      "characters in names; a larger heap takes more, as with JAVA_OPTS=-Xmx4g";

  private InputLimits() {}

  public static InputException past(String where, long limit, String what) {
    return new InputException(where + ": " + words(limit, what));
  }

  static String words(long limit, String what) {
    return String.format(Locale.ROOT, "more than the limit of %,d %s", limit, what);
  }
}
