/** The backends need no line here: they are found as services. */
module example.embedding {
  requires dev.partita.bench;
  requires dev.partita.compare;
  requires dev.partita.io;
  requires dev.partita.solvers;
}
