package dev.partita.cli.internal.view;

import dev.partita.cli.internal.output.Document;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What every kind of plan shows. */
public interface PlanView {
  /** The fields of this kind of plan. */
  Map<String, @Nullable Object> fields();

  Document document();

  /** The document with its charts. */
  Document page();

  /** {@code checks} is what a cross-check covered, if there was one. */
  default Object json(@Nullable Object checks) {
    Map<String, @Nullable Object> json = fields();
    json.put("crosscheck", checks);
    return json;
  }
}
