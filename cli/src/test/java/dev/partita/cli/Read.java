package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.cli.internal.source.ReadOptions;
import dev.partita.cli.internal.source.Request;
import dev.partita.cli.internal.source.Source;
import dev.partita.cli.internal.source.Sources;
import dev.partita.cli.internal.table.InputException;
import dev.partita.cli.internal.view.HistoryFile;
import dev.partita.history.History;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.StringJoiner;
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
    ReadOptions options = new ReadOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(flags);
    StringJoiner notices = new StringJoiner("\n");
    return new Read(
        Sources.read(
            "-", new ByteArrayInputStream(bytes), new Request(options, true, null, notices::add)),
        notices.toString());
  }

  /** Costs as {@code 1=2.5 2=4.0}; batches as {@code 001 10}, or as counts {@code 1/3 1/2}. */
  String content() {
    if (source instanceof Source.Costs table) {
      IntToDoubleFunction cost = table.costs().values().iterator().next();
      return Arrays.stream(table.sizes())
          .mapToObj(size -> size + "=" + cost.applyAsDouble(size))
          .collect(Collectors.joining(" "));
    }
    History history = ((Source.Batches) source).history();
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
}
