/** Times backends in worker JVMs, checks their answers and stores the results. */
module dev.partita.bench {
  requires static org.jspecify;
  requires transitive dev.partita.compare;
  requires transitive dev.partita.io;
  requires dev.partita.solvers;
  requires java.management;

  exports dev.partita.bench;
}
