/** Work that runs a short step at a time, and how it ends. */
@NullMarked
package dev.partita.solvers.internal.search;

import org.jspecify.annotations.NullMarked;
