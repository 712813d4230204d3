/** Problems, distributions, histories and pooling plans. */
@SuppressWarnings("module")
module dev.partita.model {
  requires static org.jspecify;

  exports dev.partita.distribution;
  exports dev.partita.history;
  exports dev.partita.network;
  exports dev.partita.pooling;
  exports dev.partita.problem;
  exports dev.partita.internal to
      dev.partita.analysis,
      dev.partita.compare,
      dev.partita.io,
      dev.partita.solvers;
}
