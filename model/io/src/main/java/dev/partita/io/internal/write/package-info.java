/** Files, written whole or not at all. */
@NullMarked
package dev.partita.io.internal.write;

import org.jspecify.annotations.NullMarked;
