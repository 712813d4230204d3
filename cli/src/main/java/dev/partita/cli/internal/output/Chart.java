package dev.partita.cli.internal.output;

import dev.partita.io.internal.json.Json;
import dev.partita.io.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;

/** A chart's data. The page's script draws it with ECharts. */
public final class Chart {
  /**
   * A kind of axis. {@code ZERO} is linear and includes zero; {@code WHOLE} has no fractional
   * ticks.
   */
  public enum Scale {
    LINEAR,
    ZERO,
    WHOLE,
    LOG,
    TIME,
    CATEGORY
  }

  /** A way to draw a series. */
  public enum Mark {
    LINE,
    DOTTED_LINE,
    /** Small dots that are not joined. */
    DOTS,
    /** A shaded area. Each point is an x, and the lower and the upper y. */
    BAND,
    STEP,
    DASHED_STEP,
    BAR,
    /**
     * A part of a bar that lies on its side. Each point is a percentage and the name of its bar.
     */
    STACK,
    /** Thin bars on a numeric axis, which do not move aside for another series. */
    SPIKE,
    /**
     * An estimate, its label, and the two ends of its interval. A chart that has these has one
     * series, and a line at zero.
     */
    INTERVAL,
    /** Large dots, which pick out points of another series. */
    POINT,
    /** A dashed line, for a limit. */
    RULE,
    /**
     * A cell of a grid, as a column, a row, the row's name and two lines of text. A chart that has
     * cells has nothing else, and a series without a name is grey.
     */
    CELL
  }

  private final JsonObject spec;
  private final List<Object> series = new ArrayList<>();

  public Chart(String title) {
    spec = Json.object("title", title).with("series", series);
  }

  public Chart x(String name, Scale scale) {
    spec.with("x", Json.object("name", name).with("scale", scale));
    return this;
  }

  public Chart y(String name, Scale scale) {
    spec.with("y", Json.object("name", name).with("scale", scale));
    return this;
  }

  /** Each point is an x and a y. A name keeps its colour across a page's charts. */
  public Chart add(String name, Mark mark, List<? extends List<?>> points) {
    series.add(Json.object("name", name).with("mark", mark).with("points", points));
    return this;
  }

  String json() {
    return Json.line(spec);
  }
}
