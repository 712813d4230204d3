/** A problem as the columns of a one-row integer program. */
@NullMarked
package dev.partita.problem.internal.table;

import org.jspecify.annotations.NullMarked;
