/** Fits, the bootstrap, cross-validation, and advice on plans. */
@SuppressWarnings("module")
module dev.partita.analysis {
  requires static org.jspecify;
  requires transitive dev.partita.model;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.numbers.rootfinder;
  requires org.apache.commons.statistics.descriptive;
  requires org.apache.commons.statistics.distribution;

  exports dev.partita.analysis;
  exports dev.partita.analysis.internal.planning to
      dev.partita.cli;
  exports dev.partita.analysis.internal to
      dev.partita.bench,
      dev.partita.cli,
      dev.partita.io;
}
