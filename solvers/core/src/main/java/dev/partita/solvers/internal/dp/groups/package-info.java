/** The algorithms for groups, minimum orders and set-up costs. */
@NullMarked
package dev.partita.solvers.internal.dp.groups;

import org.jspecify.annotations.NullMarked;
