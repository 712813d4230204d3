package dev.partita.cli.internal.output;

import com.samskivert.mustache.Mustache;
import dev.partita.io.internal.write.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A document as one HTML file that needs nothing else. The template escapes all users' text. */
public final class Page {
  private static final String ECHARTS =
      "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private Page() {}

  public static void write(Path file, String title, Document document) {
    List<Object> blocks = new ArrayList<>();
    List<String> charts = new ArrayList<>();
    for (Document.Block block : document.blocks) {
      if (!(block instanceof Document.Figure)) {
        charts = new ArrayList<>();
      }
      if (block instanceof Document.Figure figure) {
        // Neighbouring charts share a row.
        if (charts.isEmpty()) {
          blocks.add(Map.of("figures", Map.of("charts", charts)));
        }
        charts.add(figure.chart().json());
      } else if (block instanceof Document.Lead lead) {
        blocks.add(Map.of("lead", lead.text()));
      } else if (block instanceof Document.Caution caution) {
        blocks.add(Map.of("warning", caution.text()));
      } else if (block instanceof Document.Heading heading) {
        blocks.add(Map.of("heading", heading.text()));
      } else if (block instanceof Document.Paragraph paragraph) {
        blocks.add(Map.of("paragraph", paragraph.text()));
      } else if (block instanceof Document.Table table) {
        Object titles = table.hasTitles() ? cells(table, table.titles()) : List.of();
        Object rows = table.rows().stream().map(row -> Map.of("cells", cells(table, row))).toList();
        blocks.add(
            Map.of(
                "table", Map.of("titles", titles, "rows", rows, "sortable", table.isSortable())));
      }
    }
    String library = text(Page.class.getClassLoader().getResourceAsStream(ECHARTS));
    Map<String, Object> data =
        Map.of(
            "title", title, "blocks", blocks, "library", library, "script", resource("charts.js"));
    WholeFile.write(
        file, out -> Mustache.compiler().compile(resource("page.mustache")).execute(data, out));
  }

  private static List<Map<String, String>> cells(Document.Table table, List<String> row) {
    return IntStream.range(0, row.size())
        .mapToObj(
            column ->
                Map.of("text", row.get(column), "align", table.isRight(column) ? "right" : "left"))
        .toList();
  }

  private static String resource(String name) {
    return text(Page.class.getResourceAsStream(name));
  }

  private static String text(@Nullable InputStream file) {
    try (InputStream in = Objects.requireNonNull(file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
