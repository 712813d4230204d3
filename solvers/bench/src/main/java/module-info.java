/** Times backends in worker JVMs, checks their answers and stores the results. */
@SuppressWarnings("module") // The command line is built after this module.
module dev.partita.bench {
  requires static org.jspecify;
  requires transitive dev.partita.compare;
  requires transitive dev.partita.io;
  requires dev.partita.solvers;
  requires java.management;

  exports dev.partita.bench;
  exports dev.partita.bench.internal to
      dev.partita.cli;
}
