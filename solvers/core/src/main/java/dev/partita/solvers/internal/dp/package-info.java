/** Not API: the dynamic-programming backend. */
@NullMarked
package dev.partita.solvers.internal.dp;

import org.jspecify.annotations.NullMarked;
