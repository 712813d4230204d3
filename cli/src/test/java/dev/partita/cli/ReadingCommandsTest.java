package dev.partita.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.partita.io.internal.json.Fields;
import dev.partita.io.source.ColumnRole;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands do with a file once it is read. The reader's own tests are in partita-io. */
@Isolated("It changes the default locale.")
class ReadingCommandsTest {
  private static final String POOLS =
      IntStream.range(0, 24)
          .mapToObj(i -> "P" + i + ",7," + (i < 3 ? "Positive" : "Negative"))
          .collect(Collectors.joining("\n", "pool,pool size,result\n", "\n"));

  @Test
  void fitGivesThePrevalenceWithItsIntervalAndItsLimits() {
    Fields fit = Cli.pipe(POOLS, "fit - --json").json();
    assertThat(fit.number("prevalence")).isCloseTo(.018895119427, within(1e-12));
    assertThat(fit.object("prevalenceInterval").number("low"))
        .isCloseTo(.004730088443, within(1e-12));
    assertThat(fit.object("prevalenceInterval").number("high"))
        .isCloseTo(.048317953382, within(1e-12));
    assertThat(Cli.pipe(POOLS, "fit -").prose()).contains("at least 1.89%", "a lower bound");
  }

  @Test
  void aPlanIsThatForTheFittedPrevalenceAlsoFromASavedModel(@TempDir Path folder) {
    double expected =
        Cli.run("plan --prevalence 0.018895119427 -n 50 --json").json().number("expectedTests");
    Cli plan = Cli.pipe(POOLS, "plan - -n 50 --json");
    assertThat(plan.json().number("expectedTests")).isCloseTo(expected, within(1e-8));
    assertThat(plan.err()).contains("95% interval");
    Path model = folder.resolve("model.json");
    Cli fit = Cli.pipe(POOLS, "fit - --json -o", model);
    assertThat(Cli.run("fit --json", model).out()).isEqualTo(fit.out());
    assertThat(Cli.run("plan -n 50 --json", model).beforeProvenance())
        .isEqualTo(plan.beforeProvenance());
    assertThat(Cli.pipe(POOLS, "plan - --json").json().whole("total")).isEqualTo(8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "validate -",
        "fit - --model empirical",
        "fit - --model beta-binomial",
        "plan - --bootstrap 10",
        "plan - --window 5"
      })
  void whatNeedsEachSpecimenIsRefusedForThatReason(String command) {
    Cli.pipe(POOLS, command).isRefused("do not show how many were positive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theLocalePlaysNoPart(String tag) {
    String specimens =
        "ID;RUN DATE;RESULT\n"
            + "1;3 APRIL 2021;POSITIVE\n"
            + "2;3 APRIL 2021;NEGATIVE\n"
            + "3;3 APRIL 2021;INVALID\n";
    Supplier<List<Cli>> runs =
        () ->
            List.of(
                Cli.pipe(specimens, "fit - --model IID"),
                Cli.run("plan --max-size 7 --bootstrap 5 " + Cli.HADASSAH),
                Cli.pipe("SIZE,COST\n1,x\n", "solve -"));
    List<Cli> expected = runs.get();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(runs.get()).isEqualTo(expected).extracting(Cli::exit).containsExactly(0, 0, 2);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void theOrderOfDayAndMonthIsAskedForOnlyByCommandsThatUseIt() {
    String text = "date,result\n01/02/2021,0\n02/01/2021,1\n";
    assertThat(Cli.pipe(text, "fit - --model iid").exit()).isZero();
    Cli.pipe(text, "fit -").isRefused("--date-order");
    Cli.pipe(text, "fit - --model iid --window 1").isRefused("--date-order");
    assertThat(Cli.pipe(text, "fit - --window 1 --date-order mdy --json").json().whole("positives"))
        .isOne();
  }

  @Test
  void everyColumnHasItsFlag() {
    for (ColumnRole role : ColumnRole.values()) {

      String text =
          switch (role) {
            case COST, MIN_COUNT, MAX_COUNT -> "size,cost\n1,2\n";
            case POSITIVES, NEGATIVES, BATCHES -> "tests,positives\n9,2\n";
            default -> "batch,result\na,Negative\n";
          };
      Cli.pipe(text, "solve - --" + role + "-column absent").isRefused("--" + role + "-column");
    }
  }

  @Test
  void aCodePageMustBeKnown() {
    Cli.pipe("size,cost\n1,2\n", "solve - --encoding klingon").isRefused("no known code page");
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve -", "solve - --totals 1..3", "compare - --backends dp,graph"})
  void anUnusedColumnOfNumbersStopsEveryCommand(String command) {
    String table = "size,price,handling\n10,8,3\n1,1.5,1\n";
    Cli.pipe(table, command + " --json").isRefused("--ignore-columns \"handling\"");
    assertThat(
            Cli.pipe(table, command + " --ignore-columns handling --json")
                .json()
                .objects("warnings"))
        .isEmpty();
  }

  @Test
  void theRecipeForPacksAloneGivesTheLeastExcessInTheFewestPacks() {
    String packs = "packsize\n250\n500\n1000\n2000\n5000\n";
    Cli refused = Cli.pipe(packs, "solve - -n 12001");
    refused.isRefused("no column holds costs");
    String recipe =
        refused
            .err()
            .replaceFirst("(?s).*(--size-column.*--fewest-parts).*", "$1")
            .replace("\"", "");
    assertThat(Cli.pipe(packs, "solve - -n 12001 " + recipe).prose())
        .contains("2 x 5000 + 2000 + 250");
  }
}
