/** The exact referee, comparisons and cross-checks. */
@SuppressWarnings("module")
module dev.partita.compare {
  requires static org.jspecify;
  requires transitive dev.partita.model;

  exports dev.partita.compare;
  exports dev.partita.compare.internal.family to
      dev.partita.bench;
  exports dev.partita.compare.internal.referee to
      dev.partita.cli;
}
