package dev.partita.pooling;

import dev.partita.internal.EnumNames;

/** What happens to a pool that tests positive. A pool of one is always a single test. */
public enum Protocol {
  /** Each of its specimens is tested alone. */
  DORFMAN,
  /** It is split into smaller pools, and each specimen of a positive one is tested alone. */
  THREE_STAGE,
  /**
   * Its specimens are tested alone up to the first positive, and the rest are pooled again
   * (Sterrett, 1957). It needs a perfect assay.
   */
  STERRETT;

  /** The name used in output. */
  @Override
  public String toString() {
    return EnumNames.hyphenated(this);
  }
}
