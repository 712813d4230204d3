package dev.partita.io.source;

import java.util.List;

/** Today's specimens, in the file's order. Only Partita implements this. */
public interface SpecimenList {
  /** The ids, as text. A file of risks without ids has its rows numbered from 1. */
  List<String> ids();

  /** A risk for each specimen if a risk column was named, and else none. */
  double[] risks();

  /** A group for each specimen if a group column was named, and else none. */
  List<String> groups();

  /** For people: what was read. */
  List<String> notices();

  /**
   * The specimens with these ids, in this order, with their risks.
   *
   * @throws InputException if one has no risk here
   */
  SpecimenList select(List<String> wanted);
}
