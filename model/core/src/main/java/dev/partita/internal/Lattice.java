package dev.partita.internal;

import java.util.Arrays;
import java.util.Locale;

/** Numbers the vectors from zero up to the group sizes, so that adding numbers adds vectors. */
public final class Lattice {
  /** The most vectors. */
  public static final int MAX_STATES = 50_000;

  private final int[] sizes;
  private final int[] specimens;

  /** Refuses sizes past the limit before it allocates. */
  public Lattice(int[] sizes) {
    double states = 1;
    for (int size : sizes) {
      states *= size < 0 ? 0 : size + 1.0;
    }
    if (states < 2 || states > MAX_STATES) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "groups of %s give %.0f states (the product of size + 1), and the limit is from 2 to"
                  + " %d; merge groups, or plan for a smaller batch",
              sizes.length > 12 ? sizes.length + " kinds" : Arrays.toString(sizes),
              states,
              MAX_STATES));
    }
    this.sizes = sizes.clone();
    specimens = new int[(int) states];
    Arrays.setAll(specimens, state -> Arrays.stream(vector(state)).sum());
  }

  public int states() {
    return specimens.length;
  }

  /** The sum of a vector's entries. */
  public int specimens(int state) {
    return specimens[state];
  }

  /** Whether one vector is at most another in every entry: a borrow would change the digit sum. */
  public boolean fits(int part, int whole) {
    return part <= whole && specimens[whole - part] == specimens[whole] - specimens[part];
  }

  public int[] vector(int state) {
    int[] vector = new int[sizes.length];
    int rest = state;
    for (int group = 0; group < sizes.length; group++) {
      vector[group] = rest % (sizes[group] + 1);
      rest /= sizes[group] + 1;
    }
    return vector;
  }

  public int state(int[] vector) {
    int state = 0;
    for (int group = sizes.length - 1; group >= 0; group--) {
      if (vector.length != sizes.length || vector[group] < 0 || vector[group] > sizes[group]) {
        throw new IllegalArgumentException(
            "groups of " + Arrays.toString(sizes) + " hold no pool of " + Arrays.toString(vector));
      }
      state = state * (sizes[group] + 1) + vector[group];
    }
    return state;
  }
}
