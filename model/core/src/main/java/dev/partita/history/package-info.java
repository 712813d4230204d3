/** Batches of results, and the fits that need no numerical library. */
@NullMarked
package dev.partita.history;

import org.jspecify.annotations.NullMarked;
