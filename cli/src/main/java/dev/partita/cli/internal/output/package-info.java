/** Ways to show and store results: text, JSON, HTML, CSV and workbooks. */
@NullMarked
package dev.partita.cli.internal.output;

import org.jspecify.annotations.NullMarked;
