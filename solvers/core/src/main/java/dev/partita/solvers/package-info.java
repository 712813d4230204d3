/** Finding backends, and writing a problem out for other solvers. */
@NullMarked
package dev.partita.solvers;

import org.jspecify.annotations.NullMarked;
