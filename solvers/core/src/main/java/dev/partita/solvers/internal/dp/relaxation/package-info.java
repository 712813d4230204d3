/** The LP's optimum, its reduced costs, and the bounds and incumbent that are built on them. */
@NullMarked
package dev.partita.solvers.internal.dp.relaxation;

import org.jspecify.annotations.NullMarked;
