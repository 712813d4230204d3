/** What an algorithm of {@code dp} is, and the loop that tries them in order. */
@NullMarked
package dev.partita.solvers.internal.dp.algorithm;

import org.jspecify.annotations.NullMarked;
