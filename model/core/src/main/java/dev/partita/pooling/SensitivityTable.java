package dev.partita.pooling;

import dev.partita.distribution.SymmetricDistribution;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Dilution as a lab measured it, for some pool sizes. */
final class SensitivityTable extends Dilution {
  private final NavigableMap<Integer, Double> sensitivities;

  SensitivityTable(Map<Integer, Double> given) {
    sensitivities = new TreeMap<>(given);
    if (sensitivities.isEmpty() || sensitivities.firstKey() < 1) {
      throw new IllegalArgumentException("a dilution table needs sizes, each of at least 1");
    }
    sensitivities.forEach(
        (size, value) -> {
          if (!(value > 0 && value <= 1)) {
            throw new IllegalArgumentException(
                String.format(
                    "the sensitivity for pools of %s is %s; it must be above 0 and at most 1",
                    size, value));
          }
        });
  }

  @Override
  public int largestSize() {
    return sensitivities.lastKey();
  }

  @Override
  public boolean isRelative() {
    return false;
  }

  @Override
  double missChance(int size, int positives) {
    return 1 - Objects.requireNonNull(sensitivities.ceilingEntry(size)).getValue();
  }

  @Override
  Effect under(SymmetricDistribution distribution, int largest) {
    Effect effect = new Effect(largest);
    for (int size = 1; size <= largest; size++) {
      effect.lost[size] = missChance(size, 1);
      effect.found[size] = (1 - effect.lost[size]) * distribution.positive(size);
    }
    return effect;
  }
}
