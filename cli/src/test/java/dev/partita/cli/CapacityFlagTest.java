package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapacityFlagTest {
  /** These were worked out in exact arithmetic, from the outcomes' generating function. */
  @ParameterizedTest
  @CsvSource({
    "8, 8, 48, 58, 78, .06039416492066789",
    "10, 10, 42, 50, 74, .07008318564062602",
    "12, 12, 39, 46, 66, .045117969971207345",
    "16, 16, 36, 46, 61, .032241995717971074",
    "20, 20, 36, 44, 60, .02444001387113146"
  })
  void theQuantilesAndChancesOnHadassah(
      int parts, int median, int q90, int q95, int q99, double over) {
    Fields json = Cli.run("plan --capacity 48 --json --parts " + parts, Cli.HADASSAH).json();
    assertThat(json.object("testsQuantiles").values())
        .isEqualTo(Map.of("50", median, "90", q90, "95", q95, "99", q99));
    assertThat(json.number("overCapacity")).isCloseTo(over, within(1e-14));
  }

  @Test
  void theFlagsOfEachEvenPlanRunIt() {
    for (String source :
        List.of(
            Cli.HADASSAH + " --capacity 48", "--prevalence 35% -n 20 --capacity 21 --min-size 2")) {
      List<Fields> plans =
          Cli.run("plan --json --backends dp,graph " + source).json().objects("evenPlans");
      assertThat(plans).isNotEmpty();
      for (Fields even : plans) {
        Fields run = Cli.run("plan --json " + source + " " + even.text("flags")).json();
        assertThat(run.values().get("parts")).isEqualTo(even.values().get("parts"));
        assertThat(run.number("overCapacity")).isEqualTo(even.number("overCapacity"));
      }
    }
  }

  @Test
  void theTextLeadsWithThePlanAndSaysWhatTheChanceMeans() {
    assertThat(Cli.run("plan --capacity 48", Cli.HADASSAH).out().replaceAll("\\s+", " "))
        .startsWith("For 80 specimens, run 8 pools of 10.")
        .contains("over 48 tests 6.04% of batches", "16 pools of 5 22.04 3.22% --parts 16")
        .contains("the best among even plans", "A chance is for one batch");
  }

  @Test
  void whereThereIsNoDistributionThePlanStandsAndSaysWhy() {
    Fields json = Cli.run("plan --capacity 48 -n 81 --json", Cli.HADASSAH).json();
    assertThat(List.of("testsQuantiles", "overCapacity", "evenPlans"))
        .allMatch(name -> json.values().containsKey(name) && json.values().get(name) == null);
    assertThat(json.text("testsRemark")).contains("cannot tell how many of 81");
    assertThat(Cli.run("plan --protocol sterrett --capacity 48", Cli.HADASSAH).out())
        .contains("only for the dorfman protocol");
    assertThat(Cli.run("plan --capacity 0", Cli.HADASSAH).err()).contains("--capacity is 0");
    assertThat(Cli.run("plan --capacity 9 --totals 1..9", Cli.HADASSAH).exit()).isEqualTo(2);
  }

  @Test
  void aTableWhoseRowsAllSayTheSameIsDropped() {
    assertThat(Cli.run("plan --max-size 8 --current 8", Cli.HADASSAH).out())
        .contains("These are the pools in use today.")
        .doesNotContain("Against other plans");
    assertThat(Cli.run("plan --prevalence 60% -n 10").out()).contains("No other protocol would");
    assertThat(Cli.run("plan --prevalence 2% -n 48 --sensitivity 95% --min-sensitivity 92%").out())
        .doesNotContain("protocol");
  }
}
