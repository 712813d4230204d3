/** Not API: the referee's methods. */
@NullMarked
package dev.partita.compare.internal.referee;

import org.jspecify.annotations.NullMarked;
