package dev.partita.io.internal.read.schema;

import dev.partita.io.source.DateOrder;
import dev.partita.io.source.InputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the readers note about a file that is one of several, so that the files can be joined. */
public final class FileFacts {
  /** The name of each batch in the history, if a column has them. */
  public final List<String> batchNames = new ArrayList<>();

  /** Whether there are other files, without which the rest need not be noted. */
  public boolean isOneOfSeveral;

  /** The file's layout and the columns that were used, for people. */
  public String reading = "";

  public boolean hasRunningTotals;

  /** The order of day and month, if this file's dates show it. */
  public @Nullable DateOrder dateOrder;

  /** The error for dates that could be day first or month first, if it has only such dates. */
  public @Nullable InputException ambiguity;

  public FileFacts() {}
}
