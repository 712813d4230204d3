package dev.partita.io.internal.table;

import dev.partita.analysis.internal.text.Text;
import dev.partita.io.source.Inspection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What became of a table's rows: what each rule left out, and what the first were taken for. */
public final class Ledger {
  public static final int ROWS_SHOWN = 8;
  private static final int EXAMPLES = 3;

  private static final class Rule {
    final List<String> examples = new ArrayList<>();
    long rows;
  }

  private final Map<String, Rule> rules = new HashMap<>();
  private final Map<Long, String> meanings = new HashMap<>();
  private long lastShown;

  Ledger() {}

  void showUpTo(long line) {
    lastShown = line;
  }

  /** Whether a line's meaning is kept. There can be millions that are not. */
  public boolean shows(long line) {
    return line <= lastShown;
  }

  public void understand(long line, String meaning) {
    if (shows(line)) {
      meanings.put(line, meaning);
    }
  }

  public String meaning(long line) {
    return meanings.getOrDefault(line, "not read");
  }

  /** The reason follows a number, as in "3 control wells". */
  public void leaveOut(Row row, String reason) {
    Rule rule = rules.computeIfAbsent(reason, unused -> new Rule());
    if (rule.rows++ < EXAMPLES) {
      String cells = String.join(", ", row.cells().subList(0, row.width()));
      rule.examples.add("line " + row.line() + (cells.isEmpty() ? "" : ": " + Text.quote(cells)));
    }
    if (shows(row.line())) {
      meanings.put(row.line(), "left out: " + reason);
    }
  }

  /** For what is not whole rows, or no row in particular. */
  public void leaveOut(String reason, long count) {
    if (count > 0) {
      rules.computeIfAbsent(reason, unused -> new Rule()).rows += count;
    }
  }

  public List<Inspection.LeftOut> leftOut() {
    return new TreeMap<>(rules)
        .entrySet().stream()
            .map(
                rule ->
                    new Inspection.LeftOut(
                        rule.getKey(), rule.getValue().rows, rule.getValue().examples))
            .toList();
  }

  /** Empty if nothing was left out. */
  public String summary() {
    return leftOut().stream()
        .map(rule -> String.format(Locale.ROOT, "%,d %s", rule.rows(), rule.reason()))
        .collect(Collectors.joining("; "));
  }
}
