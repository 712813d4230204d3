package dev.partita.pooling;

import dev.partita.problem.IntegerPartitionProblem;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Defers a scenario's table until the problem has checked that all of them fit its limit. */
final class LazyCosts implements IntToDoubleFunction {
  private final Supplier<IntegerPartitionProblem> source;
  private @Nullable IntegerPartitionProblem table;

  LazyCosts(Supplier<IntegerPartitionProblem> source) {
    this.source = source;
  }

  @Override
  public double applyAsDouble(int size) {
    if (table == null) {
      table = source.get();
    }
    return table.cost(size);
  }
}
