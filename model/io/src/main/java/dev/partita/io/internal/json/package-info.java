/** JSON, for stored formats and for commands. */
@NullMarked
package dev.partita.io.internal.json;

import org.jspecify.annotations.NullMarked;
