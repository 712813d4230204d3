package dev.partita.tests.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.json.Fields;
import dev.partita.problem.IntegerPartitionProblem;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the limits on input promise about memory. */
class HeapTest {
  @TempDir Path folder;

  private void writeProblem(int items, IntFunction<String> name, String after) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("p.json"))) {
      out.write("{\"total\":9,\"items\":[");
      for (int i = 1; i <= items; i++) {
        out.write(
            "{\"size\":"
                + i
                + ",\"cost\":1,\"maxCount\":2,\"name\":\""
                + name.apply(i)
                + (i < items ? "\"}," : "\"}]}\n"));
      }
      out.write(after);
    }
  }

  private Launched run(String heap, String command) throws Exception {
    ProcessBuilder builder = Launched.partita(folder, command);
    builder.environment().put("JAVA_OPTS", "-Xmx" + heap);
    // A small heap is tested with the collector that a user gets.
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return Launched.run(builder);
  }

  @Test
  void theMostItemsAreReadAndTooManyNamesAreRefused() throws Exception {
    writeProblem(IntegerPartitionProblem.MAX_SIZES, i -> "\u0141" + (100_000_000 + i), "");
    assertThat(run("256m", "inspect p.json").out()).startsWith("Read p.json");
    writeProblem(10_000, i -> "x".repeat(1_000), "");
    assertThat(run("64m", "solve p.json").err()).contains("characters in names");
  }

  @Test
  void aLineThatFillsTheHeapEndsNoStream() throws Exception {
    writeProblem(1_500_000, i -> "", "{\"total\":2,\"items\":[{\"size\":1,\"cost\":3}]}\n");
    Launched run = run("32m", "solve --each p.json");
    assertThat(run.out().lines().map(line -> Fields.parse(line).text("status")))
        .containsExactly("too-large", "optimal");
    assertThat(run.exit()).isEqualTo(4);
  }
}
