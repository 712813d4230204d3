/** The exact value of a partition, which both referees use. */
@NullMarked
package dev.partita.compare.internal.referee.value;

import org.jspecify.annotations.NullMarked;
