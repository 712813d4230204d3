/** Shortest paths by an LP solver, and the proof that a floating-point solution is optimal. */
@NullMarked
package dev.partita.solvers.internal.lp;

import org.jspecify.annotations.NullMarked;
