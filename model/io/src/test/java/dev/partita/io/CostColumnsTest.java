package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.io.source.CostTable;
import dev.partita.io.source.SizeUnit;
import dev.partita.problem.Conditions;
import dev.partita.problem.Item;
import dev.partita.problem.Scenarios;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No column that could change the answer is passed over in silence. */
class CostColumnsTest {
  private static CostTable table(String text, String... flags) {
    return Read.of(text, flags).source().costs().orElseThrow();
  }

  private static List<Item> items(String text, String... flags) {
    return table(text, flags).problem(1, size -> true).items();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "price,shipping cost",
        "price,delivery cost",
        "list price,Freight Costs",
        "unit price,delivery cost",
        "tests,handling_cost"
      })
  void aQualifiedCostBesideAnotherIsNotTakenForTheCost(String names) {
    String text = "size," + names + "\n10,8,3\n";
    Read.refuses(text, "--cost-column");
    Read.refuses(text, "--ignore-columns", "--cost-column", "2");
    assertThat(Read.of(text, "--cost-column", "2", "--ignore-columns", "3").content())
        .isEqualTo("10=8.0");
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
    assertThat(items("weight (each),value (each)\n6,21\n", "--maximize", "true"))
        .containsExactly(Item.of(6, 21));
    assertThat(items("length,price each\n6,21\n")).containsExactly(Item.of(6, 21));
    assertThat(items("unit weight,unit value\n6,21\n", "--maximize", "true"))
        .containsExactly(Item.of(6, 21));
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
  @ValueSource(
      strings = {"units left", "quantity", "pieces", "Bestand", "number", "minimum", "x", ""})
  void anUnusedColumnOfNumbersStopsUnderAnyName(String name) {
    String text = "size,price," + name + "\n12,12,1\n5,10,2\n1,3,3\n";
    assertThatThrownBy(() -> Read.of(text))
        .hasMessageContainingAll("--max-count-column", "--ignore-columns");
    assertThat(items(text, "--max-count-column", "3"))
        .extracting(Item::maxCount)
        .containsExactly(1L, 2L, 3L);
    for (String[] flags :
        new String[][] {{"--ignore-columns", "3"}, {"--max-count-column", "none"}}) {
      assertThat(items(text, flags))
          .containsExactly(Item.of(12, 12), Item.of(5, 10), Item.of(1, 3));
    }
  }

  @Test
  void soDoesOneNumberAmongWordsOrFarDown() {
    Read.refuses("size,price,Bestand\n12,30,plenty\n5,17,ask\n1,4,2\n", "line 4");
    Read.refuses("size,price,Bestand\n12,30,3 Stk\n5,17,9 Stk\n", "line 2");
    Read.refuses(
        Read.table("size,price,left", 3_000, i -> (i + 1) + ",7," + (i == 2_500 ? 4 : "")),
        "line 2502");
    Read.refuses("size,price,Bestand\n12,30,3\n", "\"Bestand\"", "--min-count-column", "none");
    Read.refuses("size,price,max per order\n10,24,2\n", "\"max per order\"");
    Read.refuses("size,price,stock,fee\n12,30,3,1\n", "\"fee\"", "--max-count-column", "none");
    assertThatThrownBy(() -> items("size,cost,shipping cost\n1,2,4\n"))
        .hasMessageContaining("--ignore-columns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"minimum order", "MOQ", "Min order (packs)"})
  void aMinimumOrderIsNoLeastCount(String name) {
    String text = "size,price," + name + "\n10,80,5\n1,9,0\n";
    assertThat(items(text)).containsExactly(Item.of(10, 80).withMinOrder(5), Item.of(1, 9));
    Read.refuses("size,price,Min. (order qty)\n10,80,5\n", "--min-order-column");
    Read.refuses(text, "minimum order", "--min-count-column", "3");
    assertThat(items(text, "--ignore-columns", "3"))
        .containsExactly(Item.of(10, 80), Item.of(1, 9));
  }

  @ParameterizedTest
  @CsvSource({
    "supplier id, 7, 7",
    "EAN, 4006381333931, 4006381333948",
    "Artikel, 00417, 00093",
    "updated, 2024-01-05, 2024-01-06",
    "No., 1, 2",
    "price per kg, 8, 6.67",
    "unit price, $0.008, $0.0067",
    "Grundpreis, 0.008, 0.007"
  })
  void whatCannotMatterIsPassedOver(String name, String first, String second) {
    assertThat(
            Read.of("size,price," + name + "\n125,1," + first + "\n300,2," + second + "\n")
                .content())
        .isEqualTo("125=1.0 300=2.0");
  }

  @Test
  void soAreAnIndexAndTheScenariosThatWereNotChosenButNoPriceThatDisagrees() {
    assertThat(Read.of("maker,size,cost\n3M,1,2\nBolt,2,3\nAcme,2,4\n").content())
        .isEqualTo("1=2.0 2=3.0");
    assertThat(Read.of(",size,cost\n0,1,2\n7,2,3\n").content()).isEqualTo("1=2.0 2=3.0");
    assertThat(Read.of("size,cost low,cost high\n1,2,3\n", "--cost-column", "cost high").content())
        .isEqualTo("1=3.0");
    Read.refuses("size,price,price per kg\n125,1,8\n300,2,7.5\n", "line 3");
    Read.refuses("size,price\n1,2\n", "no column has that name", "--ignore-columns", "fee");
  }

  @ParameterizedTest
  @ValueSource(strings = {"name", "Gegenstand"})
  void namedThingsAreNotUnlimited(String name) {
    String text = name + ",weight,value\nlaptop,10,60\n";
    assertThatThrownBy(() -> Read.of(text, "--maximize", "true"))
        .hasMessageContainingAll("--max-count 1", "--max-count inf");
    Read.refuses(
        name + ",weight,value,stock\nlaptop,10,60,\n", "--max-count 1", "--maximize", "true");
    assertThat(items(text, "--maximize", "true", "--max-count", "1"))
        .extracting(Item::maxCount)
        .containsExactly(1L);
    assertThat(items(text, "--maximize", "true", "--max-count", "inf"))
        .extracting(Item::maxCount)
        .containsExactly(Conditions.UNLIMITED);
  }

  @Test
  void decimalSizesAreTakenExactly() {
    CostTable table = table("length;price\n3;6,20\n2,4;5,10\n0,07;1\n");
    assertThat(table.unit()).isEqualTo(new SizeUnit(2));
    assertThat(table.problem(1, size -> true).items().sizes()).containsExactly(300, 240, 7);
    Read.refuses(
        "length,price\n3,1\n0.30000000000000004,2\n",
        "line 3: the sizes and the total have up to 17 decimals");
    Read.refuses("length;price\n2;1\n1,250;2\n", "--decimal");
    Read.refuses("length\tprice\n1.500\t1\n2.500\t2\n", "--decimal");
    assertThat(Read.of("length;price\n500;1\n1.250;2\n").content()).isEqualTo("500=1.0 1250=2.0");
  }

  @Test
  void aUnitIsTakenIfItsWholeColumnSharesIt() {
    assertThat(items("size,price,stock\n1 lb,CHF 0.9,1 piece\n4 lbs,CHF 2,7 pieces\n"))
        .containsExactly(Item.of(1, 0.9).withCount(0, 1), Item.of(4, 2).withCount(0, 7));
    Read.refuses("size,price\n500g,1\n1kg,2\n", "one unit");
    Read.refuses("size,price\n500g,1\n1,2\n", "one unit");
    Read.refuses("size,price\n5,$1\n6,2\n7,\u20AC3\n", "line 4");
    Read.refuses("size,price,stock\n5,1,2 dozen\n", "is not a number");
    Read.refuses("size,price\n5,1 each\n", "is not a number");
  }

  @Test
  void aRowOfUnitsIsSkippedUnlessItMakesTheCostOneForAUnit() {
    assertThat(Read.of("name,size,price\n,-,$\nbag,4,7\n").content()).isEqualTo("4=7.0");
    assertThat(Read.of("size,price,unit price\nm2,EUR,EUR/m2\n4,7,1.75\n").content())
        .isEqualTo("4=7.0");
    Read.refuses("size,price\nkg,EUR/kg\n4,7\n", "a cost is for a whole part");
    Read.refuses("name,size,price\ntent,big,ask\nbag,4,7\n", "line 2");
  }

  @Test
  void sizesWithoutCostsAreGivenTheRecipe() {
    Read.refuses("pack size\n250\n500\n", "--at-least --fewest-parts");
    Read.refuses("sku,pack size\nA,250\nB,500\n", "--at-least --fewest-parts");
  }

  @Test
  void infinityForbidsACostAndOnlyMinusInfinityAValue() {
    assertThat(items("size,cost,stock\n1,inf,2\n2,3,inf\n"))
        .containsExactly(Item.of(1, Double.POSITIVE_INFINITY).withCount(0, 2), Item.of(2, 3));
    assertThat(items("size,value\n1,-inf\n2,3\n", "--maximize", "true"))
        .extracting(Item::isAllowed)
        .containsExactly(false, true);
    Read.refuses("size,value\n1,inf\n2,3\n", "is not a value", "--maximize", "true");
    Read.refuses("size,cost\n1,nan\n2,3\n", "is not a cost");
    Read.refuses("size,cost\n1,-inf\n2,3\n", "is not a number");
    Read.refuses("size,cost\n2,3\n1,1\n2,inf\n", "lines 2 and 4: one row forbids size 2");
  }

  @Test
  void aCountMayReachItsStockAndASizeOfZeroNeedsStock() {
    assertThat(items("size,cost,min count,stock,moq\n0,1,2,2,2\n"))
        .containsExactly(Item.of(0, 1).withCount(2, 2).withMinOrder(2));
    Read.refuses("size,cost\n0,1\n2,3\n", "must be above 0");
  }

  @Test
  void eachScenarioHasItsOwnColumn() {
    Scenarios scenarios =
        table("size,cost low,cost high\n2,3,4\n1,5,6\n")
            .minimax(3, size -> true, Scenarios.Criterion.WORST)
            .scenarios()
            .orElseThrow();

    assertThat(IntStream.of(1, 2).mapToDouble(scenarios.costs("cost low")))
        .containsExactly(5.0, 3.0);
    assertThat(IntStream.of(1, 2).mapToDouble(scenarios.costs("cost high")))
        .containsExactly(6.0, 4.0);
  }

  @Test
  void theNoticeCountsItemsApartFromSizes() {
    assertThat(Read.of("size,cost\n2.5kg,3\n1kg,1\n2.5kg,4\n").notices())
        .endsWith("3 items of 2 sizes, in \"kg\", in steps of 0.1.");
    assertThat(Read.of("size,cost\n2,3\n1,1\n").notices())
        .contains("a cost table")
        .endsWith("; 2 sizes.");
  }
}
