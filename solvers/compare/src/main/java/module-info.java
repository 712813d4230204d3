/** The exact referee, comparisons, cross-checks and benchmark statistics. */
module dev.partita.compare {
  requires static org.jspecify;
  requires transitive dev.partita.model;

  exports dev.partita.compare;
  exports dev.partita.compare.bench;
}
