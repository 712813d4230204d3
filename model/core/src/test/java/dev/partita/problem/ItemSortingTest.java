package dev.partita.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ItemSortingTest {
  @ParameterizedTest
  @CsvSource({
    "0, 1",
    "1, 1",
    "7, 2147483647",
    "200, 3",
    "200, 40",
    "5000, 2147483647",
    "5000, 900"
  })
  void itemsGoBySizeThenBestFirstThenAsGiven(int count, int sizes) {
    SplittableRandom random = new SplittableRandom(count);
    List<Item> items =
        random
            .ints(count, 0, sizes)
            .mapToObj(size -> Item.of(size, random.nextInt(6)).withCount(0, 1))
            .toList();
    ItemList list = ItemList.of(items);

    for (int sign : new int[] {1, -1, 1}) {
      assertThat(list.bySize(sign < 0))
          .isEqualTo(
              IntStream.range(0, count)
                  .boxed()
                  .sorted(
                      Comparator.<Integer>comparingInt(i -> items.get(i).size())
                          .thenComparingInt(i -> sign * (int) items.get(i).cost()))
                  .mapToInt(Integer::intValue)
                  .toArray());
    }
  }
}
