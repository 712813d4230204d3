package dev.partita.io.internal.table;

import dev.partita.analysis.internal.Text;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sections of a file or a sheet, and the choice of the one to read. */
final class Sections {
  private static final int MOST = 1_000;
  private static final int LISTED = 20;

  /** NumPy prints a list of results in brackets too. */
  private static final Pattern TITLE =
      Pattern.compile(
          "\\s*+\"?\\[ *+(?!(?:true|false|nan)\\b)(\\p{L}[^\\[\\]]{0,80})\\]\"?[\\s,;|\"]*+",
          Pattern.CASE_INSENSITIVE);

  /**
   * One section. What comes before the first title has no name.
   *
   * @param score that of its table, or -1 if it has none
   */
  record Section(int number, String name, int score, List<String> header) {
    boolean isResults() {
      return name.equalsIgnoreCase("results") || name.equalsIgnoreCase("result");
    }

    String label() {
      return name.isEmpty() ? number + " (no name)" : number + " " + Text.quote(name);
    }
  }

  private final String file;
  private final @Nullable String wanted;
  private final List<Section> all = new ArrayList<>();

  Sections(String file, @Nullable String wanted) {
    this.file = file;
    this.wanted = wanted == null ? null : wanted.replaceAll("^\\[|\\]$", "").strip();
  }

  /** The name in a line such as {@code [Results]}. */
  static Optional<String> title(String line) {
    Matcher title = line.indexOf('[') < 0 ? null : TITLE.matcher(line);
    return title != null && title.matches()
        ? Optional.of(title.group(1).strip())
        : Optional.empty();
  }

  static Optional<String> title(Row row) {
    return row.width() == 1 ? title(row.cell(0)) : Optional.empty();
  }

  Section add(String name, int score, List<String> header) {
    if (all.size() == MOST) {
      throw InputLimits.past(file, MOST, "sections");
    }
    all.add(new Section(all.size() + 1, name, score, header));
    return all.get(all.size() - 1);
  }

  /** Whether a section would be chosen if no other followed. */
  boolean leads(Section section) {
    return candidates().equals(List.of(section));
  }

  Section chosen() {
    List<Section> candidates = candidates();
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    if (candidates.isEmpty()) {
      throw new InputException(
          file
              + (all.isEmpty()
                  ? ": it is empty"
                  : ": there is no such section; "
                      + Flag.SECTION
                      + " takes the number or the name of one of "
                      + labels(all)));
    }
    if (wanted == null && candidates.stream().allMatch(section -> section.score <= Shape.GUESS)) {
      throw new InputException(
          String.format(
              "%s: no section has a table that was recognised. They are %s; give %s with one's"
                  + " number or name to see its columns",
              file, labels(all), Flag.SECTION));
    }
    throw ambiguous(candidates);
  }

  /** Refuses a section that was read before a better one came. */
  void confirm(Section read) {
    if (!chosen().equals(read)) {
      throw ambiguous(List.of(read, chosen()));
    }
  }

  private InputException ambiguous(List<Section> sections) {
    return new InputException(
        String.format(
            "%s: the sections %s each hold a table; give %s with one's number or name",
            file, labels(sections), Flag.SECTION));
  }

  private List<Section> candidates() {
    if (wanted != null) {
      List<Section> named = where(section -> section.name.equalsIgnoreCase(wanted));
      return named.isEmpty()
          ? where(section -> String.valueOf(section.number).equals(wanted))
          : named;
    }
    List<Section> headed = where(section -> section.score >= Shape.HEADED);
    List<Section> results =
        where(section -> section.isResults() && (headed.isEmpty() || headed.contains(section)));
    // Another section under the same header holds more results, and not another view of these.
    if (results.size() == 1
        && where(section -> section.header.equals(results.get(0).header)).size() == 1) {
      return results;
    }
    return List.of(
            headed,
            where(section -> section.score > Shape.GUESS),
            where(section -> section.score == Shape.GUESS))
        .stream()
        .filter(tier -> !tier.isEmpty())
        .findFirst()
        .orElse(all);
  }

  private List<Section> where(Predicate<Section> test) {
    return all.stream().filter(test).toList();
  }

  /** For the description of what was read: the section, and any other that could have been. */
  String describe(Section chosen) {
    List<Section> others =
        where(section -> !section.equals(chosen) && section.score >= Shape.HEADED);
    return (chosen.name.isEmpty() ? "" : ", section " + Text.quote(chosen.name))
        + (others.isEmpty() ? "" : " (" + Flag.SECTION + " reads another: " + labels(others) + ")");
  }

  private static String labels(List<Section> sections) {
    return sections.stream().limit(LISTED).map(Section::label).collect(Collectors.joining(", "))
        + (sections.size() > LISTED ? ", ..." : "");
  }
}
