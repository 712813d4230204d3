package dev.partita.problem;

import java.util.Locale;

/** The network that the {@code graph} and LP backends build. */
public enum Formulation {
  /** A layer for each size, so that paths and partitions correspond one to one. */
  LAYERED,
  /** One node for each partial sum: far fewer nodes, and a path for each ordering of the parts. */
  COMPACT;

  /** The name used in output. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
