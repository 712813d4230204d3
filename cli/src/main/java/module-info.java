/** The partita command. */
module dev.partita.cli {
  requires static org.jspecify;
  requires dev.partita.bench;
  requires dev.partita.solvers;
  requires com.samskivert.jmustache;
  requires info.picocli;
  requires java.xml;

  exports dev.partita.cli;

  opens dev.partita.cli to
      info.picocli;
}
