/** Fits, the bootstrap and cross-validation. */
module dev.partita.analysis {
  requires static org.jspecify;
  requires transitive dev.partita.model;
  requires org.apache.commons.numbers.rootfinder;
  requires org.apache.commons.statistics.descriptive;
  requires org.apache.commons.statistics.distribution;

  exports dev.partita.analysis;
}
