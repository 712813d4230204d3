/** The rules for rows that every kind of lab table shares: notes, omissions, targets and dates. */
@NullMarked
package dev.partita.io.internal.read.rows;

import org.jspecify.annotations.NullMarked;
