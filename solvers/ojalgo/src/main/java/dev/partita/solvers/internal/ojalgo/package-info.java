/** Not API: the {@code ojalgo} backend. */
@NullMarked
package dev.partita.solvers.internal.ojalgo;

import org.jspecify.annotations.NullMarked;
