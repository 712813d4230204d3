/** Any text or workbook as a header and rows, with its numbers and dates. */
@NullMarked
package dev.partita.io.internal.table;

import org.jspecify.annotations.NullMarked;
