/**
 * A search from the Lagrangian relaxation, which takes every limit under every sense.
 *
 * <p>There are three rows: the total, the number of parts and the number of distinct sizes. Their
 * multipliers are called the <em>price</em>, the <em>charge</em> and the <em>fee</em>. Read {@link
 * Lagrangian} first, and then {@link LagrangianCore}, which runs a {@link MoveTree} for each
 * cutoff. The other classes serve those three.
 */
@NullMarked
package dev.partita.solvers.internal.dp.lagrangian;

import org.jspecify.annotations.NullMarked;
