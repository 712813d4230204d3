package dev.partita.io.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the section to read in text that has titles such as {@code [Results]}. The text may be a
 * pipe, so it is read once, and only the best section so far is held. One too long to hold is read
 * at once, and the choice is confirmed at its end.
 */
final class TextSections {
  private static final int HELD_CHARACTERS = 4_000_000;

  private record Held(Sections.Section section, String text, long linesBefore) {}

  private final BufferedReader reader;
  private final TableQuery query;
  private final Sections sections;
  private long lines;
  private boolean quoted;
  private boolean ended;

  /** The title of the section that comes next, or null at the end of the text. */
  private @Nullable String title = "";

  TextSections(Input input, TableQuery query) throws IOException {
    reader = new BufferedReader(input.text());
    this.query = query;
    sections = new Sections(input.name, query.section());
  }

  static boolean areIn(String sample) {
    return sample.contains("[")
        && sample.lines().anyMatch(line -> Sections.title(line).isPresent());
  }

  Passage choose() throws IOException {
    Held best = null;
    for (Held held = next(); held != null; held = next()) {
      if (sections.leads(held.section)) {
        best = held;
        if (!ended && held.section.score() > Shape.GUESS) {
          return passage(held, new Rest(held));
        }
      }
    }
    Sections.Section chosen = sections.chosen();
    sections.confirm(best == null ? chosen : best.section);
    return passage(Objects.requireNonNull(best), new StringReader(best.text));
  }

  private Passage passage(Held held, Reader text) {
    return new Passage(
        Input.sampleOf(held.text), text, held.linesBefore, sections.describe(held.section));
  }

  /** Passes what is left of this section, and reads the start of the next that is not blank. */
  private @Nullable Held next() throws IOException {
    while (lines > 0 && line() != null) {
      // These lines are not wanted.
    }
    while (title != null) {
      String name = title;
      long linesBefore = lines;
      ended = false;
      StringBuilder text = new StringBuilder();
      for (String line = line();
          line != null;
          line = text.length() < HELD_CHARACTERS ? line() : null) {
        text.append(line).append('\n');
      }
      String start = text.toString();
      if (!name.isEmpty() || !start.isBlank()) {
        Optional<TextRows.Found> table = TextRows.find(Input.sampleOf(start), query);
        return new Held(
            sections.add(
                name,
                table.map(found -> found.start().score()).orElse(-1),
                table.map(found -> found.row().cells()).orElse(List.of())),
            start,
            linesBefore);
      }
    }
    return null;
  }

  /**
   * The section's next line, or null at its end. A quoted cell can hold what looks like a title.
   */
  private @Nullable String line() throws IOException {
    if (ended) {
      return null;
    }
    String line = reader.readLine();
    lines++;
    title = line == null || quoted ? null : Sections.title(line).orElse(null);
    ended = line == null || title != null;
    if (line != null) {
      // A blank line ends a stray quote, such as a mark for inches among the settings.
      quoted = !line.isEmpty() && quoted != (line.chars().filter(c -> c == '"').count() % 2 == 1);
    }
    return ended ? null : line;
  }

  /** A long section: the start that is held, and then its other lines. */
  private final class Rest extends Reader {
    private Reader piece;
    private boolean confirmed;
    private final Sections.Section section;

    Rest(Held held) {
      section = held.section;
      piece = new StringReader(held.text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int read = piece.read(buffer, offset, length);
      if (read >= 0 || confirmed) {
        return read;
      }
      String line = line();
      if (line != null) {
        piece = new StringReader(line + "\n");
        return read(buffer, offset, length);
      }
      while (next() != null) {
        // Each adds itself to the sections.
      }
      sections.confirm(section);
      confirmed = true;
      return -1;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
