package dev.partita.cli.internal.view;

import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.JsonObject;

/** A benchmark's results in their three forms. */
public interface BenchReport {
  JsonObject json();

  Document document();

  Document page();
}
