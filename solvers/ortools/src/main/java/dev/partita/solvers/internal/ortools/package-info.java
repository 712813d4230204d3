/** Not API: the {@code ortools} and {@code mip} backends. */
@NullMarked
package dev.partita.solvers.internal.ortools;

import org.jspecify.annotations.NullMarked;
