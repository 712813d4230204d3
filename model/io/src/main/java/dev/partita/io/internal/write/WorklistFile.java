package dev.partita.io.internal.write;

import dev.partita.analysis.internal.Text;
import dev.partita.pooling.Worklist;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A worklist as a table: each id, its pool, and its sub-pool, risk or group if it has one. */
public final class WorklistFile {
  /** Ids with a leading zero, or more digits than a spreadsheet keeps. */
  private static final Pattern FRAGILE = Pattern.compile("0\\d+|\\d{16,}");

  private WorklistFile() {}

  /** Returns any warnings. */
  public static List<String> write(Path file, Worklist worklist) {
    List<Worklist.Entry> entries = worklist.entries();
    for (Worklist.Entry entry : entries) {
      if (!Spreadsheet.isWorkbook(file) && Spreadsheet.needsGuard(entry.id())) {
        throw new IllegalArgumentException(
            String.format(
                "cannot write %s: in CSV, a spreadsheet would run the id %s as a formula, and"
                    + " altered it would not match its tube; give -o a name that ends in .xlsx",
                file, Text.quote(entry.id())));
      }
    }
    Spreadsheet.write(
        file,
        List.copyOf(cells(entries.get(0)).keySet()),
        entries.stream().map(entry -> List.copyOf(cells(entry).values())));
    return Spreadsheet.isWorkbook(file)
            || entries.stream().noneMatch(entry -> FRAGILE.matcher(entry.id()).matches())
        ? List.of()
        : List.of(
            "A spreadsheet may turn some of these ids into numbers. With -o FILE.xlsx all stay as"
                + " they are.");
  }

  private static Map<String, Object> cells(Worklist.Entry entry) {
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("specimen_id", entry.id());
    cells.put("pool", entry.pool());
    entry.subPool().ifPresent(subPool -> cells.put("sub_pool", subPool));
    entry.risk().ifPresent(risk -> cells.put("risk", risk));
    entry.group().ifPresent(group -> cells.put("group", group));
    return cells;
  }
}
