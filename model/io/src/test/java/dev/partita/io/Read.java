package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.history.History;
import dev.partita.io.DataFiles;
import dev.partita.io.internal.write.HistoryFile;
import dev.partita.io.source.InputException;
import dev.partita.io.source.Source;
import dev.partita.io.source.TimeOrder;
import dev.partita.problem.IntegerPartitionProblem;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** Reads a source as a command would, and shows what was read in one line. */
record Read(Source source, String notices) {
  static Read of(String text, String... flags) {
    return of(text.getBytes(StandardCharsets.UTF_8), flags);
  }

  static Read of(byte[] bytes, String... flags) {
    ReadFlags options = new ReadFlags();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(flags);
    Source source =
        DataFiles.read(
            new ByteArrayInputStream(bytes),
            "standard input",
            options.options().withTimeOrder(TimeOrder.NEEDED));
    return new Read(source, String.join("\n", source.notices()));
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
