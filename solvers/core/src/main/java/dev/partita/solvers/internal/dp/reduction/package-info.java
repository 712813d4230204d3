/** Algorithms that turn an instance into simpler instances. */
@NullMarked
package dev.partita.solvers.internal.dp.reduction;

import org.jspecify.annotations.NullMarked;
