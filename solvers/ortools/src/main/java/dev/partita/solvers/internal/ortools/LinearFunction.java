package dev.partita.solvers.internal.ortools;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An exact linear function of variables that run from zero to their bounds. */
record LinearFunction(BigInteger[] coefficients, BigInteger constant) {
  BigInteger at(long[] values) {
    BigInteger sum = constant;
    for (int i = 0; i < coefficients.length; i++) {
      sum = values[i] == 0 ? sum : sum.add(coefficients[i].multiply(BigInteger.valueOf(values[i])));
    }
    return sum;
  }

  BigInteger least(long[] bounds) {
    return atBounds(bounds, -1);
  }

  BigInteger greatest(long[] bounds) {
    return atBounds(bounds, 1);
  }

  private BigInteger atBounds(long[] bounds, int sign) {
    return at(
        IntStream.range(0, coefficients.length)
            .mapToLong(i -> coefficients[i].signum() == sign ? bounds[i] : 0)
            .toArray());
  }

  /** The same function of the variables' distances from an origin. */
  LinearFunction from(long[] origin) {
    return new LinearFunction(coefficients, at(origin));
  }

  /** The bits of the constant, or of the largest term within these bounds. */
  int bits(long[] bounds) {
    int bits = constant.bitLength();
    for (int i = 0; i < coefficients.length; i++) {
      bits = Math.max(bits, coefficients[i].multiply(BigInteger.valueOf(bounds[i])).bitLength());
    }
    return bits;
  }

  LinearFunction minus(BigInteger amount) {
    return new LinearFunction(coefficients, constant.subtract(amount));
  }

  /** All but the last {@code shift} bits, rounded down, over as many variables as have bounds. */
  CpSat.Row leading(int shift, long[] bounds) {
    long[] leading = new long[bounds.length];
    for (int i = 0; i < coefficients.length; i++) {
      leading[i] = bounds[i] == 0 ? 0 : coefficients[i].shiftRight(shift).longValueExact();
    }
    return new CpSat.Row(leading, constant.shiftRight(shift).longValueExact());
  }

  /** What {@link #leading} leaves out. */
  LinearFunction trailing(int shift) {
    BigInteger mask = BigInteger.ONE.shiftLeft(shift).subtract(BigInteger.ONE);
    return new LinearFunction(
        Arrays.stream(coefficients).map(mask::and).toArray(BigInteger[]::new), constant.and(mask));
  }
}
