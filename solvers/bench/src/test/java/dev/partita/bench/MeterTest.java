package dev.partita.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MeterTest {
  @Test
  void theCompilerIsNoPartOfASolveAndOtherProcessesAreTheLoad() {
    Meter.Usage usage = new Meter.Usage(2, 1.5, 0.25, 2.5);
    assertThat(usage.cpu()).isEqualTo(1.25);
    assertThat(usage.load()).isEqualTo(0.5);
    assertThat((1 - usage.freeShare()) * Runtime.getRuntime().availableProcessors())
        .isCloseTo(0.5, within(1e-9));
  }

  @Test
  void aMachineIsAllFreeIfItsLoadIsUnknownAndNeverUnderAQuarter() {
    assertThat(new Meter.Usage(1, 1, 0, Double.NaN).freeShare()).isEqualTo(1);
    assertThat(new Meter.Usage(1, 0, 0, 1e6).freeShare()).isEqualTo(0.25);
  }
}
