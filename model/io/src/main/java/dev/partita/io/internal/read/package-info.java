/** Each kind of source, from a table or from text. */
@NullMarked
package dev.partita.io.internal.read;

import org.jspecify.annotations.NullMarked;
