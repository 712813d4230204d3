package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import org.jspecify.annotations.Nullable;

/** How pools are tested. */
record Testing(Assay assay, Protocol protocol, @Nullable Dilution dilution) {
  private static final int MAX_THREE_STAGE_SIZE = 2_000;

  /** Refuses a combination that has no formula here. */
  void check() {
    if (dilution != null && protocol != Protocol.DORFMAN) {
      throw new IllegalArgumentException(
          "dilution needs the dorfman protocol: under "
              + protocol
              + " a positive is pooled again, and no formula here follows its load");
    }
    if (dilution != null && assay.sensitivity() < 1) {
      throw new IllegalArgumentException(
          "give a sensitivity or a dilution, not both: "
              + (dilution.isRelative()
                  ? "Ct values give the sensitivity against testing alone"
                  : "the table has the sensitivity of a single test too"));
    }
    if (protocol == Protocol.STERRETT && !assay.equals(Assay.PERFECT)) {
      throw new IllegalArgumentException(
          "the sterrett protocol needs a perfect assay: after a wrong result it pools other"
              + " specimens, and no formula here follows that");
    }
  }

  /** Refuses a way of testing whose number of tests has no distribution here. */
  void requireTestDistribution() {
    if (protocol != Protocol.DORFMAN || dilution != null) {
      throw new IllegalArgumentException(
          dilution == null
              ? "it is worked out only for the dorfman protocol"
              : "it is not worked out under dilution");
    }
  }

  /** A validation table forbids the sizes above it. Past any other limit, a plan is refused. */
  int largestAllowed() {
    return dilution == null || dilution.isRelative() ? Integer.MAX_VALUE : dilution.largestSize();
  }

  /** The largest pool that costs are worked out for. */
  int limit() {
    if (dilution != null && dilution.isRelative()) {
      return dilution.largestSize();
    }
    return protocol == Protocol.THREE_STAGE ? MAX_THREE_STAGE_SIZE : SymmetricDistribution.MAX_SIZE;
  }

  /** Whether the tests depend only on which pools hold a positive, and not on how many or where. */
  boolean isByStatus() {
    return protocol != Protocol.STERRETT && dilution == null;
  }
}
