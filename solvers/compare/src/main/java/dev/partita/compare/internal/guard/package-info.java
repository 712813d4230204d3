/** Runs a backend that may throw or hang. */
@NullMarked
package dev.partita.compare.internal.guard;

import org.jspecify.annotations.NullMarked;
