/** One layer that reads any table: containers, encodings, delimiters, numbers and dates. */
@NullMarked
package dev.partita.cli.table;

import org.jspecify.annotations.NullMarked;
