package dev.partita.cli.internal.output;

import dev.partita.analysis.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A result for people, written once and shown as text or as a page. */
public final class Document {
  private static final int WIDTH = 100;

  /** A part of a document. */
  sealed interface Block {}

  record Lead(String text) implements Block {}

  record Caution(String text) implements Block {}

  record Heading(String text) implements Block {}

  record Paragraph(String text) implements Block {}

  /** Shown only on a page. */
  record Figure(Chart chart) implements Block {}

  /** Rows of text. A header that starts with {@code >} aligns its column to the right. */
  public record Table(List<String> headers, List<List<String>> rows, boolean isSortable)
      implements Block {
    /** A stream among the cells gives one cell for each of its items. */
    public void row(Object... cells) {
      rows.add(flat(cells));
    }

    boolean isRight(int column) {
      return headers.get(column).startsWith(">");
    }

    List<String> titles() {
      return headers.stream()
          .map(header -> header.startsWith(">") ? header.substring(1) : header)
          .toList();
    }

    boolean hasTitles() {
      return titles().stream().anyMatch(title -> !title.isEmpty());
    }
  }

  final List<Block> blocks = new ArrayList<>();

  public Document() {}

  /** The answer itself. */
  public Document lead(String text) {
    return add(new Lead(text));
  }

  /** The answer itself, above the warnings that have been added so far. */
  public Document answer(String text) {
    blocks.add(0, new Lead(text));
    return this;
  }

  /** A reason to doubt the answer. */
  public Document warning(String text) {
    return add(new Caution(text));
  }

  public Document heading(String text) {
    return add(new Heading(text));
  }

  public Document paragraph(String text) {
    return add(new Paragraph(text));
  }

  public Document chart(Chart chart) {
    return add(new Figure(chart));
  }

  /** Adds a table, to be filled afterwards. */
  public Table table(Object... headers) {
    return addTable(flat(headers), false);
  }

  /** The same, which on a page scrolls, and is sorted by a click on a title. */
  public Table sortableTable(Object... headers) {
    return addTable(flat(headers), true);
  }

  private Table addTable(List<String> headers, boolean isSortable) {
    Table table = new Table(headers, new ArrayList<>(), isSortable);
    add(table);
    return table;
  }

  private static List<String> flat(Object... cells) {
    return Arrays.stream(cells)
        .flatMap(cell -> cell instanceof Stream<?> several ? several : Stream.of(cell))
        .map(String::valueOf)
        .toList();
  }

  public Document append(Document other) {
    blocks.addAll(other.blocks);
    return this;
  }

  private Document add(Block block) {
    blocks.add(block);
    return this;
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    String gap = "";
    for (Block block : blocks) {
      if (block instanceof Lead lead) {
        text.append(gap).append(wrapped(lead.text));
      } else if (block instanceof Caution caution) {
        text.append(gap).append(wrapped("Warning: " + caution.text));
      } else if (block instanceof Heading heading) {
        text.append(gap).append(wrapped(heading.text));
      } else if (block instanceof Paragraph paragraph) {
        text.append(gap).append(wrapped(paragraph.text));
      } else if (block instanceof Table table) {
        text.append(gap).append(aligned(table));
      }
      gap = block instanceof Heading ? "" : "\n";
    }
    return text.toString();
  }

  private static String wrapped(String paragraph) {
    StringBuilder text = new StringBuilder();
    String rest = Text.printable(paragraph);
    for (int space = rest.lastIndexOf(' ', WIDTH);
        rest.length() > WIDTH && space > 0;
        space = rest.lastIndexOf(' ', WIDTH)) {
      text.append(rest, 0, space).append('\n');
      rest = rest.substring(space + 1);
    }
    return text.append(rest).append('\n').toString();
  }

  private static String aligned(Table table) {
    List<List<String>> rows = new ArrayList<>(table.rows);
    if (table.hasTitles()) {
      rows.add(0, table.titles());
    }
    int[] widths = new int[table.headers.size()];
    rows.forEach(
        row ->
            IntStream.range(0, row.size())
                .forEach(
                    column -> widths[column] = Math.max(widths[column], row.get(column).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        String cell = Text.printable(row.get(column));
        line.append("  ").append(table.isRight(column) ? padding + cell : cell + padding);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
