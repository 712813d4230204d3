/** What each column of a table is, and the state of one reading. */
@NullMarked
package dev.partita.io.internal.read.schema;

import org.jspecify.annotations.NullMarked;
