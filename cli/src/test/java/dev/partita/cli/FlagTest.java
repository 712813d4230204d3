package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.io.internal.table.Flag;
import java.lang.reflect.Field;
import org.junit.jupiter.api.Test;

class FlagTest {
  @Test
  void everyFlagThatTheReaderSuggestsIsAnOption() throws IllegalAccessException {
    String help = Cli.run("solve --help").out() + Cli.run("plan --help").out();
    assertThat(Flag.class.getFields()).isNotEmpty();
    for (Field flag : Flag.class.getFields()) {
      assertThat(help).containsPattern(flag.get(null) + "[ =\\n]");
    }
  }
}
