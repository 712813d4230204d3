/** Reads tables, lab files and saved models, and writes them. */
@SuppressWarnings({"module", "requires-automatic"})
module dev.partita.io {
  requires static org.jspecify;
  requires transitive dev.partita.analysis;
  requires com.fasterxml.jackson.core;
  requires com.fasterxml.jackson.jr.ob;
  requires de.siegmar.fastcsv;
  requires it.unimi.dsi.fastutil.core;
  requires java.xml;
  requires org.apache.commons.io;
  requires org.dhatim.fastexcel;
  requires org.dhatim.fastexcel.reader;

  exports dev.partita.io;
  exports dev.partita.io.source;
  exports dev.partita.io.internal.json to
      dev.partita.bench,
      dev.partita.cli;
  exports dev.partita.io.internal.workload to
      dev.partita.bench,
      dev.partita.cli;
  exports dev.partita.io.internal.write to
      dev.partita.bench,
      dev.partita.cli;
}
