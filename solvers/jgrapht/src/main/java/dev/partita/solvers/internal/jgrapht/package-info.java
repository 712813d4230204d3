/** Not API: the {@code graph} backend. */
@NullMarked
package dev.partita.solvers.internal.jgrapht;

import org.jspecify.annotations.NullMarked;
