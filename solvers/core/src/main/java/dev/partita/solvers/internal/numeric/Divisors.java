package dev.partita.solvers.internal.numeric;

/** Euclid's algorithm. */
public final class Divisors {
  private Divisors() {}

  /** The greatest common divisor of two numbers that are not negative. It is 0 only if both are. */
  public static long greatest(long one, long other) {
    long divisor = other;
    for (long rest = one; rest != 0; ) {
      if (rest == 1) {
        return 1;
      }
      long next = divisor % rest;
      divisor = rest;
      rest = next;
    }
    return divisor;
  }
}
