/** Not API: the generators behind the hard families. */
@NullMarked
package dev.partita.compare.internal.family;

import org.jspecify.annotations.NullMarked;
