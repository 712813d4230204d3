/** The expanding-core search, its primal heuristic, and k-best enumeration. */
@NullMarked
package dev.partita.solvers.internal.dp.core;

import org.jspecify.annotations.NullMarked;
