/** Dropping sizes and limits that cannot matter, before a backend is called. */
@NullMarked
package dev.partita.solvers.internal.presolve;

import org.jspecify.annotations.NullMarked;
