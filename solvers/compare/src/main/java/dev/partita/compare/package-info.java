/** Deciding which backends are right: the referee, comparisons and cross-checks. */
@NullMarked
package dev.partita.compare;

import org.jspecify.annotations.NullMarked;
