package dev.partita.solvers.internal.lp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Finds a block's variables in a library's model. */
public final class BlockVariables {
  private BlockVariables() {}

  /** The variable of each of a block's columns. */
  public static <V> List<V> named(
      List<Integer> columns,
      IntFunction<String> nameOfColumn,
      String block,
      List<V> variables,
      Function<V, String> name) {
    Map<String, V> byName = new HashMap<>();
    variables.forEach(variable -> byName.put(name.apply(variable), variable));
    return columns.stream()
        .map(
            column -> {
              V found = byName.get(block + "_" + nameOfColumn.apply(column));
              if (found == null) {
                throw new IllegalArgumentException(
                    "the model has no block named " + block + " of this polytope");
              }
              return found;
            })
        .toList();
  }
}
