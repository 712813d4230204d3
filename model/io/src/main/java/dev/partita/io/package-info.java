/** Reads and writes the files that Partita knows: start at {@link dev.partita.io.DataFiles}. */
@NullMarked
package dev.partita.io;

import org.jspecify.annotations.NullMarked;
