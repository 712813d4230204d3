/** A search from the Lagrangian relaxation, which takes every limit under every sense. */
@NullMarked
package dev.partita.solvers.internal.dp.lagrangian;

import org.jspecify.annotations.NullMarked;
