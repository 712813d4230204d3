/** The presolve that fixes counts, so that a network spans a window round the LP's optimum. */
@NullMarked
package dev.partita.solvers.internal.window;

import org.jspecify.annotations.NullMarked;
