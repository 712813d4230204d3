/**
 * The LP's optimum, its reduced costs, and the bounds and incumbent that are built on them. Read
 * {@link LpRelaxation} first, since it defines the moves, the modulus and the residual that the
 * others speak of.
 */
@NullMarked
package dev.partita.solvers.internal.dp.relaxation;

import org.jspecify.annotations.NullMarked;
