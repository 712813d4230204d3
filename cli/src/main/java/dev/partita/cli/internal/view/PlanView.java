package dev.partita.cli.internal.view;

import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.JsonObject;

/** What every kind of plan shows. All three forms are about the same plan. */
public interface PlanView {
  JsonObject json();

  /** The plan, what to expect of it, and whatever else a flag asked for. */
  Document document();

  /** The same, with the other plans and the charts. */
  Document page();
}
