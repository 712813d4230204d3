/** Arithmetic with less rounding than a double, or none, and the error that an answer may have. */
@NullMarked
package dev.partita.solvers.internal.numeric;

import org.jspecify.annotations.NullMarked;
