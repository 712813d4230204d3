package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.history.History;
import dev.partita.io.internal.write.HistoryFile;
import dev.partita.io.source.Flag;
import dev.partita.io.source.InputException;
import dev.partita.io.source.Source;
import dev.partita.problem.Conditions;
import dev.partita.problem.IntegerPartitionProblem;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  static ReadOptions options(String... flags) {
    ReadOptions options = ReadOptions.defaults();
    for (int i = 0; i < flags.length; i += 2) {
      options = with(options, flags[i], flags[i + 1]);
    }
    return options;
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private static ReadOptions with(ReadOptions options, String name, String text) {
    Flag flag =
        Stream.concat(Flag.ofEveryCommand().stream(), Stream.of(Flag.MAXIMIZE))
            .filter(each -> each.toString().equals(name))
            .findFirst()
            .orElseThrow();
    Class type = flag.type();
    Map<Class<?>, Function<String, Object>> parsers =
        Map.of(
            String.class,
            same -> same,
            Integer.class,
            Integer::valueOf,
            Double.class,
            Double::valueOf,
            Boolean.class,
            Boolean::valueOf,
            Long.class,
            count -> count.equals("inf") ? Conditions.UNLIMITED : Long.parseLong(count),
            Charset.class,
            Charset::forName,
            List.class,
            words -> List.of(words.split(",")));
    return options.with(
        flag,
        type.isEnum()
            ? Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_'))
            : parsers.get(type).apply(text));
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
