package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.cli.internal.output.Terminal;
import dev.partita.io.internal.json.Fields;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command in this JVM. */
record Cli(int exit, String out, String err) {
  static final String HADASSAH = "../examples/hadassah-counts.csv";

  static Cli run(String line, Object... more) {
    return pipe(new byte[0], line, more);
  }

  static Cli pipe(String input, String line, Object... more) {
    return pipe(input.getBytes(StandardCharsets.UTF_8), line, more);
  }

  /** The line is split at spaces; further arguments are passed whole. */
  static Cli pipe(byte[] input, String line, Object... more) {
    return stream(new ByteArrayInputStream(input), line, more);
  }

  static Cli stream(InputStream input, String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Partita.run(
            new Terminal(input, new PrintWriter(out), new PrintWriter(err), Terminal.Display.LOG),
            Stream.concat(Arrays.stream(line.split(" ")), Arrays.stream(more).map(String::valueOf))
                .toArray(String[]::new));
    return new Cli(exit, out.toString(), err.toString());
  }

  /** The output, without a last field that says where it came from. */
  String beforeProvenance() {
    return out.split("\"provenance\"", 2)[0];
  }

  Fields json() {
    assertThat(exit).as(err).isNotEqualTo(2);
    return Fields.parse(out);
  }

  /** Standard output with its wrapping and alignment taken out. */
  String prose() {
    assertThat(exit).as(err).isNotEqualTo(2);
    return out.replaceAll("\\s+", " ");
  }

  void isRefused(String... causes) {
    assertThat(exit).as(out + err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(causes).doesNotContain("\tat ", "Exception");
  }
}
