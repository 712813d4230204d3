package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.history.History;
import dev.partita.io.internal.write.HistoryFile;
import dev.partita.io.source.Batching;
import dev.partita.io.source.ColumnRole;
import dev.partita.io.source.Counts;
import dev.partita.io.source.DateOrder;
import dev.partita.io.source.DecimalMark;
import dev.partita.io.source.Disagreeing;
import dev.partita.io.source.InputException;
import dev.partita.io.source.Source;
import dev.partita.problem.IntegerPartitionProblem;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a source under options that are written as flags, and shows what was read in one line. */
record Read(Source source, String notices) {
  static Read of(String text, String... flags) {
    return of(text.getBytes(StandardCharsets.UTF_8), flags);
  }

  static Read of(byte[] bytes, String... flags) {
    Source source =
        DataFiles.read(new ByteArrayInputStream(bytes), "standard input", options(flags));
    return new Read(source, String.join("\n", source.notices()));
  }

  /** Messages give their advice as flags, so tests follow it in the same words. */
  private static ReadOptions options(String... flags) {
    ReadOptions options = ReadOptions.defaults();
    for (int i = 0; i < flags.length; i += 2) {
      options = with(options, flags[i].substring(2), flags[i + 1]);
    }
    return options;
  }

  private static ReadOptions with(ReadOptions options, String flag, String value) {
    String constant = value.toUpperCase(Locale.ROOT);
    return switch (flag) {
      case "batch-size" -> options.withBatchSize(Integer.parseInt(value));
      case "batching" -> options.withBatching(Batching.valueOf(constant));
      case "controls" -> options.withControls(value);
      case "counts" -> options.withCounts(Counts.valueOf(constant));
      case "ct-cutoff" -> options.withCtCutoff(Double.parseDouble(value));
      case "date-order" -> options.withDateOrder(DateOrder.valueOf(constant));
      case "decimal" -> options.withDecimal(DecimalMark.valueOf(constant));
      case "disagreeing" -> options.withDisagreeing(Disagreeing.valueOf(constant));
      case "encoding" -> options.withEncoding(Charset.forName(value));
      case "maximize" -> options.withMaximize(Boolean.parseBoolean(value));
      case "negative" -> options.withNegative(List.of(value.split(",")));
      case "positive" -> options.withPositive(List.of(value.split(",")));
      case "section" -> options.withSection(value);
      case "sheet" -> options.withSheet(value);
      case "skip" -> options.withSkip(List.of(value.split(",")));
      case "target" -> options.withTarget(value);
      default ->
          options.withColumn(
              ColumnRole.valueOf(
                  flag.replace("-column", "").replace('-', '_').toUpperCase(Locale.ROOT)),
              value);
    };
  }

  /** Costs as {@code 1=2.5 2=4.0}; batches as {@code 001 10}, or as counts {@code 1/3 1/2}. */
  String content() {
    if (source.costs().isPresent()) {
      IntegerPartitionProblem table = source.costs().get().problem(1, size -> true);
      IntToDoubleFunction cost = table::cost;
      return Arrays.stream(table.sizes())
          .mapToObj(size -> size + "=" + cost.applyAsDouble(size))
          .collect(Collectors.joining(" "));
    }
    History history = source.history().orElseThrow();
    return IntStream.range(0, history.batches())
        .mapToObj(
            batch ->
                history.hasResultOrder()
                    ? HistoryFile.results(history, batch).replace(" ", "")
                    : history.positives(batch) + "/" + history.size(batch))
        .collect(Collectors.joining(" "));
  }

  static void refuses(String text, String cause, String... flags) {
    assertThatThrownBy(() -> of(text, flags))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  /** A header, and a line for each number from 0. */
  static String table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** The positives over the specimens; for pools, the positive pools over the pools. */
  String totals() {
    return source
        .pools()
        .map(
            pools -> pools.positivePools() + "/" + pools.pools() + " pools of " + pools.specimens())
        .orElseGet(
            () ->
                source
                    .history()
                    .map(history -> history.positives() + "/" + history.specimens())
                    .orElseThrow());
  }
}
