/** The exhaustive referee: the textbook recursion and enumeration, with no argument from bounds. */
@NullMarked
package dev.partita.compare.internal.referee.exhaustive;

import org.jspecify.annotations.NullMarked;
