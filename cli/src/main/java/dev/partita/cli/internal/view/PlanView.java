package dev.partita.cli.internal.view;

import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.JsonObject;
import org.jspecify.annotations.Nullable;

/** What every kind of plan shows. */
public interface PlanView {
  /** Which plan the text leads with, where the warnings advise another than the optimum. */
  enum Headline {
    ADVISED,
    /** The optimum was written to a worklist, so it leads and the advice follows. */
    OPTIMUM
  }

  /** The fields of this kind of plan. */
  JsonObject fields();

  Document document(Headline headline);

  /** The document with its charts. */
  Document page(Headline headline);

  /** {@code checks} is what a cross-check covered, if there was one. */
  default Object json(@Nullable Object checks) {
    JsonObject json = fields();
    json.put("crosscheck", checks);
    return json;
  }
}
