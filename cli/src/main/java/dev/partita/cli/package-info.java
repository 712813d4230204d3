/** The commands. Each parses its flags, calls the library and hands the result to a view. */
@NullMarked
package dev.partita.cli;

import org.jspecify.annotations.NullMarked;
