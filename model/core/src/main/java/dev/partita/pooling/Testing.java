package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;

/** How pools are tested. */
record Testing(Assay assay, Protocol protocol) {
  private static final int MAX_THREE_STAGE_SIZE = 2_000;

  /** Refuses a combination that has no formula here. */
  void check() {
    if (protocol == Protocol.STERRETT && !assay.equals(Assay.PERFECT)) {
      throw new IllegalArgumentException(
          "the sterrett protocol needs a perfect assay: after a wrong result it pools other"
              + " specimens, and no formula here follows that");
    }
  }

  /** The largest pool that costs are worked out for. */
  int limit() {
    return protocol == Protocol.THREE_STAGE ? MAX_THREE_STAGE_SIZE : SymmetricDistribution.MAX_SIZE;
  }
}
