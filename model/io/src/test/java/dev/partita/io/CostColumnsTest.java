package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.partita.analysis.Warning;
import dev.partita.io.source.CostTable;
import dev.partita.problem.Item;
import dev.partita.problem.Scenarios;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No column that could change the answer is passed over in silence. */
class CostColumnsTest {
  private static List<String> warnings(String text, String... flags) {
    CostTable table = Read.of(text, flags).source().costs().orElseThrow();
    return table.warnings(table.problem(1, size -> true)).stream().map(Warning::message).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "price,shipping cost",
        "price,setup cost",
        "list price,Freight Costs",
        "unit price,setup cost",
        "tests,fixed_cost"
      })
  void aQualifiedCostBesideAnotherIsNotTakenForTheCost(String names) {
    String text = "size," + names + "\n10,8,3\n";
    Read.refuses(text, "--cost-column");
    assertThat(Read.of(text, "--cost-column", "2").content()).isEqualTo("10=8.0");
    assertThat(warnings(text, "--cost-column", "2"))
        .singleElement()
        .asString()
        .contains(names.substring(names.indexOf(',') + 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cost per pack", "price/box", "Price ($ per lot)", "pack price", "cost (EUR)"})
  void aCostForAWholePartIsRead(String name) {
    assertThat(Read.of("pack size," + name + "\n6,21\n").content()).isEqualTo("6=21.0");
    assertThat(Read.of("pack size,price per kg," + name + "\n6,3.5,21\n").content())
        .isEqualTo("6=21.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"unit cost", "price per item", "price/kg", "price (per metre)", "price each"})
  void aCostForOneUnitStops(String name) {
    Read.refuses("pack size," + name + "\n6,3.5\n", "a cost is for a whole part");
  }

  @Test
  void aValueForEachItemIsThatOfAWholePartOnlyBesideAMeasure() {
    assertThat(Read.of("weight,value per item\n6,21\n", "--maximize", "true").content())
        .isEqualTo("6=21.0");
    Read.refuses("weight,value per kg\n6,21\n", "whole part", "--maximize", "true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"qty available", "On Hand", "inventory"})
  void stockIsReadUnderItsUsualNames(String name) {
    assertThat(
            Read.of("size,price," + name + "\n12,30,3\n")
                .source()
                .costs()
                .orElseThrow()
                .problem(1, size -> true)
                .items())
        .containsExactly(Item.of(12, 30).withCount(0, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "units left, max",
    "quantity, max",
    "available, max",
    "stock level, max",
    "minimum order, min"
  })
  void aColumnThatMayLimitTheCountsStops(String name, String end) {
    String text = "size,price," + name + "\n12,30,3\n";
    String flag = "--" + end + "-count-column";
    Read.refuses(text, flag + " \"" + name + "\"");
    assertThat(warnings(text, flag, name)).isEmpty();
    assertThat(warnings(text, flag, "none")).hasSize(1);
  }

  @Test
  void everyUnusedColumnOfNumbersIsWarnedOfButNotTextOrRowNumbers() {
    assertThat(warnings("size,cost,fee,shipping cost\n1,2,$3.50,4\n"))
        .singleElement()
        .asString()
        .contains("\"fee\"", "\"shipping cost\"");
    assertThat(warnings(",sku,size,cost,updated\n0,A,1,2,2024-01-05\n1,B,2,3,2024-01-06\n"))
        .isEmpty();
    CostTable scenarios = Read.of("size,cost,cost high\n1,2,3\n").source().costs().orElseThrow();
    assertThat(scenarios.warnings(scenarios.minimax(1, size -> true, Scenarios.Criterion.WORST)))
        .isEmpty();
  }

  @Test
  void decimalSizesAreToldTheirFactor() {
    Read.refuses("length,price\n2.4,5.10\n3.0,6.20\n", "the sizes and the total by 10,");
    Read.refuses("length,price\n2.4,5.10\n3.05,6.20\n", "the sizes and the total by 100,");
  }

  @Test
  void sizesWithoutCostsAreGivenTheRecipe() {
    Read.refuses("pack size\n250\n500\n", "--at-least --fewest-parts");
    Read.refuses("sku,pack size\nA,250\nB,500\n", "--at-least --fewest-parts");
  }
}
