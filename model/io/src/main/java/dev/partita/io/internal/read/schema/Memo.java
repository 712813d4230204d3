package dev.partita.io.internal.read.schema;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** What cells mean, worked out once for each spelling. A column has few, over millions of rows. */
public final class Memo<T> {
  private static final int MOST_KEPT = 10_000;

  private final Function<String, T> work;
  private final Map<String, T> known = new HashMap<>();

  public Memo(Function<String, T> work) {
    this.work = work;
  }

  public T of(String cell) {
    T value = known.get(cell);
    if (value == null) {
      value = work.apply(cell);
      if (known.size() < MOST_KEPT) {
        known.put(cell, value);
      }
    }

    return value;
  }
}
