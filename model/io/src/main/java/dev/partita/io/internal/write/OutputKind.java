package dev.partita.io.internal.write;

import dev.partita.io.internal.table.Input;
import dev.partita.io.internal.table.Shape;
import dev.partita.io.internal.table.Table;
import dev.partita.io.internal.table.TableQuery;
import dev.partita.io.source.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** What a command writes, and how it knows an earlier output of that kind, which it may replace. */
public enum OutputKind {
  MODEL("\\{\\s*\"formatVersion\" : \\d+,\\s*\"model\" :"),
  /** A workload starts in the same way, but has its items on one line. */
  PROBLEM("\\{\"formatVersion\":\\d+,\"total\":.*,\"items\":\\[(\\n  \\{\"size\":|]}\\n\\z)"),
  LP("(\\\\ .*\\n)*+M(in|ax)imize\\n cost:(?s:.*) count_\\d"),
  MPS("(\\* .*\\n)*+NAME partita FREE\\n"),
  ITEMS("name,size,cost,count(,paid)?\\n"),
  FOLDS("scheme,fold,strategy,"),
  TOTALS("specimens,pools,expected_tests"),
  RUNS("instance,family,total,backend,"),
  JUNIT("<\\?xml .*\\n<testsuite name=\"partita\\."),
  PLAN_PAGE(page("Pooling plan")),
  VALIDATION_PAGE(page("Pooling strategies")),
  BENCHMARK_PAGE(page("Partita benchmark")),
  /**
   * It looks like anybody's price list, so it is known only by the mark that {@link #sign} leaves.
   */
  COSTS(null),
  /** Tubes may have been pooled by it. */
  WORKLIST(null),
  /** It looks like a lab's own history, and may be a study's input. */
  SIMULATED_HISTORY(null);

  private static final String MARK = "partita.costs";

  private final @Nullable String start;

  OutputKind(@Nullable String start) {
    this.start = start;
  }

  private static String page(String title) {
    return "<!DOCTYPE html>(?s:.{0,300})Content-Security-Policy.*\\s*<title>" + title;
  }

  /** Whether nothing is lost but an earlier output of this kind, if a file is written there. */
  public boolean mayReplace(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) == 0) {
        return true;
      }
      if (this == COSTS) {
        return Arrays.equals((byte[]) Files.getAttribute(file, "user:" + MARK), checksum(file));
      }
      return start != null
          && Pattern.compile(start).matcher(Input.read(file, OutputKind::startOf)).lookingAt();
    } catch (IOException
        | InputException
        | IllegalArgumentException
        | UnsupportedOperationException e) {
      // What cannot be read, or has no mark, is not known to be an output.
      return false;
    }
  }

  /** A workbook starts with the first row of its only sheet. */
  private static String startOf(Input input) throws IOException {
    if (!input.isWorkbook()) {
      return input.start();
    }
    Shape first =
        (rows, split) ->
            rows.stream()
                .findFirst()
                .map(row -> new Shape.Start(0, Shape.First.DATA, Shape.HEADED));
    try (Table table =
        Table.open(input, new TableQuery(null, null, TableQuery.Form.LIST, first, ""))) {
      return String.join(",", table.sample().get(0).cells()) + "\n";
    }
  }

  /** Marks a cost table as written here, with a checksum that any edit will spoil. */
  static void sign(Path file) {
    try {
      if (Files.isRegularFile(file)) {
        Files.setAttribute(file, "user:" + MARK, checksum(file));
      }
    } catch (IOException | UnsupportedOperationException e) {
      // A file system with no extended attributes keeps no mark, and the file is then kept safe.
    }
  }

  private static byte[] checksum(Path file) throws IOException {
    return Long.toString(FileUtils.checksumCRC32(file.toFile()))
        .getBytes(StandardCharsets.US_ASCII);
  }
}
