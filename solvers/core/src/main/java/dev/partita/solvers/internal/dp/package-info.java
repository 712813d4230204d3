/** The {@code dp} backend, which is an ordered list of algorithms. */
@NullMarked
package dev.partita.solvers.internal.dp;

import org.jspecify.annotations.NullMarked;
