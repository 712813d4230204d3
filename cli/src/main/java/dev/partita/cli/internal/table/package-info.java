/** One layer that reads any table: containers, encodings, delimiters, numbers and dates. */
@NullMarked
package dev.partita.cli.internal.table;

import org.jspecify.annotations.NullMarked;
