/** The kinds of file that commands take, each read through the table layer. */
@NullMarked
package dev.partita.cli.internal.source;

import org.jspecify.annotations.NullMarked;
