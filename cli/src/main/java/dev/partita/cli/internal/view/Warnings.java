package dev.partita.cli.internal.view;

import dev.partita.analysis.Interval;
import dev.partita.analysis.Warning;
import dev.partita.analysis.internal.Text;
import dev.partita.cli.internal.output.Document;
import dev.partita.io.internal.json.Json;
import java.util.List;

/** Warnings, which come before every figure in any output. */
public final class Warnings {
  private Warnings() {}

  public static Document begin(List<Warning> warnings) {
    Document document = new Document();
    warnings.forEach(warning -> document.warning(warning.message()));
    return document;
  }

  public static Object json(List<Warning> warnings) {
    return warnings.stream()
        .map(warning -> Json.object("code", warning.code()).with("message", warning.message()))
        .toList();
  }

  static Object json(Interval interval) {
    return Json.object("low", interval.low()).with("high", interval.high());
  }

  /** As in "(95% interval 1% to 3%)". */
  static String text(Interval interval) {
    return "(95% interval "
        + Text.percent(interval.low())
        + " to "
        + Text.percent(interval.high())
        + ")";
  }
}
