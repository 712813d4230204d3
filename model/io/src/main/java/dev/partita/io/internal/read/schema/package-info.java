/**
 * What each column of a table is, and the state of one reading.
 *
 * <p>A {@link Role} is what a column can be. A {@link Header} ranks the columns for a role by their
 * names, and {@link Columns} picks one by the flags and the first rows too. A name fits a role
 * <em>exactly</em> if it is on the role's list, and <em>suggests</em> it if it has a word from
 * there. A role is <em>named</em> if a flag gives its column, and <em>settled</em> if a flag does
 * that or says {@code none}. A method whose name starts with {@code doubt} stops the reading, if
 * the cells speak against a choice that no flag has settled.
 */
@NullMarked
package dev.partita.io.internal.read.schema;

import org.jspecify.annotations.NullMarked;
