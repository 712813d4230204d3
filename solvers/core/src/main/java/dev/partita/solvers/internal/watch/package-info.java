/** Not API: what a benchmark learns of a solve beyond its result. */
@NullMarked
package dev.partita.solvers.internal.watch;

import org.jspecify.annotations.NullMarked;
