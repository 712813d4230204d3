package dev.partita.io.internal.table;

import dev.partita.analysis.internal.Text;
import dev.partita.io.source.Inspection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** What became of a table's rows: what each rule left out, and what the first were taken for. */
public final class Ledger {
  public static final int ROWS_SHOWN = 8;
  private static final int EXAMPLES = 3;

  private static final class Rule {
    final List<String> examples = new ArrayList<>();
    long rows;
    long batches;
  }

  private final Map<Exclusion, Rule> rules = new TreeMap<>(Comparator.comparing(Exclusion::reason));
  private final Map<Long, String> meanings = new HashMap<>();
  private long lastShown;
  private String batchNoun = "batch";
  private ToLongFunction<Row> batchesIn = row -> 0;

  Ledger() {}

  void showUpTo(long line) {
    lastShown = line;
  }

  /** Whether a line's meaning is kept. There can be millions that are not. */
  public boolean shows(long line) {
    return line <= lastShown;
  }

  public void recordMeaning(long line, String meaning) {
    if (shows(line)) {
      meanings.put(line, meaning);
    }
  }

  public String meaning(long line) {
    return meanings.getOrDefault(line, "not read");
  }

  /** Says that each row stands for several batches or pools, which the summary then counts too. */
  public void weighRows(String noun, ToLongFunction<Row> count) {
    batchNoun = noun;
    batchesIn = count;
  }

  /** Returns true, which is what a rule answers for a row that it leaves out. */
  public boolean leaveOut(Row row, Exclusion reason) {
    Rule rule = rules.computeIfAbsent(reason, unused -> new Rule());
    rule.batches += reason == Exclusion.TOTALS ? 0 : batchesIn.applyAsLong(row);
    if (rule.rows++ < EXAMPLES) {
      String cells = String.join(", ", row.cells().subList(0, row.width()));
      rule.examples.add("line " + row.line() + (cells.isEmpty() ? "" : ": " + Text.quote(cells)));
    }
    if (shows(row.line())) {
      meanings.put(row.line(), "left out: " + reason.reason());
    }
    return true;
  }

  /** For what is not whole rows, or no row in particular. */
  public void leaveOut(Exclusion reason, long count) {
    if (count > 0) {
      rules.computeIfAbsent(reason, unused -> new Rule()).rows += count;
    }
  }

  public List<Inspection.LeftOut> leftOut() {
    return rules.entrySet().stream()
        .map(
            rule ->
                new Inspection.LeftOut(
                    rule.getKey().reason(), rule.getValue().rows, rule.getValue().examples))
        .toList();
  }

  /** The counts of several tables together. */
  public static Ledger sum(List<Ledger> ledgers) {
    Ledger sum = new Ledger();
    for (Ledger ledger : ledgers) {
      ledger.rules.forEach(
          (reason, own) -> {
            Rule rule = sum.rules.computeIfAbsent(reason, unused -> new Rule());
            rule.rows += own.rows;
            rule.batches += own.batches;
            sum.batchNoun = own.batches > 0 ? ledger.batchNoun : sum.batchNoun;
          });
    }
    return sum;
  }

  /** Empty if nothing was left out. */
  public String summary() {
    return rules.entrySet().stream()
        .map(rule -> counted(rule.getKey(), rule.getValue()))
        .collect(Collectors.joining("; "));
  }

  public Optional<String> notice() {
    return rules.isEmpty() ? Optional.empty() : Optional.of("Left out: " + summary() + ".");
  }

  private String counted(Exclusion reason, Rule rule) {
    return (rule.batches == 0 ? "" : Text.count(rule.batches, batchNoun) + ", in ")
        + reason.counted(rule.rows);
  }
}
